import { withoutAccents } from "../../language/accents.ts";
import type { Currencies } from "../../language/currencies.ts";
import { currencyNames } from "../../language/currencies.ts";
import { monthNames } from "../../language/dates.ts";
import { ENGLISH } from "../../language/en/english.ts";
import type { NumberSpelling } from "../../language/language.ts";
import { LANGUAGES } from "../../language/languages.ts";
import { numberedForms } from "../../language/ordinals.ts";
import { once, pattern, wordList } from "../../language/pattern.ts";

/** A language's spelling of figures, ready for look-up. Words are in lower case, without accents. */
export type NumberWords = Pick<NumberSpelling, "joiner" | "compounds"> & {
  values: ReadonlyMap<string, number>;
  scales: ReadonlyMap<string, number>;
  articles: ReadonlySet<string>;
  measures: ReadonlyMap<string, string>;
  months: ReadonlyMap<string, number>;
  currencies: ReadonlyMap<string, Currencies>;
};

const SPELT = LANGUAGES.flatMap(({ code, numbers }) => (numbers ? [{ code, ...numbers }] : []));

/** These hold in every language, since a figure may be in another language than the text around it. */
export const REWRITES = SPELT.flatMap(({ rewrites = [] }) => rewrites).map(([phrase, readAs]) => ({
  phrase: pattern("gu")`\b${phrase}\b`,
  readAs,
}));
export const WORKING = new Set(SPELT.flatMap(({ working }) => wordList(working)));
export const BETWEEN = new Set([
  ".",
  ...SPELT.flatMap(({ between }) => wordList(between)),
  ...wordList(ENGLISH.numbers?.working),
]);

export const numberWords = once(
  (): ReadonlyMap<string, NumberWords> => new Map(SPELT.map((each) => [each.code, wordsOf(each.code, each)])),
);

function wordsOf(
  code: string,
  { small, tens, others = {}, scales, articles, measures, joiner, compounds }: NumberSpelling,
): NumberWords {
  // Short months are everyday words in other languages: "set", "mar".
  const months = [
    monthNames(code),
    ...(code === "en" ? ["en-US", "en-GB"].map((locale) => monthNames(locale, "short")) : []),
  ];
  return {
    values: new Map([...numberedForms(small, 0), ...numberedForms(tens, 20, 10), ...Object.entries(others)]),
    scales: new Map(Object.entries(scales)),
    articles: new Set(wordList(articles)),
    joiner,
    compounds,
    measures: new Map(
      Object.entries(measures).flatMap(([measure, words]) => wordList(words).map((word) => [word, measure])),
    ),
    months: new Map(months.flatMap((names) => numberedForms(withoutAccents(names.join(" ")), 1))),
    currencies: currencyNames(code),
  };
}
