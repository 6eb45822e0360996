import type { Message } from "../../core/chat/message.ts";
import type { Posted, Stream } from "../../core/chat/platform.ts";
import { PinciteError } from "../../core/errors.ts";
import { keyed, NO_PREVIEWS, type SlackPart } from "./blocks.ts";
import type { SlackClient } from "./client.ts";
import { SLACK_LIMITS } from "./limits.ts";
import { streamMarkdown } from "./markup.ts";

/** The SDK's own streamer holds text back until it has 256 characters, and a claim should show at once. */
export async function startSlackStream(
  client: SlackClient,
  { place, sender }: Message,
  first: string,
): Promise<Stream<SlackPart> | undefined> {
  const { channel, thread } = place;
  if (!thread || place.onlyFor) return undefined;
  let streamed = "";
  const chunks = (words: string): { type: "markdown_text"; text: string }[] => {
    streamed += words;
    if (streamMarkdown(streamed).length > SLACK_LIMITS.streamedText) throw tooLong();
    return [{ type: "markdown_text", text: streamMarkdown(words) }];
  };
  const recipient = {
    recipient_user_id: sender.id,
    recipient_team_id: sender.organisation ?? (await client.identity()).teamId,
  };
  const { ts = "" } = await client.call("chat.startStream", (api) =>
    api.chat.startStream({ channel, thread_ts: thread, chunks: chunks(first), ...recipient }),
  );
  return {
    // An edit cannot turn previews off either.
    posted: { place, id: ts, fixed: true },
    async append(words): Promise<void> {
      await client.call("chat.appendStream", (api) => api.chat.appendStream({ channel, ts, chunks: chunks(words) }));
    },
    // A stream cannot be told not to preview links, so the sources follow in a message that can.
    async finish({ blocks, opening }, key): Promise<Posted> {
      if (!opening || opening.blocks >= blocks.length) throw tooLong();
      const rest = opening.words.slice(streamed.length);
      const closing = { chunks: rest ? chunks(rest) : undefined };
      await client.call("chat.stopStream", (api) => api.chat.stopStream({ channel, ts, ...closing }));
      const sources = { text: "(sources)", blocks: keyed(blocks.slice(opening.blocks), key), ...NO_PREVIEWS };
      const posted = await client.call(`chat.postMessage ${channel}`, (api) =>
        api.chat.postMessage({ channel, thread_ts: thread, ...sources }),
      );
      return { place, id: posted.ts };
    },
  };
}

function tooLong(): PinciteError {
  return new PinciteError("too_large", "The answer is too long to stream.");
}
