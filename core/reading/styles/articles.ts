import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { DIVISIONS, SECTIONS } from "./divisions.ts";
import { GERMAN_SECTIONS, PASSED } from "./german.ts";
import { DISPOSITIONS } from "./spanish.ts";
import { ARABIC, CLOSING, COMPOUND, IN_WORDS, keyword, printedWords, ROMAN, type Style } from "./style.ts";

const ENACTING = pattern()`^${cue("enacting")}`;

/** Numbered articles: EU acts in any language, treaties, French codes, and German acts that amend or enact others. */
export const ARTICLES: Style = {
  name: "articles",
  units: [keyword(printedWords("article"), "article", "art", `${COMPOUND}|${ARABIC}|${ROMAN}|${IN_WORDS}`)],
  divisions: [...DIVISIONS, ...SECTIONS],
  extras: DISPOSITIONS,
  prior: 2,
  sign: new RegExp(`${ENACTING.source}|${PASSED.source}`),
  enacting: ENACTING,
  closing: CLOSING,
  inner: GERMAN_SECTIONS,
};
