import { withoutAccents } from "../accents.ts";
import type { Language } from "../language.ts";
import { ITALIAN_TITLES } from "./titles.ts";

export const ITALIAN: Language = {
  code: "it",
  detectedAs: "ita",
  stemmer: "italian",
  beforeStemming: withoutAccents,
  stopWords: `a ad agli ai al all alla alle che chi come con cosa cui da dal dalla degli dei del dell della delle deve devono
    di dove e ed gli ha hanno i il in l la le lo nel nell nella o per possono puo qual quale quali quando quanto se si
    sono su sul un una uno`,
  abbreviations: "artt",
  units: {
    typed: {},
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
    enacting: [/HA(?:NNO)? ADOTTATO/],
  },
};
