import type { Place } from "../../core/chat/message.ts";
import { messageOf, PinciteError } from "../../core/errors.ts";
import { reach } from "../../core/network/outbound.ts";
import type { ChatBot } from "../chat-bot.ts";
import { Connector } from "./connector.ts";
import { BotCredentials } from "./credentials.ts";
import { teamsRouter } from "./listener.ts";
import { teamsPlatform } from "./platform.ts";
import { type TeamsOptions, teamsSettings } from "./settings.ts";

export function createTeams(options: TeamsOptions): ChatBot {
  const settings = teamsSettings(options);
  const credentials = new BotCredentials(settings);
  const connector = new Connector(settings, credentials);
  return {
    platform: teamsPlatform(connector, credentials),
    listen: async (inbox) => ({
      router: teamsRouter(settings, credentials, inbox),
      isWell: () => !connector.isRefused,
      stop: async () => {},
    }),
    async check(troubled): Promise<string> {
      await credentials.token();
      await checkRegistration(connector, troubled);
      try {
        const keysUrl = await fieldAt(settings.openIdUrl, "jwks_uri", settings.timeoutMs);
        await fieldAt(String(keysUrl), "keys", settings.timeoutMs);
      } catch (cause) {
        const message = `Cannot get the keys that sign Teams' requests: ${messageOf(cause)}. Check TEAMS_OPENID_URL.`;
        throw new PinciteError("unavailable", message, { cause });
      }
      return `signed in to tenant ${settings.tenantId}`;
    },
  };
}

/**
 * Entra ID gives a token to an app that has no Azure Bot, and only the connector refuses it. A bot that it knows is
 * told that there is no such chat or member, which is no fault.
 */
async function checkRegistration(connector: Connector, troubled?: Place): Promise<void> {
  const { serviceUrl, appId } = connector.settings;
  const place = troubled ?? (serviceUrl && { platform: "teams" as const, channel: "a:none", route: { serviceUrl } });
  if (!place) return;
  const url = new URL(place.route?.serviceUrl ?? "");
  await reach(url).catch((cause) => {
    throw new PinciteError("unavailable", `Cannot reach Teams at ${url.host}: ${messageOf(cause)}.`, { cause });
  });
  try {
    await connector.call(place, (api, options) => api.getConversationMember(place.channel, `28:${appId}`, options));
  } catch (error) {
    if (!(error instanceof PinciteError) || error.code === "bad_setting") throw error;
  }
}

async function fieldAt(url: string, name: string, timeoutMs: number): Promise<unknown> {
  const response = await fetch(url, { signal: AbortSignal.timeout(timeoutMs) });
  const body = (await response.json().catch(() => null)) as Record<string, unknown> | null;
  const field = body?.[name];
  if (!field) throw new Error(`HTTP ${response.status} with no keys`);
  return field;
}
