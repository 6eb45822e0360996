import type { Language } from "../language.ts";
import { DRAFTING } from "./drafting.ts";
import { PHRASES } from "./phrases.ts";
import { QUESTIONS } from "./questions.ts";
import { TITLES } from "./titles.ts";

const GRAMMAR: Language["cues"] = {
  determiner: [/en |et /],
  and: [/og/],
  or: [/eller/],
  alsoAnd: [/samt/],
  through: [/til/],
  of: [/i|af/],
  smallWord: [/og/],
  verb: [/skal/],
};

export const DANISH: Language = {
  code: "da",
  detectedAs: "dan",
  dayWords: { "i dag": "today", "i går": "yesterday" },
  tellingWords: "og af til er hvad hvor hvornår hvem hvilke skal ikke på være ved stk bilag",
  stemmer: "danish",
  stopWords: `af at blive bliver de dem den denne der deres det dette disse du eller en er et for fra han har hun hvad hvem
    hvilke hvilken hvilket hvis hvor hvordan hvorfor hvornar i jeg kan ma man med men mig min nar og om os pa sig sin
    skal som til var ved vi vil vores være`,
  abbreviations: "stk jf pkt litra",
  numbers: {
    small: `nul en/et to tre fire fem seks syv otte ni ti elleve tolv tretten fjorten femten seksten sytten
    atten nitten`,
    tens: "tyve tredive fyrre halvtreds tres halvfjerds firs halvfems",
    scales: {
      hundrede: 100,
      tusind: 1e3,
      tusinde: 1e3,
      million: 1e6,
      millioner: 1e6,
      mio: 1e6,
      milliard: 1e9,
      milliarder: 1e9,
    },
    articles: "en et",
    joiner: "og",
    measures: {
      minute: "minut minutter",
      hour: "time timer",
      day: "dag dage arbejdsdage",
      week: "uge uger",
      month: "maned maneder",
      year: "ar",
      percent: "procent pct",
    },
    compounds: true,
    working: "arbejdsdage",
  },
  ordinals: "første andet tredje fjerde femte sjette",
  units: {
    typed: {
      annex: "bilag",
      subpart: "afdeling",
      recital: "betragtning",
      article: "artikel | artiklerne",
      paragraph: "stk.",
      subparagraph: "afsnit",
      sentence: "punktum",
      point: "punkt",
      letter: "litra",
    },
    written: {
      annex: "Bilag",
      chapter: "Kapitel",
      subpart: "Afdeling",
      recital: "Betragtning",
      article: "Artikel",
      section: "§",
      subparagraph: "afsnit",
      point: "punkt",
    },
    below: { paragraph: ", stk. #", numbered: ", nr. #", lettered: ", litra #" },
    printed: {
      part: "Del",
      title: "Afsnit",
      section: "Afdeling",
      subsection: "Underafdeling",
      annex: "Bilag",
      appendix: "Tillæg",
    },
  },
  qualifiers: {
    negation: [/ikke|ingen|intet|aldrig|hverken|forbudt|forbydes/],
    exception: [/medmindre|med mindre|undtagen|undtaget|undtagelser?|bortset fra|fritaget|kun|dog|men/, /forudsat/],
    condition: [/hvis|når|såfremt|uden|i det omfang|med forbehold|uanset/],
    turn: [/dog|men|uanset/],
    echo: [/dette|denne|disse|sådanne?|i så fald/],
  },
  cues: { ...GRAMMAR, ...QUESTIONS, ...DRAFTING, ...TITLES },
  phrases: PHRASES,
};
