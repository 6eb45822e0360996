import { messageOf, PinciteError } from "../../core/errors.ts";
import type { ChatBot } from "../chat-bot.ts";
import { Connector } from "./connector.ts";
import { BotCredentials, type TeamsOptions, teamsSettings } from "./credentials.ts";
import { teamsRouter } from "./listener.ts";
import { teamsPlatform } from "./platform.ts";

export function createTeams(options: TeamsOptions): ChatBot {
  const settings = teamsSettings(options);
  const credentials = new BotCredentials(settings);
  return {
    platform: teamsPlatform(new Connector(settings, credentials)),
    listen: async (inbox) => ({ router: teamsRouter(settings, credentials, inbox), stop: async () => {} }),
    async check(): Promise<string> {
      await credentials.token();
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

async function fieldAt(url: string, name: string, timeoutMs: number): Promise<unknown> {
  const response = await fetch(url, { signal: AbortSignal.timeout(timeoutMs) });
  const body = (await response.json().catch(() => null)) as Record<string, unknown> | null;
  const field = body?.[name];
  if (!field) throw new Error(`HTTP ${response.status} with no keys`);
  return field;
}
