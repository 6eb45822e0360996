import { createRequire } from "node:module";
import type { Chrono } from "chrono-node";
import { PinciteError } from "../errors.ts";
import { findWrittenDates, formatDate, isoDate, monthOf } from "../language/dates.ts";
import { cue, LANGUAGES, wholeWords } from "../language/languages.ts";
import { pattern } from "../language/pattern.ts";

/* Dates as people type them. */

/** A date at the start of a text. `problem` is a question to ask back, where there is no one day that it means. */
export type TypedDate = { length: number } & (
  | { date: string; problem?: undefined }
  | { date?: undefined; problem: string }
);

/** The date that a question is asked for. `rest` is the question without those words. */
export type AsOf = { asOf?: string; problem?: string; rest: string };

const ISO = /^(\d{4})([-/.])(\d{1,2})\2(\d{1,2})(?:[T ]\d\d:\d\d[\d:.]{0,10}(?:Z|[+-]\d\d:?\d\d)?)?(?!\d)/;
const NUMERIC = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d\d)(?![\d/]|\.\d)/;
const MONTH_OR_YEAR = /^(?:(\p{L}{3,10}) (?:de |of )?)?((?:1[6-9]|2[01])\d\d)(?![\d/]|[-.]\d)/u;

/** These say that a date is the one to answer for. */
const AS_OF = pattern("giu")`(?<!\p{L})${cue("asOf")} ?${cue("the")}?`;
/** These say so only where they open the question, or where it asks about the past. */
const ON = pattern("giu")`(?<!\p{L})${cue("onDate")} (?:the )?(?=\d|\p{L}+ \d)`;
const ASKS_ABOUT_THEN = wholeWords("asksAboutThen");
const QUESTION_FOLLOWS = pattern("iu")`^,? ${cue("questionStart")}`;
const DAY_WORDS = LANGUAGES.flatMap(({ dayWords = {} }) => Object.entries(dayWords));

let parsers: Chrono[] | undefined;

/** Loading all of chrono's languages takes longer than most commands, so only these are, and only when needed. */
function chronoParsers(): Chrono[] {
  const load = createRequire(import.meta.url);
  parsers ??= LANGUAGES.filter(({ hasChrono }) => hasChrono).map(
    ({ code }) => (load(`chrono-node/${code}`) as { casual: Chrono }).casual,
  );
  return parsers;
}

/** The date that a text starts with. A month or a year alone means its last day, or today if that is earlier. */
export function dateAtStart(text: string, now = new Date(), edge: "first" | "last" = "last"): TypedDate | undefined {
  const day = (length: number, date: string | undefined): TypedDate =>
    date
      ? { length, date }
      : { length, problem: `There is no such day as "${text.slice(0, length)}". Give a date such as 2024-03-01.` };
  const iso = ISO.exec(text);
  if (iso) return day(iso[0].length, isoDate(Number(iso[1]), Number(iso[3]), Number(iso[4])));
  const numeric = NUMERIC.exec(text);
  if (numeric) {
    const [first, second, written] = [Number(numeric[1]), Number(numeric[3]), Number(numeric[4])];
    const year = written < 100 ? written + (written < 70 ? 2000 : 1900) : written;
    // With full stops, the day comes first everywhere.
    const [one, other] = new Set(
      [isoDate(year, second, first), numeric[2] === "." ? undefined : isoDate(year, first, second)].filter(Boolean),
    );
    if (!one || !other) return day(numeric[0].length, one);
    const problem = `Does ${numeric[0]} mean ${formatDate(one)} or ${formatDate(other)}? Write it as ${one} or ${other}.`;
    return { length: numeric[0].length, problem };
  }
  const [written] = findWrittenDates(text.slice(0, 40));
  if (written?.start === 0) return day(written.end, written.date);
  const period = MONTH_OR_YEAR.exec(text);
  const month = period?.[1] ? monthOf(period[1]) : undefined;
  if (period && month !== 0) {
    const first = isoDate(Number(period[2]), month ?? 1, 1) ?? "";
    const last = new Date(Date.UTC(Number(period[2]), month ?? 12, 0)).toISOString().slice(0, 10);
    const today = now.toISOString().slice(0, 10);
    return day(period[0].length, edge === "first" ? first : first <= today && today < last ? today : last);
  }
  if (/^\d{1,2}\.? (?:de )?\p{L}{3,10} (?:de )?\d{4}/u.test(text) && !byChrono(text, now))
    return day(/^.*?\d{4}/.exec(text)?.[0].length ?? 0, undefined);
  return byChrono(text, now);
}

function byChrono(text: string, now: Date): TypedDate | undefined {
  const [own, english] = DAY_WORDS.find(([word]) => text.toLowerCase().startsWith(word)) ?? [];
  const words = english ?? text.slice(0, 60);
  const found = chronoParsers()
    .flatMap((parser) => parser.parse(words, { instant: now, timezone: 0 }))
    .filter((result) => result.index === 0 && (result.start.isCertain("year") || result.start.isCertain("month")))
    .sort((a, b) => b.text.length - a.text.length)[0];
  if (!found) return undefined;
  const { start, text: matched } = found;
  const { length } = own ?? matched;
  if (!start.isCertain("year"))
    return { length, problem: `Which year is "${matched}" in? Give a date such as 2024-03-01.` };
  const date = isoDate(start.get("year") ?? 0, start.get("month") ?? 0, start.get("day") ?? 0);
  return date ? { length, date } : undefined;
}

/** One day as an ISO date, from a flag, a filter or a spreadsheet's cell. Throws `usage` for anything else. */
export function parseDate(text: string, now = new Date()): string {
  const typed = text.trim().replace(/\s+/g, " ").slice(0, 80);
  const found = MONTH_OR_YEAR.exec(typed)?.[0] === typed ? undefined : dateAtStart(typed, now);
  if (found?.length !== typed.length) {
    throw new PinciteError("usage", `"${typed}" is not a date. Give a day such as 2024-03-01 or "1 March 2024".`);
  }
  if (found.date === undefined) throw new PinciteError("usage", found.problem);
  return found.date;
}

/** "…as of 1 March 2024", in any supported language. Nothing where the question names no such date. */
export function findAsOf(question: string, now = new Date()): AsOf | undefined {
  const text = question.slice(0, 4000);
  const plain = [...text.matchAll(ON)].filter(
    ({ index }) => index === 0 || ASKS_ABOUT_THEN.test(text.slice(0, Math.min(index, 40))),
  );
  const firm = [...text.matchAll(AS_OF)];
  for (const cue of [...firm, ...plain].slice(0, 10)) {
    const at = cue.index + cue[0].length;
    const isFirm = firm.includes(cue);
    // "Stand" and "valid at" are ordinary words too, and chrono is slow to load.
    if (!/^as/i.test(cue[0]) && !/^(?:\p{L}+\.? (?:de )?)?\d/u.test(text.slice(at, at + 20))) continue;
    const found = dateAtStart(text.slice(at, at + 60), now);
    if (!found) continue;
    const after = question.slice(at + found.length);
    const isWholeDay = /\d\D+\d/.test(text.slice(at, at + found.length));
    // "On 3 March 2024 we lost a laptop" and "the law adopted on 27 April 2016" date an event, not the question.
    const isEvent =
      cue.index === 0
        ? !QUESTION_FOLLOWS.test(after)
        : /(?:ed|made|place) $/.test(text.slice(0, cue.index)) && !/applied $/.test(text.slice(0, cue.index));
    if (!isFirm && (!isWholeDay || isEvent || (cue.index > 0 && !/^\s*[?.]?\s*$/.test(after)))) continue;
    const rest = `${question.slice(0, cue.index).replace(/[,(]? ?$/, "")} ${after.replace(/^[,)]/, "")}`
      .replace(/ +([?.])/, "$1")
      .replace(/ {2,}/g, " ")
      .trim();
    return found.date === undefined ? { problem: found.problem, rest } : { asOf: found.date, rest };
  }
  return undefined;
}
