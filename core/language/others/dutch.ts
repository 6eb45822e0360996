import type { Language } from "../language.ts";
import { DUTCH_TITLES } from "./titles.ts";

export const DUTCH: Language = {
  code: "nl",
  detectedAs: "nld",
  tellingWords: "het een van niet zijn wordt voor bij",
  stemmer: "dutch",
  stopWords: `aan als bij dat de deze die dit door een en er het hoe ik in is kan kunnen mag met moet moeten of om op te tot
    van voor waar wanneer wat we welke wie wij worden wordt zijn`,
  units: {
    typed: { annex: "bijlage", chapter: "hoofdstuk", paragraph: "lid", letter: "onder onderdeel" },
    written: { annex: "Bijlage", chapter: "Hoofdstuk", subpart: "Afdeling", article: "Artikel" },
    below: { paragraph: ", lid #", numbered: ", onder #", lettered: ", onder #" },
    printed: { part: "Deel", chapter: "Hoofdstuk", annex: "Bijlage" },
  },
  qualifiers: {
    negation: [/niet|geen|nooit|noch|verboden/],
    exception: [/tenzij|behalve|behoudens|uitgezonderd|uitzondering|mits|alleen|slechts|uitsluitend/, /echter|maar/],
    condition: [/indien|als|wanneer|zonder|voor zover|in afwijking/],
    turn: [/echter|maar|in afwijking/],
    echo: [/dit|deze|die|dat|in dat geval/],
  },
  cues: {
    ...DUTCH_TITLES,
    euRegulation: [/verordening/],
    euDirective: [/richtlijn/],
    contentsHeading: [/inhoud(?:sopgave)?/],
    enacting: [/(?:HEBBEN|HEEFT) DE VOLGENDE/],
  },
};
