import { messageOf } from "../errors.ts";
import type { Log } from "../log.ts";
import type { Message } from "./message.ts";
import type { Platform, Posted, Stream } from "./platform.ts";
import { inlineText, say } from "./replies/reply.ts";
import type { Outcome } from "./visit.ts";

/** `onPost` must keep the post, so that a later attempt can take it back. */
type Parts = { platform: Platform; log: Log; onPost(posted: Posted): Promise<void> };

/** "Working on it…" is posted only if the reply takes longer than this. */
const WORKING_NOTE_AFTER_MS = 500;

/**
 * The one message that shows before a reply is ready: its checked claims, or else a sign of work. The model never
 * waits for it, so claims that come during a call go together in the next. It is a courtesy: after any failure it
 * stops, and the reply is a plain message.
 */
export class Interim {
  readonly #parts: Parts;
  #stream?: Stream;
  #stopped = false;
  #text = "";
  #sent = 0;
  #sending = Promise.resolve();
  #timer?: NodeJS.Timeout;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** For a place where the platform has no sign of work of its own. */
  standIn({ place, id }: Message): void {
    const { platform, onPost } = this.#parts;
    const [part] = platform.render(say("Working on it…"));
    this.#timer = setTimeout(() => {
      this.#send(async () => {
        this.#stopped = true;
        await onPost(await platform.post(place, part, `${id}-working`));
      });
    }, WORKING_NOTE_AFTER_MS);
  }

  addClaim(message: Message, claim: string): void {
    const { platform, onPost } = this.#parts;
    this.#text += this.#text ? ` ${claim}` : claim;
    this.#send(async () => {
      const words = this.#text.slice(this.#sent);
      if (this.#stopped || !words) return;
      this.#sent = this.#text.length;
      if (this.#stream) return this.#stream.append(words);
      this.#stream = await platform.startStream(message, words);
      if (this.#stream) await onPost(this.#stream.posted);
      else this.#stopped = true;
    });
  }

  /** Waits for what is on its way. Gives the stream if the outcome's first reply carries on from it. */
  async end(outcome: Outcome = []): Promise<Stream | undefined> {
    clearTimeout(this.#timer);
    await this.#sending;
    const [first] = outcome;
    const opening = first && "reply" in first ? first.reply.blocks[0] : undefined;
    const continues = opening?.kind === "text" && opening.parts.map(inlineText).join("").startsWith(this.#text);
    return continues && !this.#stopped ? this.#stream : undefined;
  }

  #send(step: () => Promise<void>): void {
    const { platform, log } = this.#parts;
    this.#sending = this.#sending.then(step).catch((error) => {
      this.#stopped = true;
      log.warn({ platform: platform.name, error: messageOf(error) }, "nothing more is shown before the reply");
    });
  }
}
