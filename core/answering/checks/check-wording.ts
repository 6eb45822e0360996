import type { Catalog } from "../../library/catalog.ts";
import { citesAnother, namesAnother, quotationsIn } from "./claim-text.ts";
import { type Allowance, amountsIn, askersFiguresIn, swapsFigures } from "./figure-origins.ts";
import type { Figure } from "./figures.ts";
import { findQuote } from "./find-quote.ts";
import type { TextInLanguage } from "./hidden-words.ts";
import type { Proof } from "./proof.ts";

export type WordingFlaw = "quote_not_found" | "figure_not_in_source" | "other_provision" | "other_instrument";

/** Holds a text's quotations, figures, citations and names against its proofs. Gives the figures that are the asker's. */
export function checkWording(
  { text, language }: TextInLanguage,
  proofs: readonly Proof[],
  catalog: Catalog,
  allowance: Allowance,
): Figure[] | WordingFlaw {
  const isQuoted = (words: string): boolean =>
    proofs.some(({ extract, spans }) => findQuote(extract.outline, spans, words));
  if (!quotationsIn(text).every(isQuoted)) return "quote_not_found";

  const laws = proofs.map(({ extract }) => extract.edition.instrument);
  const claimed = amountsIn(
    laws.reduce((rest, { title }) => rest.replace(title, ""), text),
    language,
  );
  const askers = askersFiguresIn(claimed, proofs, allowance);
  if (!askers || swapsFigures(catalog, text, claimed, proofs)) return "figure_not_in_source";
  const stated = proofs.map((proof) => proof.stated).join(" ; ");
  if (citesAnother(text, stated)) return "other_provision";
  return namesAnother(catalog, text, laws, stated) ? "other_instrument" : askers;
}
