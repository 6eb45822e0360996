import { DIVISIONS, SECTIONS } from "./divisions.ts";
import { ARABIC, CLOSING, IN_WORDS, keyword, type Mark, ROMAN, type Style } from "./style.ts";

function disposition(adjective: string, prefix: string): Mark {
  return { ...keyword(`Disposición ${adjective}`, "disposition", prefix), named: true };
}

/** Spanish and Latin American laws: "Artículo 8°. Derechos. El titular…", and the dispositions after the articles. */
export const SPANISH: Style = {
  name: "Spanish",
  units: [
    keyword(
      "Artículo|Articulo|ARTíCULO|Art\\.",
      "article",
      "art",
      String.raw`\d{1,2}(?:\.\d{1,3}){2,6}|${ARABIC}|${ROMAN}|(?!único|ÚNICO)(?:${IN_WORDS})`,
    ),
  ],
  divisions: [...DIVISIONS, ...SECTIONS],
  extras: [
    // A decree's sole article approves the regulation after it, whose articles are the ones that are cited.
    { ...keyword("Artículo", "disposition", "unico", "único|ÚNICO"), named: true },
    disposition("adicional", "da"),
    disposition("transitoria", "dt"),
    disposition("derogatoria", "dd"),
    disposition("final", "df"),
  ],
  headings: "run-in",
  prior: 1.95,
  sign: /^(?:DISPONGO|DECRETA|RESUELVE|Disposición (?:adicional|final)|Par[áa]grafo|PAR[ÁA]GRAFO|Art[íi]culo \d{1,3}[°º]?\. \p{Lu})/u,
  closing: CLOSING,
};
