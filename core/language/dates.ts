import { withoutAccents } from "./accents.ts";
import { cue, LANGUAGES, languageOf } from "./languages.ts";
import { once, pattern, wordList } from "./pattern.ts";

export type WrittenDate = { date: string; start: number; end: number };

const ENGLISH_MONTHS = wordList(
  "january february march april may june july august september october november december",
);

const monthsByLanguage = new Map<string, string[]>();

/** A language's twelve months as they stand in a date, in lower case. Slavic months have another form there. */
export function monthNames(language: string, month: "long" | "short" = "long"): string[] {
  // Intl takes longer to start than all the rest of a look-up, and most dates are in English.
  if (language === "en" && month === "long") return ENGLISH_MONTHS;
  const key = `${language} ${month}`;
  const known = monthsByLanguage.get(key);
  if (known) return known;
  const format = new Intl.DateTimeFormat(language, { day: "numeric", month, timeZone: "UTC" });
  const names = Array.from({ length: 12 }, (_, index) => {
    const name = format.formatToParts(Date.UTC(2000, index, 15)).find(({ type }) => type === "month");
    return (name?.value ?? "").toLowerCase().replace(/\.$/, "");
  });
  monthsByLanguage.set(key, names);
  return names;
}

/** 3 for "March", "marzo" or "marts", and 0 for any other word. Intl is slow to start, so it stops at the first. */
export function monthOf(word: string): number {
  if (!word) return 0;
  const wanted = withoutAccents(word.toLowerCase());
  for (const { code, units } of LANGUAGES) {
    const at = units ? monthNames(code).findIndex((name) => withoutAccents(name) === wanted) : -1;
    if (at >= 0) return at + 1;
  }
  return 0;
}

/** The ISO form of a day, or nothing if the calendar has no such day. */
export function isoDate(year?: number | string, month?: number | string, day?: number | string): string | undefined {
  const date = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  const isReal = date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
  return isReal && Number(year) >= 1000 && Number(year) <= 9999 ? date.toISOString().slice(0, 10) : undefined;
}

const writtenDate = once(() => {
  const joint = `(?:${cue("dateJoint")} )?`;
  const dayFirst = String.raw`(\d{1,2})${cue("daySuffix")}?\s${joint}(\p{L}{3,12})`; // 25th day of May, 25. Mai
  const monthFirst = String.raw`(?<!\p{L})(\p{L}{3,12})\s(\d{1,2})`; // January 1
  return pattern("giu")`(?<!\d)(?:${dayFirst}|${monthFirst}),?(?:\s|(?<=,))${joint}(\d{4})(?!\d)`;
});

/** The whole dates in a text whose month is a word: "25 May 2018", "25 de mayo de 2018", "January 1, 2020". */
export function findWrittenDates(text: string): WrittenDate[] {
  return [...text.matchAll(writtenDate())].flatMap((found) => {
    const date = isoDate(found[5], monthOf(found[2] ?? found[3] ?? ""), found[1] ?? found[4]);
    return date ? [{ date, start: found.index, end: found.index + found[0].length }] : [];
  });
}

export function firstDate(text: string): string | undefined {
  return findWrittenDates(text)[0]?.date;
}

const formats = new Map<string, Intl.DateTimeFormat>();

/** "25 May 2018" for "2018-05-25", in a language that Pincite speaks or else in English. */
export function formatDate(iso: string, language = "en"): string {
  const { code, locale = code } = languageOf(languageOf(language).phrases ? language : "en");
  const [year, month = 0, day] = iso.split("-").map(Number);
  if (code === "en" && day)
    return `${day} ${ENGLISH_MONTHS[month - 1]?.replace(/^./, (first) => first.toUpperCase())} ${year}`;
  const format = formats.get(code) ?? new Intl.DateTimeFormat(locale, { dateStyle: "long", timeZone: "UTC" });
  formats.set(code, format);
  return /^\d{4}-\d\d-\d\d$/.test(iso) ? format.format(new Date(iso)) : iso;
}
