import { withoutAccents } from "../accents.ts";
import type { Language } from "../language.ts";
import { PORTUGUESE_TITLES } from "./titles.ts";

export const PORTUGUESE: Language = {
  code: "pt",
  detectedAs: "por",
  tellingWords: "não são uma um pelo pela ao aos em seu sua às",
  stemmer: "portuguese",
  beforeStemming: (word) => withoutAccents(word).replace(/(cao|coes)$/, "ção"),
  stopWords: `a ao aos as com como da das de deve devem do dos e em essa esse esta este eu na nas no nos o onde os ou para pela
    pelo pode podem por quais qual quando quanto que quem sao se ser seu seus sua suas tem um uma`,
  units: {
    typed: { article: "artigo | artigos", letter: "alínea" },
    written: { annex: "Anexo", title: "Título", chapter: "Capítulo", subpart: "Seção", article: "Art." },
    below: { paragraph: ", n.º #", numbered: ", #", lettered: ", #" },
    printed: { section: "Secção Seção", subsection: "Subsecção Subseção", book: "Livro", article: "Artigo" },
  },
  qualifiers: {
    negation: [/não|nem|nunca|nenhuma?|proibid[ao]s?|vedad[ao]s?/],
    exception: [/salvo|exceto|excepto|a menos que|exceç(?:ão|ões)|desde que|apenas|somente|só|todavia/, /contudo|mas/],
    condition: [/se|quando|caso|sem|na medida/],
    turn: [/todavia|contudo|no entanto|mas|salvo/],
    echo: [/ess[ae]s?|est[ae]s?|ta(?:l|is)|nesse caso/],
  },
  cues: {
    ...PORTUGUESE_TITLES,
    euRegulation: [/regulamento/],
    contentsHeading: [/sumário/],
    caption: [/tabela|quadro/],
    enacting: [/ADOT(?:OU|ARAM) /],
  },
};
