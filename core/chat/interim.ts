import { messageOf } from "../errors.ts";
import { chatPhrase } from "../language/chat-languages.ts";
import type { Log } from "../log.ts";
import type { Message } from "./message.ts";
import { type Platform, type Posted, Stopped, type Stream } from "./platform.ts";
import { inlineText, say } from "./replies/reply.ts";
import type { Outcome } from "./visit.ts";

/** `onPost` must keep the post, so that a later attempt can take it back. */
type Parts = { platform: Platform; log: Log; onPost(posted: Posted): Promise<void>; isStopped(): Promise<boolean> };

/** "Working on it…" is posted only if the reply takes longer than this. */
const WORKING_NOTE_AFTER_MS = 500;

/**
 * The one message that shows before a reply is ready: its checked claims, or else a sign of work. The model never
 * waits for it, so claims that come during a call go together in the next. It is a courtesy: after any failure it
 * stops, and the reply is a plain message.
 */
export class Interim {
  /** The reader has pressed Stop on it. */
  wasStopped = false;
  readonly #parts: Parts;
  #stream?: Stream;
  #note?: Posted;
  #ended = false;
  #text = "";
  #sent = 0;
  #sending = Promise.resolve();
  #timer?: NodeJS.Timeout;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** For a place where the platform has no sign of work of its own. */
  standIn(message: Message): void {
    const words = chatPhrase(message.locale?.slice(0, 2) ?? "en", "working");
    this.#timer = setTimeout(() => this.tell(message, words), WORKING_NOTE_AFTER_MS);
  }

  /** Says why there is no reply yet, unless claims are showing already. A later reason takes an earlier one's place. */
  tell({ place, id }: Message, words: string): void {
    const { platform, onPost } = this.#parts;
    clearTimeout(this.#timer);
    const [part] = platform.render(say(words));
    this.#send(async () => {
      if (this.#stream) return;
      this.#ended = true;
      if (this.#note) return this.#note.id ? platform.edit(this.#note, part) : undefined;
      this.#note = await platform.post(place, part, `${id}-working`);
      if (this.#note.id) await onPost(this.#note);
    });
  }

  addClaim(message: Message, claim: string): void {
    const { platform, onPost, isStopped } = this.#parts;
    this.#text += this.#text ? ` ${claim}` : claim;
    this.#send(async () => {
      const words = this.#text.slice(this.#sent);
      if (this.#ended || !words) return;
      this.#sent = this.#text.length;
      if (this.#stream) return this.#stream.append(words);
      // A Stop that came before the stream would not end it.
      if (await isStopped()) throw new Stopped();
      this.#stream = await platform.startStream(message, words);
      if (this.#stream) await onPost(this.#stream.posted);
      else this.#ended = true;
    });
  }

  /** Waits for what is on its way. Gives the stream if the outcome's first reply carries on from it. */
  async end(outcome: Outcome = []): Promise<Stream | undefined> {
    clearTimeout(this.#timer);
    await this.#sending;
    const [first] = outcome;
    const opening = first && "reply" in first ? first.reply.blocks[0] : undefined;
    const continues = opening?.kind === "text" && opening.parts.map(inlineText).join("").startsWith(this.#text);
    return continues && !this.#ended ? this.#stream : undefined;
  }

  #send(step: () => Promise<void>): void {
    const { platform, log } = this.#parts;
    this.#sending = this.#sending.then(step).catch((error) => {
      this.#ended = true;
      this.wasStopped ||= error instanceof Stopped;
      if (!this.wasStopped)
        log.warn({ platform: platform.name, error: messageOf(error) }, "nothing more is shown before the reply");
    });
  }
}
