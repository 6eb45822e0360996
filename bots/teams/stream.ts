import { setTimeout as pause } from "node:timers/promises";
import type { Place } from "../../core/chat/message.ts";
import type { Stream } from "../../core/chat/platform.ts";
import { PinciteError } from "../../core/errors.ts";
import { literal, type TeamsPart } from "./activities.ts";
import type { Connector } from "./connector.ts";
import { TEAMS_LIMITS } from "./limits.ts";

type StreamInfo = { streamType: "streaming" | "final"; streamId?: string; streamSequence?: number };

/** Each update holds all the text so far, and Teams takes one a second. */
export async function startTeamsStream(
  connector: Connector,
  place: Place,
  first: string,
): Promise<Stream<TeamsPart> | undefined> {
  if (!place.directWith) return undefined;
  const startedAt = Date.now();
  let streamed = first;
  let streamSequence = 0;
  let streamId: string | undefined;
  let nextAt = 0;

  async function send(part: TeamsPart, info: StreamInfo): Promise<string | undefined> {
    if (
      Date.now() - startedAt > TEAMS_LIMITS.streamDurationMs ||
      literal(streamed).length > TEAMS_LIMITS.messageText - 10
    ) {
      throw new PinciteError("too_large", "The answer is too long to stream.");
    }
    if (nextAt > Date.now()) await pause(nextAt - Date.now());
    const entities = [...(part.entities ?? []), { type: "streaminfo", streamId, ...info }];
    const id = await connector.send(place, {
      ...part,
      entities,
      channelData: { ...part.channelData, streamId, ...info },
    });
    nextAt = Date.now() + TEAMS_LIMITS.streamIntervalMs;
    return id;
  }

  const update = (): Promise<string | undefined> =>
    send(
      { type: "typing", textFormat: "markdown", text: literal(streamed).trim() },
      { streamType: "streaming", streamSequence: ++streamSequence },
    );

  streamId = await update();
  if (!streamId) return undefined;
  return {
    posted: { place, id: streamId },
    async append(words): Promise<void> {
      streamed += words;
      await update();
    },
    async finish(part): Promise<undefined> {
      await send(part, { streamType: "final" });
    },
  };
}
