import { withoutAccents } from "../text/stemmers.ts";
import { termsOf } from "../text/terms.ts";

/*
 * Words that frame a question, and are not what it is about. Laws seldom use them, so their rarity alone would make
 * them count the most. They still count a little, since every word must be findable.
 */
const FRAMING: Record<string, string> = {
  en: `please explain clarify elaborate describe detail outline tell know wonder want need like just really actually
    exactly basically still also even ever anyway anything something thing stuff specific specifically particular
    particularly especially example kind sort way happen say get got go come look think suppose according accordance
    regarding concerning context expect recommend typically help hi hello thanks mention stipulate per situation
    scenario aspect understand best key certain enough own many much else different difference constitute count
    considered meant definition upcoming beyond extent possible`,
  es: `favor explicar explica decir dice saber quiero necesito ejemplo cosa pasa según exactamente hola gracias hacer
    diferencia significa`,
  fr: "expliquer dire dit savoir veux besoin exemple chose selon exactement bonjour merci faire différence signifie",
  de: "bitte erklären sagen sagt wissen beispiel genau eigentlich laut hallo danke unterschied bedeutet",
};

/** Words that a question and its answer share less often than most, since each has many ways of saying them. */
const VAGUE: Record<string, string> = {
  en: `regulation act law rule directive guidance guideline framework requirement provision under within during before
    after not no without against more other further additional out up off over all one make take put give find set
    provide ensure follow include involve address determine demonstrate indicate align adhere satisfy meet allow mandate
    type case event circumstance step criteria approach practice protocol method element level potential current
    ongoing minimum respect place subject relation various multiple several sufficient remain seek`,
  es: "reglamento ley norma decreto caso tipo no sin",
  fr: "règlement loi cas type pas sans",
  de: "gesetz verordnung fall nicht ohne",
};

/** Everyday words that could stand in a question on any subject, so a text may well answer without them. */
const PLAIN: Record<string, string> = {
  en: `able about again ago ahead almost alone along already always another anymore anyone anywhere around ask away back
    bad badly become begin behind believe below better between big bigger biggest bit break bring call care carry catch
    change choose clear close cover cut day deal decide directly down drop earlier early easy either end every everyone
    everything extra fair fall far fast feel few fine finish first fit forever forget full future good grab great guy
    half hand hang happy hard hear high hit hold hook hope huge idea important inside instead keep kick knock large last
    late later least leave less let life line little live long longer lose lot low main matter maybe mind miss moment
    most move name near never new next nobody none normal nothing now often old once only open outside part pass past
    pick play point pretty probably problem pull push quick quickly quite rather reach read ready real reason rely run
    same second see seem send share short show side simple since sit small somehow someone sometimes somewhere soon speak
    spot stand start stay stick stop straight stuck sure talk though through throw till time today together too top
    true try turn two unless until use usual usually wait walk want watch well whatever whats whenever whole win wish
    word work worry worse worst wrong yes yet`,
};

const FRAMING_WEIGHT = 0.15;
const VAGUE_WEIGHT = 0.5;
const PLAIN_WEIGHT = 0.7;

const weights = new Map<string, Map<string, number>>();

/** What a term of a question counts for, apart from its rarity. */
export function weightOf(term: string, language: string): number {
  let known = weights.get(language);
  if (!known) {
    const weighed = (words: string | undefined, weight: number): [string, number][] =>
      termsOf(words ?? "", language).map((each) => [each, weight]);
    known = new Map([
      ...weighed(PLAIN[language], PLAIN_WEIGHT),
      ...weighed(VAGUE[language], VAGUE_WEIGHT),
      ...weighed(FRAMING[language], FRAMING_WEIGHT),
    ]);
    weights.set(language, known);
  }
  return known.get(term) ?? 1;
}

const ASKS_MEANING = new RegExp(
  [
    "\\b(?:defin|mean(?:s|t|ing)?\\b|counts? as|considered|qualif(?:y|ies) as|constitutes?|difference between|the term)",
    "^(?:whats|what s|(?:what|who) (?:is|are)) (?!the \\w+ (?:of|for|on|to) |required|needed)",
    "\\b(?:significa|se entiende|que es|que son|signifie|qu est ce qu|bedeutet|was ist|was sind|betyder|hvad er)",
  ].join("|"),
);

const ASKS_LIST = new RegExp(
  [
    "^(?:what|which) .{0,120}\\b(?:contains?|included?|go(?:es)? in|consist|cover|set out)\\b",
    "^(?:list\\b|what are the|(?:what|which) (?!is |does |has |was |happens |counts )(?:\\w+ ){0,2}\\w{3,}s (?:must|should|are|do|does|can|may|apply)\\b)",
    "\\b(?:cuales son|debe (?:contener|incluir)|quel(?:le)?s sont|doit contenir|enthalten|indeholde)\\b",
  ].join("|"),
);

/** What a question is put as a request for. It may be both, or neither. */
export function formOf(words: readonly string[]): { asksMeaning: boolean; asksList: boolean } {
  const text = words.map(withoutAccents).join(" ");
  return { asksMeaning: ASKS_MEANING.test(text), asksList: ASKS_LIST.test(text) };
}
