import { detectLanguage } from "../../language/detect.ts";
import type { Catalog } from "../../library/catalog.ts";
import type { Flaw, Proven } from "./check-claim.ts";
import { checkWording } from "./check-wording.ts";
import { plainClaim } from "./claim-text.ts";
import { figuresIn } from "./figures.ts";

/** In characters. Two sentences are asked for; much more is an answer of its own, with no quotes. */
const LONGEST_CONCLUSION = 800;

/** A conclusion has no quote of its own. It may use only what the claims under it quote, and the asker's facts. */
export function checkConclusion(
  draft: string,
  grounds: readonly Proven[],
  catalog: Catalog,
  askerLanguage: string,
  question: string,
): { text: string } | Flaw {
  if (draft.length > LONGEST_CONCLUSION) return "too_long";
  const text = plainClaim(draft, 0);
  if (!text) return "link_or_mention";
  const proofs = grounds.flatMap((claim) => claim.proofs);
  const laws = new Set(proofs.map(({ extract }) => extract.edition.instrument));
  const outcome = checkWording({ text, language: detectLanguage(text) ?? askerLanguage }, proofs, catalog, {
    asked: figuresIn(question, askerLanguage),
    counts: [...proofs.flatMap(({ listSizes }) => listSizes), grounds.length, laws.size],
    isConclusion: true,
  });
  return typeof outcome === "string" ? outcome : { text };
}
