import { withoutAccents } from "../accents.ts";
import type { Language } from "../language.ts";
import { ITALIAN_TITLES } from "./titles.ts";

export const ITALIAN: Language = {
  code: "it",
  detectedAs: "ita",
  tellingWords: "di che della delle dei degli sono è alla nel",
  stemmer: "italian",
  beforeStemming: withoutAccents,
  stopWords: `a ad agli ai al all alla alle che chi come con cosa cui da dal dalla degli dei del dell della delle deve devono
    di dove e ed gli ha hanno i il in l la le lo nel nell nella o per possono puo qual quale quali quando quanto se si
    sono su sul un una uno`,
  abbreviations: "artt",
  units: {
    typed: {
      annex: "allegato",
      title: "titolo",
      chapter: "capo",
      article: "articolo | articoli",
      paragraph: "comma paragrafo | commi",
      letter: "lettera lett.",
    },
    written: {
      annex: "Allegato",
      title: "Titolo",
      chapter: "Capo",
      subpart: "Sezione",
      article: "Art.",
      subparagraph: "comma",
    },
    below: { paragraph: ", comma #", numbered: ", n. #", lettered: ", lettera #)" },
    countsParagraphs: true,
    printed: { title: "Titolo", chapter: "Capo", section: "Sezione", article: "Articolo", annex: "Allegato" },
  },
  qualifiers: {
    negation: [/non|né|mai|nessun[ao]?|vietat[aeio]/],
    exception: [/salvo|a meno che|eccetto|tranne|eccezion[ei]|esclus[aeio]|purché|solo|soltanto/, /tuttavia|ma/],
    condition: [/se|qualora|quando|senza|nella misura|in deroga/],
    turn: [/tuttavia|ma|salvo|in deroga/],
    echo: [/tal[ei]|quest[aeio]|ess[aeio]|in tal caso/],
  },
  cues: {
    ...ITALIAN_TITLES,
    euRegulation: [/regolamento/],
    euDirective: [/direttiva/],
    contentsHeading: [/indice|sommario/],
    caption: [/tabella/],
    enacting: [/HA(?:NNO)? ADOTTATO/],
  },
};
