import { detectLanguage } from "../../language/detect.ts";
import type { Catalog } from "../../library/catalog.ts";
import type { Locator } from "../../library/lookup/locator.ts";
import { checkWording, type WordingFlaw } from "./check-wording.ts";
import { LONGEST_CLAIM, plainClaim } from "./claim-text.ts";
import { type Figure, figuresIn } from "./figures.ts";
import { flipsNegation } from "./flipped-negation.ts";
import { type DraftQuote, type Proof, proofOf } from "./proof.ts";

/** A claim as the model wrote it. `also` are its further quotes, and `points` the list that `text` introduces. */
export type DraftClaim = DraftQuote & { text: string; also?: DraftQuote[]; points?: string[] };

export type Flaw =
  | WordingFlaw
  | "malformed"
  | "too_long"
  | "no_such_source"
  | "link_or_mention"
  | "hidden_qualifier"
  | "flipped_negation"
  | "not_supported"
  | "does_not_follow";

/** A claim that code has found no fault with. `askersFigures` are those that it takes from the question. */
export type Proven = { text: string; points: string[]; proofs: Proof[]; askersFigures: Figure[] };

/** One for each law of the widest comparison. */
const MOST_QUOTES = 6;
/** The marks are ours to write. */
const BULLET = /^\s*(?:[•*–-]|\(?(?:\d{1,2}|[a-z])\)|\d{1,2}\.)\s+/;

/** The checks that are proof. What they cannot tell is whether the quote means what the claim says. */
export function checkClaim(
  draft: DraftClaim,
  sources: readonly Locator[],
  catalog: Catalog,
  askerLanguage: string,
  question = "",
): Proven | Flaw {
  const quotes = [draft, ...(draft.also ?? [])];
  const lines = [draft.text, ...(draft.points ?? []).map((point) => point.replace(BULLET, ""))];
  if (quotes.some(({ source }) => !sources[source - 1])) return "no_such_source";
  if (lines.some((line) => !/\p{L}/u.test(line)) || quotes.length > MOST_QUOTES) return "malformed";
  if (lines.join("").length > LONGEST_CLAIM) return "too_long";
  const plain = lines.flatMap((line) => plainClaim(line, draft.source) ?? []);
  const [text = "", ...points] = plain;
  if (plain.length < lines.length) return "link_or_mention";
  const whole = plain.join(" ; ");
  const claim = { text: whole, language: detectLanguage(whole) ?? askerLanguage };

  const proofs: Proof[] = [];
  for (const quote of quotes) {
    const proof = proofOf(quote, sources, claim, points.length > 0 && quote === draft);
    if (typeof proof === "string") return proof;
    if (flipsNegation(whole, proof.statement, proof.extract.edition.version.language)) return "flipped_negation";
    proofs.push(proof);
  }
  const sizes = proofs.flatMap(({ listSizes }) => listSizes);
  // A list within one sentence has no points for code to count.
  const counts = sizes.length > 0 || points.length === 0 ? sizes : [points.length];
  const askersFigures = checkWording(claim, proofs, catalog, { asked: figuresIn(question, askerLanguage), counts });
  return typeof askersFigures === "string" ? askersFigures : { text, points, proofs, askersFigures };
}
