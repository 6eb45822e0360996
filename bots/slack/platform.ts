import type { webApi } from "@slack/bolt";
import { LRUCache } from "lru-cache";
import type { Place, Sender } from "../../core/chat/message.ts";
import { type FileRequest, type Platform, type Posted, unlessRefused } from "../../core/chat/platform.ts";
import { PinciteError } from "../../core/errors.ts";
import { keyed, renderBlocks, type SlackPart } from "./blocks.ts";
import type { SlackClient } from "./client.ts";
import { startSlackStream } from "./stream.ts";

type User = NonNullable<webApi.UsersInfoResponse["user"]>;

/** Slack fetches the links in a message unless told not to, and would show a restricted page to the whole channel. */
const NO_PREVIEWS = { unfurl_links: false, unfurl_media: false, mrkdwn: false } as const;

/** Our clock may be ahead of Slack's. */
const CLOCK_DRIFT_SECONDS = 300;

export function slackPlatform(client: SlackClient): Platform<SlackPart> {
  const organisations = new LRUCache<string, string>({ max: 10_000, ttl: 10 * 60_000 });

  async function userOf({ id }: Sender): Promise<User> {
    return (await client.call("users.info", (api) => api.users.info({ user: id }))).user ?? {};
  }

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

  return {
    name: "slack",
    hints: {
      asking: "Mention me in a channel, send me a direct message, or use /pincite for a reply that only you see.",
      uploading: "Use /pincite upload for a form, or send me the file in a direct message.",
    },

    async organisationOf(sender): Promise<{ id: string; home: boolean }> {
      const { teamId } = await client.identity();
      let id = sender.organisation === teamId ? teamId : organisations.get(sender.id);
      if (!id) {
        const user = await userOf(sender);
        // In an Enterprise organisation a person is in several workspaces, and `team_id` names just one.
        id = user.enterprise_user?.teams?.includes(teamId) ? teamId : (user.team_id ?? "");
        organisations.set(sender.id, id);
      }
      return { id, home: id === teamId };
    },

    async isAdmin(sender): Promise<boolean> {
      const [user, { teamId }] = await Promise.all([userOf(sender), client.identity()]);
      // `is_admin` is about the person's own workspace, so that must be ours.
      return user.team_id === teamId && !user.deleted && Boolean(user.is_admin || user.is_owner);
    },

    identify: async (person) => person,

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
      await client.call("chat.update", (api) => api.chat.update({ channel: place.channel, ts: id, text, blocks }));
    },

    async withdraw({ place: { channel }, id: ts = "" }): Promise<void> {
      await client.call("chat.stopStream", (api) => api.chat.stopStream({ channel, ts })).catch(() => {});
      await client.call("chat.delete", (api) => api.chat.delete({ channel, ts })).catch(unlessRefused);
    },

    showsWork: () => true,

    async showWork({ place: { channel }, postId: timestamp }): Promise<void> {
      if (!timestamp) return;
      await client.call("reactions.add", (api) => api.reactions.add({ channel, timestamp, name: "eyes" }));
    },

    startStream: (message, words) => startSlackStream(client, message, words),

    async fileRequest({ id = "", url, name }): Promise<FileRequest> {
      // An event from a Slack Connect channel names a file, and leaves out its address.
      const address = url ?? (await client.call("files.info", (api) => api.files.info({ file: id }))).file?.url_private;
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
