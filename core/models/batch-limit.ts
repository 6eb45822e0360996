import { complaintIn, isHttpFailure } from "./refusal.ts";

/** TEI's "batch size 64 > maximum allowed batch size 32", Gemini's "at most 100 requests can be in one batch". */
const TOO_MANY = /batch|too many|tokens per request|max(?:imum)? (?:number of )?(?:inputs|documents|texts)/i;
/** TEI's, OpenAI's and vLLM's, Ollama's and llama.cpp's words for one text that is more than the model reads. */
const TOO_LONG = /must have less than|maximum context length|exceeds the context length|too large to process|too long/i;
/** Every model reads a text of this many characters, so a complaint about one has another cause. */
const SHORTEST_CUT = 200;

/** Sends texts in requests that a server accepts. Servers do not publish their limits, so this learns from refusals. */
export class BatchLimit {
  #most: number;

  constructor(most = Number.POSITIVE_INFINITY) {
    this.#most = most;
  }

  /** The most texts in one request. */
  get most(): number {
    return this.#most;
  }

  /** One result for each text, in their order. */
  async send<T>(texts: readonly string[], request: (texts: readonly string[]) => Promise<T[]>): Promise<T[]> {
    if (texts.length > this.#most) return this.#inTwo(texts, this.#most, request);
    try {
      return await request(texts);
    } catch (error) {
      const refusal = error instanceof Error ? error.cause : undefined;
      const complaint = complaintIn(refusal) ?? "";
      const isTooLong = TOO_LONG.test(complaint);
      const isTooMany = !isTooLong && (TOO_MANY.test(complaint) || (isHttpFailure(refusal) && refusal.status === 413));
      if (texts.length > 1 && (isTooLong || isTooMany)) {
        const half = Math.ceil(texts.length / 2);
        const results = await this.#inTwo(texts, half, request);
        if (isTooMany) this.#most = Math.min(this.#most, half);
        return results;
      }
      const characters = [...(texts[0] ?? "")];
      if (!isTooLong || characters.length <= SHORTEST_CUT) throw error;
      // Most servers cut such a text themselves.
      return this.send([characters.slice(0, characters.length * 0.7).join("")], request);
    }
  }

  async #inTwo<T>(
    texts: readonly string[],
    first: number,
    request: (texts: readonly string[]) => Promise<T[]>,
  ): Promise<T[]> {
    return [...(await this.send(texts.slice(0, first), request)), ...(await this.send(texts.slice(first), request))];
  }
}
