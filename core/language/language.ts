import type { Cues } from "./cues.ts";
import type { Phrase } from "./en/phrases.ts";

/** From the outermost in. A citation names its levels in this order, or in the reverse with "of" between them. */
export const LEVELS = [
  "annex",
  "schedule",
  "part",
  "title",
  "chapter",
  "subpart",
  "recital",
  "article",
  "section",
  "subsection",
  "paragraph",
  "subparagraph",
  "sentence",
  "point",
  "letter",
  "subpoint",
] as const;

export type Level = (typeof LEVELS)[number];

/** What a heading in a law may start with. A "section" here is one that groups articles. */
export type PrintedUnit =
  | "book"
  | "part"
  | "subpart"
  | "title"
  | "subtitle"
  | "chapter"
  | "subchapter"
  | "division"
  | "section"
  | "subsection"
  | "article"
  | "annex"
  | "appendix"
  | "schedule";

/** `inner` is for a numbered point under another point, where that has a form of its own. */
export type LevelsBelow = { paragraph: string; numbered: string; lettered: string; inner?: string; insideOut?: true };

/** A language's words for the parts of a law. */
export type UnitWords = {
  /** As people type them. One that may have a full stop ends in one here, and plurals come after " | ". */
  typed: Partial<Record<Level, string>>;
  /** As Pincite writes them in a citation, where that differs from English. */
  written?: Partial<Record<Level, string>>;
  /** As they open a heading. */
  printed: Partial<Record<PrintedUnit, string>>;
  /** How what is numbered below a unit is cited, with "#" for its number. Without these, numbers go in brackets. */
  below?: LevelsBelow;
  /** Other such forms, for the units whose own label has this word. */
  belowWord?: { word: string; below: LevelsBelow };
  /** The paragraphs of its articles often have no numbers, and are cited by count: "alinéa 2". */
  countsParagraphs?: true;
};

export type Measure = "minute" | "hour" | "day" | "week" | "month" | "year" | "percent";

/** How figures are spelt, in lower case and without accents. */
export type NumberSpelling = {
  /** From zero. A "/" parts other spellings of the same number. */
  small: string;
  /** From twenty. */
  tens: string;
  others?: Record<string, number>;
  /** "hundred", "million": they multiply what stands before them. */
  scales: Record<string, number>;
  /** Words that are also "a", and so are a number only before a unit or a scale. */
  articles: string;
  /** The "and" of "two hundred and fifty". */
  joiner: string;
  /** A number is one word, with its units before its tens: "zweiundsiebzig". */
  compounds?: true;
  measures: Record<Measure, string>;
  /** Phrases that are read as other words: "fortnight" as "14 days". */
  rewrites?: [phrase: RegExp, readAs: string][];
  /** Words that make days working days. */
  working?: string;
  /** What may stand between a number and its unit or month. */
  between?: string;
  /** Words for money that Intl lacks, by ISO 4217 code. */
  currencies?: Record<string, string>;
};

/** The small words that turn a rule around or narrow it. */
export type Qualifiers = {
  negation: readonly RegExp[];
  exception: readonly RegExp[];
  condition: readonly RegExp[];
  /** Opens a sentence that takes back part of the one before it. */
  turn: readonly RegExp[];
  /** Opens a sentence that goes on from the one before it. */
  echo: readonly RegExp[];
};

/** Words that count for less in a question than their rarity would make them. */
export type LightWords = {
  /** They frame a question, and are not what it is about. */
  framing: string;
  /** A question and its answer seldom share them, since each has many ways of saying them. */
  vague: string;
  /** They could stand in a question on any subject, so a text may well answer without them. */
  plain?: string;
};

/**
 * All that Pincite knows of one language. Lists of words are parted by spaces. Whatever is left out is not recognised
 * in that language, or is said in English. Names of months and currencies come from Intl.
 */
export type Language = {
  /** ISO 639-1. */
  code: string;
  /** ISO 639-3, for a language that is told apart from others. Each one more makes short texts less sure. */
  detectedAs?: string;
  /** It is told only in a text of some length, such as a document. */
  onlyLongTexts?: true;
  /** Short words that are frequent in this language and rare in the others. */
  tellingWords?: string;
  /** The name of its stemmer in @orama/stemmers. */
  stemmer?: string;
  /** What to do to a word before the stemmer sees it. */
  beforeStemming?: (word: string) => string;
  /** Function words and question words, without accents. Packaged lists also drop words that the law turns on. */
  stopWords?: string;
  lightWords?: LightWords;
  /** Lines of everyday words, " = ", and what legislation says instead. */
  glossary?: string;
  /** Words whose full stop ends no sentence. */
  abbreviations?: string;
  numbers?: NumberSpelling;
  /** From the first. A "/" parts other forms of the same one. */
  ordinals?: string;
  /** Words that stand for a number only in a heading: "Part One", "Article unique". */
  headingNumbers?: Record<string, number>;
  /** The locale of its dates and lists, where its code alone gives another style. */
  locale?: string;
  /** Whether chrono-node reads its dates, such as "last Friday". */
  hasChrono?: true;
  /** Words that chrono-node lacks, with the English that it reads in their place. */
  dayWords?: Record<string, string>;
  units?: UnitWords;
  qualifiers?: Qualifiers;
  cues?: Cues;
  /** Pincite's own fixed sentences. */
  phrases?: Record<Phrase, string>;
};
