import { branchesOf, cue, wholeWords } from "../../language/languages.ts";
import { pattern, WORD_END, WORD_START } from "../../language/pattern.ts";

export type Wanted = "duration" | "amount" | "date";

/** What shape of answer a question asks for. */
export type Intent = {
  /** A whole list or table, not its best line. */
  list: boolean;
  /** The list is what something must contain. */
  contents: boolean;
  wants: Wanted[];
  /** "When must…?" is answered by a time or by a condition. */
  when: boolean;
  /** "Do we need…?" is answered by what shall be done, not by what may. */
  duty: boolean;
  /** It asks for the top of a scale of sums. */
  highest: boolean;
  /** Words that it may be asking the meaning of. */
  terms: string[];
  /** It asks for a meaning, whether or not its term could be picked out. */
  meaning: boolean;
};

const DETERMINER = `${cue("determiner")}?`;

const LIST = pattern("iu")`${cue("asksList")}`;

const CONTENTS = pattern("iu")`${cue("asksContents")}`;
const WHEN = pattern("iu")`^${cue("asksWhen")}${WORD_END}`;
const DUTY = wholeWords("asksDuty");
const HIGHEST = wholeWords("asksHighest");
/** The maximum for one offence is that offence's tier, not the top one. "For a company" names no offence. */
const NAMES_OFFENCE = pattern("iu")`${WORD_START}${cue("forOffence")} (?!${DETERMINER}${cue("party")}${WORD_END})`;
const SHAPE_WORDS = pattern("giu")`${wholeWords("shapeWord")}`;

const WANTS: Record<Wanted, RegExp> = {
  duration: wholeWords("asksDuration"),
  amount: wholeWords("asksAmount"),
  date: wholeWords("asksDate"),
};

const MEANING_OF = branchesOf("asksMeaningOf").map((branch) => pattern("iu")`${branch}`);
const MEANING = pattern("iu")`${cue("asksMeaning")}`;
const LEADING = pattern("iu")`^${DETERMINER}`;

const TRAILING = pattern("iu")` ${cue("afterTerm")}${WORD_END}.*$`;

export function intentOf(question: string): Intent {
  const text = question.slice(0, 400).replace(/[¿¡]/g, "").replace(/[‐‑]/g, "-").replace(/\s+/g, " ").trim();
  const wants = (Object.keys(WANTS) as Wanted[]).filter((wanted) => WANTS[wanted].test(text));
  const asked =
    MEANING_OF.map((branch) => branch.exec(text.replace(/[?.! ]{1,9}$/, "")))
      .find(Boolean)
      ?.slice(1)
      .map((words) => words.replace(LEADING, "")) ?? [];
  const terms = asked.flatMap((words) => [
    /[‘“"«„]([^’”"»“]+)/u.exec(words)?.[1] ?? words,
    words.replace(TRAILING, ""),
  ]);
  const contents = wants.length === 0 && CONTENTS.test(text);
  return {
    list: contents || (wants.length === 0 && LIST.test(text)),
    contents,
    wants,
    when: wants.length === 0 && WHEN.test(text),
    duty: DUTY.test(text),
    highest: wants.includes("amount") && HIGHEST.test(text) && !NAMES_OFFENCE.test(text),
    terms: [...new Set(terms)],
    meaning: MEANING.test(text),
  };
}

const ASKS_FOR_GIST = pattern("iu")`^(?:[^\p{L}\p{N}]|${wholeWords("gistWord")})*$`;

/** Whether these words, which stood around a citation, ask for no more than the provision itself. */
export function asksForGist(words: string): boolean {
  return words.length < 100 && ASKS_FOR_GIST.test(words);
}

/** A follow-up without the words that only ask for a shape: nothing is left of "how long?". */
export function withoutShapeWords(text: string): string {
  return [...Object.values(WANTS), SHAPE_WORDS].reduce((rest, words) => rest.replace(words, " "), text);
}

/** The words by which a question asks for a figure: "deadline", "how much". */
export function figureWordsOf(text: string): string[] {
  return Object.values(WANTS).flatMap((words) => words.exec(text)?.[0] ?? []);
}
