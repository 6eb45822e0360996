import { findWrittenDates, firstDate, isoDate } from "../../language/dates.ts";
import { cue, wholeWords } from "../../language/languages.ts";
import { oneOf, pattern, WORD_START } from "../../language/pattern.ts";
import { hasKindWord } from "../../language/title-words.ts";
import type { Front } from "./front.ts";
import { isLegislation } from "./kinds.ts";

type Dated = { date: string; before: string; after: string };

/** A longer line is a sentence, whose date may be of anything. */
const LONGEST_LINE = 110;
/** An undescribed date counts only near the title. */
const TOP_LINES = 12;

/** It may come after many pages of contents. */
const ASSENT_WITHIN = 40_000;

const OTHER = wholeWords("otherDate");
const OWN = pattern("iu")`(?:^|[\[(,] ?|${WORD_START})${cue("ownDate")}(?: on)?(?: the)?[ :-]*$`;
const AS_OF = pattern("iu")`${WORD_START}${cue("textAsOf")}[ :]*$`;
const UNDESCRIBED = pattern("iu")`^${oneOf(
  /\P{L}*/u, // [26th March 2031]
  /\p{Lu}[\p{L} ]{2,20}, ?(?:the |le |den |dnia )?/u, // New Delhi, the
  /\S+\d /, // a reference number on the same line
)}$`;
/** An act gives the day of its assent in brackets, after its long title. */
const ASSENT = /\[\d{1,2}\w\w [^\]]{8,20}\]/;
const IN_FORCE = pattern("mu")`^${cue("inForceOn")}(\d[^,;]{6,24}(?:, \d{4})?)(?: in Kraft)?\.$`;
const NUMERIC = pattern("gu")`(?<![\d./])${oneOf(
  /(?<year>\d{4}) ?[年년.-] ?(?<month>\d{1,2}) ?[月월.-] ?(?<day>\d{1,2})/, // 2031年3月4日
  /(?<first>\d{1,2})(?<mark>[./])(?<second>\d{1,2})[./](?<last>\d{4})/, // 4.3.2031
)}(?!\d)`;

/** The day on which a document was adopted, issued or delivered, and never that of a hearing, an update or a print-out. */
export function ownDate(front: Front, title: string, type: string): string | undefined {
  const dates = datesOnCover(front).filter(({ before }) => !OTHER.test(before));
  const titleYear = /(?<![\d/-])(?:1[6-9]|2[01])\d\d$/.exec(title)?.[0];
  const fitsTitle = ({ date }: Dated): boolean =>
    !titleYear || !isLegislation(type) || Math.abs(Number.parseInt(date, 10) - Number(titleYear)) <= 1;
  const isInTitle = ({ before }: Dated): boolean => hasKindWord(before) && /\d\)?,? \p{L}{2,3} $/u.test(before);
  const labelled = dates.filter((each) => OWN.test(each.before) || isInTitle(each));
  const plain = datesOnCover(front, TOP_LINES).filter(
    ({ before, after }) => UNDESCRIBED.test(before) && !OTHER.test(before) && !OTHER.test(after.split("(")[0] ?? ""),
  );
  const assented = isLegislation(type)
    ? datesIn((ASSENT.exec(front.text) ?? ASSENT.exec(front.body.slice(0, ASSENT_WITHIN)))?.[0] ?? "", front.language)
    : [];
  return dateInNumberedTitle(front, title) ?? [...labelled, ...assented, ...plain].find(fitsTitle)?.date;
}

/** The year is in the number, and the day after it: "Ley 5/2031, de 4 de marzo", or "(Marzo 4)" on the next line. */
function dateInNumberedTitle({ text }: Front, title: string): string | undefined {
  const [, year, day, month] = /^\D{3,30}\d+(?:\/| de )(\d{4})(?:, de (\d{1,2}) de (\p{L}+))?/u.exec(title) ?? [];
  const [, bracketedMonth, bracketedDay] = /^\((\p{L}+) (\d{1,2})\)$/mu.exec(text) ?? [];
  return year && firstDate(`${day ?? bracketedDay} ${month ?? bracketedMonth} ${year}`);
}

/** The date from which this text says that it holds: a consolidation's, or its one day of entry into force. */
export function startDate(front: Front, jurisdiction: string | undefined): string | undefined {
  const isMonthFirst = jurisdiction?.startsWith("US") ?? false;
  const lines = [...labelledLines(front), ...front.heads];
  const consolidated = lines
    .flatMap((line) => datesIn(line, front.language, isMonthFirst))
    .find(({ before }) => AS_OF.test(before) || (isMonthFirst && before === "effective "));
  const stated = front.provisions.map(({ text }) => IN_FORCE.exec(text.slice(0, 400))?.[1]).filter(Boolean);
  return consolidated?.date ?? (stated.length === 1 ? firstDate(stated[0] ?? "") : undefined);
}

/** Whether a line gives this date, and does not say that it is of something else. */
export function givesOwnDate(line: string, date: string, language: string): boolean {
  return datesIn(line, language).some((each) => each.date === date && !OTHER.test(each.before));
}

function datesOnCover(front: Front, most?: number): Dated[] {
  return labelledLines(front, most).flatMap((line) => datesIn(line, front.language));
}

/** The cover's short lines, each with the label that stands on the line before it. */
export function labelledLines({ cover }: Front, most?: number): string[] {
  return cover.slice(0, most).map(({ text }, at) => {
    const above = cover[at - 1]?.text ?? "";
    const isLabel =
      above.length < 30 && !/\d/.test(above) && (above.endsWith(":") || OWN.test(above) || OTHER.test(above));
    const start = text.length > LONGEST_LINE ? (/^[^(]{8,40}(?=\()|\[[^\]]{8,40}\]$/.exec(text)?.[0] ?? "") : text;
    return isLabel && /^\p{L}* ?\d/u.test(start) ? `${above} ${start}` : start;
  });
}

function datesIn(line: string, language: string, isMonthFirst = false): Dated[] {
  const numeric = [...line.matchAll(NUMERIC)].flatMap(({ 0: text, index: start, groups = {} }) => {
    const { year, month, day, first, mark, second, last } = groups;
    // In English, 03/04/2031 is read both ways.
    const isDayFirst = !isMonthFirst && (mark === "." || language !== "en" || Number(first) > 12);
    const date = year
      ? isoDate(year, month, day)
      : isDayFirst
        ? isoDate(last, second, first)
        : (isMonthFirst || Number(second) > 12) && isoDate(last, first, second);
    return date ? { date, start, end: start + text.length } : [];
  });
  return [...findWrittenDates(line), ...numeric]
    .sort((a, b) => a.start - b.start)
    .map(({ date, start, end }) => ({ date, before: line.slice(0, start), after: line.slice(end) }));
}
