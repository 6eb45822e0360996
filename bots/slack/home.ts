import type { types } from "@slack/bolt";
import type { Inbox } from "../../core/chat/inbox.ts";
import type { Message } from "../../core/chat/message.ts";
import type { Home } from "../../core/chat/welcome.ts";
import { shortened } from "../../core/language/shorten.ts";
import { plain, renderBlocks } from "./blocks.ts";
import type { SlackClient } from "./client.ts";
import { SLACK_LIMITS } from "./limits.ts";

/* The app's two tabs: Home, and the agent pane with its suggested questions. */

export const HOME_UPLOAD = "home-upload";
/** Followed by a number, since the buttons of a block must differ. */
export const HOME_ASK = "home-ask";

/** What a person does in the app's own tabs counts as said in their direct messages. */
export function homeMessage(id: string, user: string, channel: string, text = ""): Message {
  return { id, place: { platform: "slack", channel, directWith: user }, sender: { id: user }, text };
}

/** It is made anew each time that it is opened, from what the person may see then. */
export async function openTab(client: SlackClient, inbox: Inbox, message: Message, tab?: string): Promise<void> {
  if (tab === "home") {
    const view: types.HomeView = { type: "home", blocks: homeBlocks(await inbox.home(message)) };
    await client.call("views.publish", (api) => api.views.publish({ user_id: message.sender.id, view }));
  } else if (tab === "messages" && (await client.identity()).scopes?.includes("assistant:write")) {
    const { title, questions } = (await inbox.home(message)).examples;
    if (questions.length === 0) return;
    const prompts = questions.map((question) => ({ title: question, message: question }));
    await client.call("assistant.threads.setSuggestedPrompts", (api) =>
      api.assistant.threads.setSuggestedPrompts({ channel_id: message.place.channel, title, prompts }),
    );
  }
}

function homeBlocks({ reply, examples: { title, questions }, upload }: Home): types.KnownBlock[] {
  const blocks = renderBlocks(reply).flatMap((part) => part.blocks);
  if (upload) {
    const button = { type: "button", text: plain(upload), action_id: HOME_UPLOAD, style: "primary" } as const;
    blocks.push({ type: "actions", elements: [button] });
  }
  if (questions.length === 0) return blocks;
  const asking = questions.map((question, at): types.KnownBlock => {
    const label = plain(shortened(question, SLACK_LIMITS.buttonLabel));
    return {
      type: "actions",
      elements: [{ type: "button", text: label, action_id: `${HOME_ASK}-${at}`, value: question }],
    };
  });
  return [...blocks, { type: "header", text: plain(title) }, ...asking];
}
