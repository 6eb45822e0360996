import { SLACK_SCOPES } from "../../config/slack-manifest.ts";
import { messageOf, PinciteError } from "../../core/errors.ts";
import { reach } from "../../core/network/outbound.ts";
import type { ChatBot } from "../chat-bot.ts";
import { SlackClient, type SlackOptions } from "./client.ts";
import { listenToSlack } from "./listener.ts";
import { slackPlatform } from "./platform.ts";

export function createSlack(options: SlackOptions): ChatBot {
  const client = new SlackClient(options);
  return {
    platform: slackPlatform(client),
    listen: (inbox) => listenToSlack(client, options, inbox),
    async check(): Promise<string> {
      const { team, scopes } = await client.identity();
      const missing = (wanted: readonly string[]): string =>
        wanted.filter((scope) => scopes && !scopes.includes(scope)).join(", ");
      const [needed, reading, agent] = [SLACK_SCOPES.needed, SLACK_SCOPES.readingBack, SLACK_SCOPES.agent].map(missing);
      if (needed) {
        const remedy = 'Update it from "pincite manifest slack", and install it again.';
        throw new PinciteError("bad_setting", `The Slack app lacks ${needed}. ${remedy}`);
      }
      const token = options.appToken;
      if (token) await checkSocket(client, token);
      const caveat = [
        reading && `; without ${reading}, a thread's question cannot be read, and a crash can repeat a reply`,
        agent && `; without ${agent}, there is no agent pane`,
      ].join("");
      return `installed in ${team}, ${token ? "in Socket Mode" : "over HTTP"}${caveat}`;
    },
  };
}

/** The socket has a host of its own, which a proxy may refuse. It is not opened, since it would take the bot's events. */
async function checkSocket(client: SlackClient, token: string): Promise<void> {
  const { url = "" } = await client
    .call("apps.connections.open", (api) => api.apps.connections.open({ token }))
    .catch((cause) => {
      throw new PinciteError("unavailable", `Socket Mode cannot start. ${messageOf(cause)}`, { cause });
    });
  await reach(new URL(url)).catch((cause) => {
    throw new PinciteError("unavailable", `Cannot reach Slack's socket: ${messageOf(cause)}.`, { cause });
  });
}
