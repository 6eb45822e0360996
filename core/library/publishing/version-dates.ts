import type { Facts } from "../../reading/document.ts";
import { today } from "../instrument.ts";
import type { VersionRow } from "../tables.ts";

export type Start = { from: string | null; assumed: boolean };

/** The date by which two files are known as the same text: the same in every language and format. */
export function statedDate(facts: Facts): string | null {
  return facts.from ?? facts.date ?? null;
}

/** When a file comes into force if no admin says. `siblings` are its instrument's versions, in order of arrival. */
export function workedOutStart(
  facts: Facts,
  language: string,
  siblings: readonly VersionRow[],
  instrumentDate: string | null,
): Start {
  const stated = statedDate(facts);
  const newLanguage = siblings.every((version) => version.language !== language);
  const twin =
    siblings.findLast((version) => stated !== null && version.stated_from === stated) ??
    (newLanguage && stated === null ? siblings.at(-1) : undefined) ??
    (newLanguage && !facts.from && stated === instrumentDate ? siblings[0] : undefined);
  if (twin) {
    // An amended text keeps its date of adoption. So a match with a text in the same language is only marked as
    // assumed.
    const mayBeAmended =
      !facts.from && siblings.some((each) => each.language === language && each.from_date === twin.from_date);
    return { from: twin.from_date, assumed: twin.from_assumed === 1 || mayBeAmended };
  }
  if (stated) return { from: stated, assumed: !facts.from };
  // An undated first text holds for every date. An undated later one is taken to replace it today.
  return siblings.length === 0 ? { from: null, assumed: false } : { from: today(), assumed: true };
}
