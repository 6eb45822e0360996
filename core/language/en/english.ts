import type { Language } from "../language.ts";
import { DRAFTING } from "./drafting.ts";
import { GLOSSARY } from "./glossary.ts";
import { PHRASES } from "./phrases.ts";
import { QUESTIONS } from "./questions.ts";
import { TITLES } from "./titles.ts";
import { beforeStemming } from "./word-forms.ts";

const GRAMMAR: Language["cues"] = {
  determiner: [/the |an? /],
  the: [/the /],
  and: [/and/],
  or: [/or/],
  alsoAnd: [/and\/or|nor|&/],
  through: [/to|through/],
  of: [/of|in|to/],
  smallWord: [/of|the|and|on|for|in|to|a|an|by|with|or/],
  verb: [/shall|must|may|means|is|are|applies|apply|will/],
};

export const ENGLISH: Language = {
  code: "en",
  detectedAs: "eng",
  locale: "en-GB",
  hasChrono: true,
  tellingWords: "the of and to is are what which who how when does must shall with that this we our be have",
  stemmer: "english",
  beforeStemming,
  stopWords: `a about am an and any are aren as at be because been being both but by can cannot could couldn d did didn do
    does doesn doing don each for from had has hasn have haven having he her here hers him his how i if in into is isn
    it its itself ll m may me might must my myself of on or our ours ourselves re s shall she should shouldn so some
    such t than that the their theirs them themselves then there these they this those to upon us ve very was wasn we
    were weren what when where whether which while who whom whose why will with would wouldn you your yours`,
  lightWords: {
    framing: `please explain clarify elaborate describe detail outline tell know wonder want need like just really actually
    exactly basically still also even ever anyway anything something thing stuff specific specifically particular
    particularly especially example kind sort way happen say get got go come look think suppose according accordance
    regarding concerning context expect recommend typically help hi hello thanks mention stipulate per situation
    scenario aspect understand best key certain enough own many much else different difference constitute count
    considered meant definition upcoming beyond extent possible`,
    vague: `regulation act law rule directive guidance guideline framework requirement provision under within during before
    after not no without against more other further additional out up off over all one make take put give find set
    provide ensure follow include involve address determine demonstrate indicate align adhere satisfy meet allow mandate
    type case event circumstance step criteria approach practice protocol method element level potential current
    ongoing minimum respect place subject relation various multiple several sufficient remain seek`,
    plain: `able about again ago ahead almost alone along already always another anymore anyone anywhere around ask away back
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
  },
  glossary: GLOSSARY,
  abbreviations: `art arts no nos sec secs ss para paras pp ch sch reg regs cl pt v vs cf viz mr mrs ms dr st inc
    ltd co corp plc pub stat fed cal civ rs al seq approx fig`,
  numbers: {
    small: `zero one two/twice three/thrice four five six seven eight nine ten eleven twelve thirteen
    fourteen fifteen sixteen seventeen eighteen nineteen`,
    tens: "twenty thirty forty fifty sixty seventy eighty ninety",
    others: {
      half: 0.5,
      fifteenth: 15,
      twentieth: 20,
      thirtieth: 30,
      sixtieth: 60,
      ninetieth: 90,
      tenth: 10,
      seventh: 7,
    },
    scales: {
      dozen: 12,
      hundred: 100,
      thousand: 1e3,
      lakh: 1e5,
      lakhs: 1e5,
      million: 1e6,
      crore: 1e7,
      crores: 1e7,
      billion: 1e9,
      trillion: 1e12,
    },
    articles: "a an one",
    joiner: "and",
    measures: {
      minute: "minute minutes min mins",
      hour: "hour hours h hr hrs",
      day: "day days",
      week: "week weeks",
      month: "month months",
      year: "year years yr yrs",
      percent: "percent",
    },
    rewrites: [
      [/per ?cent/, "%"],
      [/(?:a )?fortnight/, "14 days"],
    ],
    working: "working business",
    between: "calendar consecutive clear further additional more full whole st nd rd th of",
    currencies: { INR: "rs" },
  },
  ordinals: `first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth
    fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth`,
  headingNumbers: {
    one: 1,
    two: 2,
    three: 3,
    four: 4,
    five: 5,
    six: 6,
    seven: 7,
    eight: 8,
    nine: 9,
    ten: 10,
    eleven: 11,
    twelve: 12,
    thirteen: 13,
    fourteen: 14,
    fifteen: 15,
    sixteen: 16,
    seventeen: 17,
    eighteen: 18,
    nineteen: 19,
    twenty: 20,
  },
  units: {
    typed: {
      annex: "annex appendix annexure | annexes",
      schedule: "schedule sched. sch. | schedules",
      part: "part pt. | parts",
      title: "title | titles",
      chapter: "chapter chap. ch. | chapters",
      subpart: "subpart | subparts",
      recital: "recital rec. | recitals",
      article: "article art. | articles arts.",
      section: "section sec. sect. s. § rule regulation reg. | sections secs. ss. §§ rules regulations regs.",
      subsection: `subsection sub-section subs. subdivision | subsections sub-sections subdivisions sub-rule
    subrule`,
      paragraph: "paragraph para. par. ¶ | paragraphs paras. ¶¶",
      subparagraph: "subparagraph sub-paragraph subpara. | subparagraphs sub-paragraphs",
      sentence: "sentence",
      point: "point clause cl. item | points clauses items",
      letter: "letter lit. | letters",
      subpoint: "subclause sub-clause | subclauses sub-clauses",
    },
    written: {
      annex: "Annex",
      schedule: "Schedule",
      part: "Part",
      title: "Title",
      chapter: "Chapter",
      subpart: "Section",
      recital: "Recital",
      article: "Article",
      section: "section",
      paragraph: "para",
      point: "point",
    },
    printed: {
      book: "Book",
      part: "Part",
      subpart: "Subpart Sub-part",
      title: "Title",
      subtitle: "Subtitle",
      chapter: "Chapter",
      subchapter: "Subchapter",
      division: "Division",
      section: "Section",
      subsection: "Subsection Sub-section",
      article: "Article Art.",
      annex: "Annex Annexure",
      appendix: "Appendix",
      schedule: "Schedule",
    },
  },
  qualifiers: {
    negation: [
      /not|no|never|neither|nor|none|nothing|nobody|cannot|\p{L}{2,6}n['’]t/u,
      /prohibit(?:s|ed)?|forbid(?:s|den)?|banned|barred|precluded?|refrain|unlawful|illegal/,
      /void|an offence/,
    ],
    exception: [
      /unless|except|excepting|exceptions?|save (?:where|as|for|that|in|to|when|if)/,
      /other than|apart from|exempt(?:s|ed|ion)?|exclud(?:es?|ed|ing)/,
      /provided(?:,? (?:further|also|however),?)? that|only|solely|however|but/,
    ],
    condition: [
      /if|where|when|whenever|until|subject to|without|notwithstanding|to the extent/,
      /in ?so ?far as|as long as|on condition|in the (?:event|case)|by way of derogation/,
      /provided/,
    ],
    turn: [
      /however|nevertheless|but|provided|except|unless|save|notwithstanding|regardless of/,
      /by way of (?:derogation|exception)|in derogation/,
    ],
    echo: [
      /that|this|these|those|such|it|they|he or she/,
      /in (?:that|this|such|those) (?:a )?(?:cases?|event|regard)/,
      /(?:to|for) (?:that|this|those) (?:end|purposes?|effect)|the same|the latter|otherwise/,
    ],
  },
  cues: { ...GRAMMAR, ...QUESTIONS, ...DRAFTING, ...TITLES },
  phrases: PHRASES,
};
