import { z } from "zod";
import { THREAD_PERMISSION } from "../../config/teams-permission.ts";
import type { Message, Place, Said } from "../../core/chat/message.ts";
import type { Thread } from "../../core/chat/platform.ts";
import { messageOf, PinciteError } from "../../core/errors.ts";
import { type Connector, teamsError } from "./connector.ts";
import type { BotCredentials } from "./credentials.ts";
import { wordsOfHtml } from "./html.ts";

const Post = z.object({
  id: z.string(),
  messageType: z.string().optional(),
  deletedDateTime: z.string().nullish(),
  subject: z.string().nullish(),
  from: z.object({ application: z.object({ id: z.string() }).nullish() }).nullish(),
  body: z.object({ contentType: z.string().optional(), content: z.string().nullish() }),
});

const Replies = z.object({ value: z.array(Post) });
const Team = z.object({ aadGroupId: z.string() });

/** The most that Graph gives at a time. It gives the newest first. */
const MOST_REPLIES = 50;

/** The messages of one channel thread that came before this one. The Bot Connector has none, so they come from Graph. */
export async function teamsThread(
  connector: Connector,
  credentials: BotCredentials,
  message: Message,
): Promise<Thread> {
  const { graphUrl, appId, timeoutMs } = connector.settings;
  if (!graphUrl) return { lacks: "TEAMS_GRAPH_URL" };
  const { place, postId } = message;

  async function get(url: string, audience?: string): Promise<unknown> {
    const headers = { authorization: `Bearer ${await credentials.token(audience)}` };
    const response = await fetch(url, { headers, redirect: "error", signal: AbortSignal.timeout(timeoutMs) }).catch(
      (error) => Promise.reject(teamsError(undefined, messageOf(error))),
    );
    if (response.ok) return response.json();
    // A permission that is granted later is only in a new token.
    credentials.forget(audience);
    const status = response.status === 401 ? 403 : response.status;
    throw teamsError(status, response.statusText, response.headers.get("retry-after"));
  }

  async function groupOf({ route = {} }: Place): Promise<string> {
    if (route.group) return route.group;
    const url = `${route.serviceUrl?.replace(/\/$/, "")}/v3/teams/${encodeURIComponent(route.team ?? place.channel)}`;
    return Team.parse(await get(url)).aadGroupId;
  }

  try {
    const [group, channel, thread] = [await groupOf(place), place.channel, place.thread ?? ""].map(encodeURIComponent);
    const root = `${graphUrl}/v1.0/teams/${group}/channels/${channel}/messages/${thread}`;
    const [first, replies] = await Promise.all([
      get(root, graphUrl),
      get(`${root}/replies?$top=${MOST_REPLIES}`, graphUrl),
    ]);
    // A message's id is the time at which it was sent.
    const posts = [Post.parse(first), ...Replies.parse(replies).value]
      .filter(({ id, deletedDateTime }) => Number(id) < Number(postId) && !deletedDateTime)
      .filter(({ messageType = "message" }) => messageType === "message")
      .sort((a, b) => Number(a.id) - Number(b.id));
    return { said: posts.map((post) => saidIn(post, appId)) };
  } catch (error) {
    if (error instanceof PinciteError && !error.retry) return { lacks: THREAD_PERMISSION };
    throw error;
  }
}

function saidIn({ id, subject, from, body }: z.infer<typeof Post>, appId: string): Said {
  const content = body.content ?? "";
  const words = body.contentType === "html" ? wordsOfHtml(content).own : content;
  const text = [subject, words].filter(Boolean).join("\n");
  return { text, fromBot: from?.application?.id.toLowerCase() === appId.toLowerCase(), postId: id };
}
