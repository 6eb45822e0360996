import { messageOf } from "../../errors.ts";
import { phraseIn } from "../../language/phrases.ts";
import { findInstruments } from "../../library/lookup/names.ts";
import type { Question, Source } from "../answer.ts";
import type { Asking, Extract } from "../asking.ts";
import type { Proven } from "../checks/check-claim.ts";
import { quoteText } from "../excerpts/quote-text.ts";
import { covers } from "../excerpts/statement.ts";
import { withoutMarks } from "../quoting/quoted-answer.ts";
import { sourceOf } from "../source.ts";

/** Teams shows twenty citations at most, and a reader checks fewer. */
const MOST_SOURCES = 16;

/** Lays out what has passed the checks, numbers its sources, and streams it. Nothing given out is taken back. */
export class Outlet {
  readonly sources: Source[] = [];
  /** Something was left out to keep to the limit on sources. */
  overLimit = false;
  readonly #asking: Asking;
  readonly #severalLaws: boolean;
  readonly #texts: string[] = [];
  #listener: Question["onClaim"];
  #lastLaw?: string;
  #lastStoodApart = false;

  constructor(asking: Asking, severalLaws: boolean, onClaim: Question["onClaim"]) {
    this.#asking = asking;
    this.#severalLaws = severalLaws;
    this.#listener = onClaim;
  }

  get text(): string {
    return this.#texts.join(" ");
  }

  /** It carries the marks of all the claims that it rests on. */
  async conclusion(text: string, grounds: readonly Proven[]): Promise<void> {
    const extracts = grounds.flatMap(({ proofs }) => proofs.map(({ extract }) => extract));
    await this.#give(phraseIn(this.#asking.language, "conclusion", text), [], extracts, true);
  }

  async claim({ text, points, proofs }: Proven): Promise<void> {
    const extracts = proofs.map(({ extract }) => extract);
    await this.#give(this.#owned(text, extracts), points, extracts, points.length > 0);
  }

  /** The law's own words, in place of a claim that fell. */
  async quote(extract: Extract): Promise<void> {
    if (this.#numberOf(extract, this.sources) > 0) return;
    await this.#give(this.#owned(`“${withoutMarks(quoteText(extract))}”`, [extract]), [], [extract], true);
  }

  /** Says whose rule it is, where the sources are of several laws. */
  #owned(text: string, extracts: readonly Extract[]): string {
    const [law, ...others] = new Set(extracts.map(({ edition }) => edition.instrument));
    const isNew = this.#lastLaw !== law?.id;
    this.#lastLaw = others.length === 0 ? law?.id : undefined;
    if (!law || others.length > 0 || !this.#severalLaws || !isNew) return text;
    const isNamed = findInstruments(this.#asking.scope.catalog, text).some((name) => name.instruments.includes(law));
    return isNamed ? text : `${law.name}: ${text}`;
  }

  #numberOf({ edition, path, spans }: Extract, among: readonly Source[]): number {
    const isSame = ({ target }: Source): boolean =>
      target.readingId === edition.version.readingId && target.path === path && covers(target.spans, spans);
    return among.findIndex(isSame) + 1;
  }

  async #give(words: string, points: readonly string[], extracts: readonly Extract[], apart: boolean): Promise<void> {
    const all = [...this.sources];
    const numbers = new Set<number>();
    for (const extract of extracts) {
      numbers.add(this.#numberOf(extract, all) || all.push(await sourceOf(this.#asking, extract)));
    }
    if (all.length > (this.#asking.maxSources ?? MOST_SOURCES)) {
      this.overLimit = true;
      this.#lastLaw = undefined;
      return;
    }
    const sources = all.slice(this.sources.length);
    this.sources.push(...sources);
    // Clients join the texts with a space, so a new paragraph brings its own line ends.
    const gap = this.#texts.length > 0 && (apart || this.#lastStoodApart) ? "\n\n" : "";
    const marks = [...numbers].map((number) => `[${number}]`).join(" ");
    const text = [`${gap}${words} ${marks}`, ...points.map((point) => `• ${point}`)].join("\n");
    this.#texts.push(text);
    this.#lastStoodApart = apart;
    try {
      await this.#listener?.({ text, sources });
    } catch (error) {
      // The whole answer can still be sent.
      this.#asking.log.warn({ error: messageOf(error) }, "streaming a claim failed");
      this.#listener = undefined;
    }
  }
}
