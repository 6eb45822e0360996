import { pattern } from "../../language/pattern.ts";
import { DIVISIONS, SECTIONS } from "./divisions.ts";
import { ARABIC, CLOSING, IN_WORDS, keyword, type Mark, ROMAN, type Style } from "./style.ts";

/** The first word of "Trigésima segunda". */
const TENS = /\p{Lu}\p{L}{1,10}(?:[ée]sim[ao]|[ÉE]SIM[AO])|D[ÉE]CIM[AO]|D[ée]cim[ao]/u;

function disposition(adjective: string, prefix: string): Mark {
  return { ...keyword(`Disposición ${adjective}`, "disposition", prefix), named: true };
}

/** What stands after the articles, and is numbered by itself. */
export const DISPOSITIONS: Mark[] = [
  // A decree's sole article approves the regulation after it, whose articles are the ones that are cited.
  { ...keyword("Artículo", "disposition", "unico", "único|ÚNICO"), named: true },
  disposition("adicional", "da"),
  disposition("transitoria", "dt"),
  disposition("derogatoria", "dd"),
  disposition("final", "df"),
  {
    pattern: pattern()`^(?:(?:Artículo|ARTÍCULO) )?(?:${TENS} ?)?(?<number>${IN_WORDS})(?= ?\.[ \-–—]|\.$| ?[\-–—:] )`,
    kind: "disposition",
    prefix: "d",
    named: true,
    bare: true,
  },
];

/** Spanish and Latin American laws: "Artículo 8°. Derechos. El titular…", and the dispositions after the articles. */
export const ARTICULOS: Style = {
  name: "Spanish",
  units: [
    keyword(
      "Artículo|Articulo|ARTíCULO|Art\\.",
      "article",
      "art",
      String.raw`\d{1,2}(?:\.\d{1,3}){2,6}|\d{1,2}\.\d{1,3}(?=\. \p{Lu})|${ARABIC}|${ROMAN}|(?!único|ÚNICO)(?:${IN_WORDS})`,
    ),
  ],
  divisions: [...DIVISIONS, ...SECTIONS],
  extras: DISPOSITIONS,
  headings: "run-in",
  prior: 1.95,
  sign: /^(?:DISPONGO|DECRETA|RESUELVE|Disposición (?:adicional|final)|Par[áa]grafo|PAR[ÁA]GRAFO|Art[íi]culo \d{1,3}[°º]?\. \p{Lu})/u,
  closing: CLOSING,
};
