import type { Attachment, Message, Place, Sender } from "../../core/chat/message.ts";
import { type FileRequest, type Platform, type Posted, unlessRefused } from "../../core/chat/platform.ts";
import { PinciteError } from "../../core/errors.ts";
import { keyed, NO_PREVIEWS, renderBlocks, type SlackPart } from "./blocks.ts";
import type { SlackClient } from "./client.ts";
import { slackPeople } from "./people.ts";
import { startSlackStream } from "./stream.ts";
import { slackThread } from "./thread.ts";

/** Our clock may be ahead of Slack's. */
const CLOCK_DRIFT_SECONDS = 300;

export function slackPlatform(client: SlackClient): Platform<SlackPart> {
  const { isBot: _, ...people } = slackPeople(client);

  async function directPlace({ id }: Sender): Promise<Place> {
    const { channel } = await client.call("conversations.open", (api) => api.conversations.open({ users: id }));
    return { platform: "slack", channel: channel?.id ?? id, directWith: id };
  }

  async function postPrivately(place: Place, reader: Sender, { text, blocks }: SlackPart): Promise<Posted> {
    const message = { text, blocks, thread_ts: place.thread, ...NO_PREVIEWS };
    const responseUrl = place.route?.responseUrl;
    if (responseUrl) {
      const response = { ...message, response_type: "ephemeral", replace_original: false };
      // A response URL works five times, for half an hour.
      if (await client.respond(responseUrl, response).then(() => true, unlessRefused)) return { place };
    }
    await client.call("chat.postEphemeral", (api) =>
      api.chat.postEphemeral({ ...message, channel: place.channel, user: reader.id }),
    );
    return { place };
  }

  /** The status line of the agent pane, which has the Stop button. An app from an older manifest is no agent. */
  async function setStatus({ place: { channel, thread, directWith } }: Message, status: string): Promise<void> {
    if (!directWith || !(await client.identity()).scopes?.includes("assistant:write")) return;
    const session = { channel_id: channel, thread_ts: thread, status };
    await client.call("agents.sessions.setStatus", (api) => api.agents.sessions.setStatus(session));
  }

  async function signalWork(message: Message, change: "add" | "remove", status: string): Promise<void> {
    const { place, postId: timestamp } = message;
    if (!timestamp) return;
    const reaction = { channel: place.channel, timestamp, name: "eyes" };
    await all(
      client.call(`reactions.${change}`, (api) => api.reactions[change](reaction)),
      setStatus(message, status),
    );
  }

  async function describeFile(file: Attachment): Promise<Attachment> {
    if (file.url) return file;
    // An event from a Slack Connect channel gives a file's id, and leaves out its name and address.
    const { file: found } = await client.call("files.info", (api) => api.files.info({ file: file.id ?? "" }));
    return { ...file, name: found?.name ?? file.name, url: found?.url_private };
  }

  return {
    name: "slack",
    hints: { asking: "askingInSlack", uploading: "uploadingInSlack" },
    ...people,

    async refresh(place): Promise<Place> {
      if (place.directWith) return place;
      const { channel } = await client.call("conversations.info", (api) =>
        api.conversations.info({ channel: place.channel }),
      );
      if (!channel || channel.is_member === false || channel.is_archived) {
        throw new PinciteError("forbidden", "Pincite is not in that channel. Invite it, and try again.");
      }
      return { ...place, shared: Boolean(channel.is_ext_shared || channel.is_pending_ext_shared) };
    },

    directPlace,

    async linkTo({ channel, thread }): Promise<string | undefined> {
      if (!thread) return undefined;
      const found = client.call("chat.getPermalink", (api) => api.chat.getPermalink({ channel, message_ts: thread }));
      return (await found.catch(unlessRefused))?.permalink;
    },

    threadBefore: (message) => slackThread(client, message),

    render: renderBlocks,

    async post(place, part, key): Promise<Posted> {
      if (place.onlyFor) return postPrivately(place, place.onlyFor, part);
      const message = { thread_ts: place.thread, text: part.text, blocks: keyed(part.blocks, key), ...NO_PREVIEWS };
      const { ts, channel = place.channel } = await client.call(`chat.postMessage ${place.channel}`, (api) =>
        api.chat.postMessage({ ...message, channel: place.channel }),
      );
      // A message sent to a person's id lands in a direct channel with its own id, which later edits must use.
      return { place: { ...place, channel }, id: ts };
    },

    async find(place, key, since): Promise<Posted | undefined> {
      if (place.onlyFor) return undefined;
      const { thread, directWith } = place;
      const { channel } = place.channel === directWith ? await directPlace({ id: directWith }) : place;
      const range = { channel, oldest: String(Math.floor(since.getTime() / 1000) - CLOCK_DRIFT_SECONDS), limit: 200 };
      const page = await client
        .call<{ messages?: { ts?: string; blocks?: { block_id?: string }[] }[] }>("conversations.history", (api) =>
          thread ? api.conversations.replies({ ...range, ts: thread }) : api.conversations.history(range),
        )
        .catch(unlessRefused);
      const found = page?.messages?.find(({ blocks }) => blocks?.some((block) => block.block_id === key));
      return found && { place: { ...place, channel }, id: found.ts };
    },

    async edit({ place, id = "" }, { text, blocks }): Promise<void> {
      const message = { channel: place.channel, ts: id, text, blocks, ...NO_PREVIEWS };
      await client.call("chat.update", (api) => api.chat.update(message));
    },

    async withdraw({ place: { channel }, id: ts = "" }): Promise<void> {
      await client.call("chat.stopStream", (api) => api.chat.stopStream({ channel, ts })).catch(() => {});
      await client.call("chat.delete", (api) => api.chat.delete({ channel, ts })).catch(unlessRefused);
    },

    showsWork: () => true,

    showWork: (message) => signalWork(message, "add", "processing"),

    endWork: (message) => signalWork(message, "remove", "active"),

    startStream: (message, words) => startSlackStream(client, message, words),

    describeFile,

    async fileRequest(file): Promise<FileRequest> {
      const { url: address, name } = await describeFile(file);
      if (!address) throw new PinciteError("download_failed", `Slack does not share ${name}. Upload it again.`);
      return {
        url: address,
        // A file that is only linked from Slack has its address on any host.
        headers: (to): Record<string, string> =>
          client.isOwn(to, "files") ? { authorization: `Bearer ${client.token}` } : {},
        ownHosts: [client.apiUrl.host, `files.${client.apiUrl.hostname}`],
      };
    },

    takesFiles: (place) => !place.onlyFor,

    async sendFile({ channel, thread }, { name, text }): Promise<void> {
      const file = { channel_id: channel, filename: name, title: name, file: Buffer.from(text) };
      await client.call("files.upload", (api) => api.files.uploadV2(thread ? { ...file, thread_ts: thread } : file));
    },
  };
}

/** Waits for each call, so that none is still on its way. A refusal, such as of a sign that is gone, is no failure. */
async function all(...calls: Promise<unknown>[]): Promise<void> {
  for (const result of await Promise.allSettled(calls)) if (result.status === "rejected") unlessRefused(result.reason);
}
