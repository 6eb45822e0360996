import type { Message, Said } from "../../core/chat/message.ts";
import type { Thread } from "../../core/chat/platform.ts";
import { refusalOf, type SlackClient } from "./client.ts";
import { saidIn } from "./incoming.ts";

const MESSAGES_A_PAGE = 200;
const MOST_PAGES = 5;

/** The messages of one thread that came before this one. */
export async function slackThread(client: SlackClient, { place, postId: latest }: Message): Promise<Thread> {
  const { channel, thread: ts = "" } = place;
  const { userId } = await client.identity();
  const said: Said[] = [];
  let cursor: string | undefined;
  try {
    for (let page = 0; page < MOST_PAGES && (page === 0 || cursor); page++) {
      const range = { channel, ts, latest, cursor, limit: MESSAGES_A_PAGE };
      const { messages = [], response_metadata } = await client.call("conversations.replies", (api) =>
        api.conversations.replies(range),
      );
      const earlier = messages.filter((each) => Number(each.ts) < Number(latest));
      said.push(...earlier.flatMap((each) => saidIn(each, userId) ?? []));
      cursor = response_metadata?.next_cursor;
    }
  } catch (error) {
    if (refusalOf(error) !== "missing_scope") throw error;
    const { needed } = ((error as Error).cause as { data: { needed?: string } }).data;
    return { lacks: needed?.replaceAll(",", ", ") ?? "channels:history, groups:history" };
  }
  return { said };
}
