import type { ChatBot } from "../bots/chat-bot.ts";
import type { Settings } from "../config/settings.ts";
import { PinciteError } from "../core/errors.ts";
import type { Log } from "../core/log.ts";
import { milliseconds } from "./options.ts";

export type BotOpener = { name: "Slack" | "Teams"; open(): Promise<ChatBot> };

/** The platforms that have any setting. Their SDKs are slow to load, so only those that are used get loaded. */
export function chatBots(settings: Settings, log: Log): BotOpener[] {
  const timeoutMs = milliseconds(settings.PINCITE_PLATFORM_SECONDS);
  const { SLACK_BOT_TOKEN: botToken, SLACK_SIGNING_SECRET: signingSecret, SLACK_APP_TOKEN: appToken } = settings;
  const { TEAMS_APP_ID: appId, TEAMS_APP_PASSWORD: appPassword, TEAMS_TENANT_ID: tenantId } = settings;
  const { TEAMS_CERTIFICATE_FILE: certificateFile, TEAMS_MANAGED_IDENTITY: managedIdentity } = settings;
  const signsIn = appPassword || certificateFile || managedIdentity;

  async function slack(): Promise<ChatBot> {
    if (!botToken) throw incomplete("Slack", { SLACK_BOT_TOKEN: botToken });
    const { createSlack } = await import("../bots/slack/slack.ts");
    return createSlack({ botToken, signingSecret, appToken, apiUrl: settings.SLACK_API_URL, timeoutMs, log });
  }

  async function teams(): Promise<ChatBot> {
    if (!appId || !signsIn || !tenantId) {
      const way = "TEAMS_APP_PASSWORD (or TEAMS_CERTIFICATE_FILE, or TEAMS_MANAGED_IDENTITY)";
      throw incomplete("Teams", { TEAMS_APP_ID: appId, [way]: signsIn, TEAMS_TENANT_ID: tenantId });
    }
    const { createTeams } = await import("../bots/teams/teams.ts");
    const cloud = {
      loginUrl: settings.TEAMS_LOGIN_URL,
      openIdUrl: settings.TEAMS_OPENID_URL,
      tokenIssuer: settings.TEAMS_TOKEN_ISSUER,
      graphUrl: settings.TEAMS_GRAPH_URL,
    };
    return createTeams({ appId, appPassword, certificateFile, managedIdentity, tenantId, ...cloud, timeoutMs, log });
  }

  const bots: BotOpener[] = [];
  if (botToken || signingSecret || appToken) bots.push({ name: "Slack", open: slack });
  if (appId || signsIn || tenantId) bots.push({ name: "Teams", open: teams });
  return bots;
}

function incomplete(platform: string, needed: Record<string, unknown>): PinciteError {
  const missing = Object.keys(needed).filter((name) => !needed[name]);
  return new PinciteError(
    "bad_setting",
    `${platform} is only partly set up. Set ${missing.join(" and ")}, or clear its other settings.`,
  );
}
