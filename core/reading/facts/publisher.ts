import { initialsOfTitle } from "../../language/title-words.ts";
import type { Front } from "./front.ts";
import { roleOf } from "./line-roles.ts";

/** Enough to meet the publisher's initials in a sentence. */
const SAMPLE = 30_000;
/** Further down, a cover names other bodies than its own. */
const TOP_LINES = 4;
const SERIES_FILE = /^([a-z]{3,6})[ _-]?(?!(?:19|20)\d\d)(\d{2,4})\.\w+$/i;
const COMPANY = /^(\S+(?: \S+){0,2}?),? (?:Ltd|Limited|LLC|Inc|plc|Corp|Corporation|GmbH)\.?$/i;

/** Whom the cover or the running heads name: a body by its initials, where the text uses them, or a company. */
export function publisherOf({ cover, heads, body }: Front, references: readonly string[]): string | undefined {
  const mastheads = [
    ...cover.filter(({ role }) => role === "masthead").map(({ text }) => text),
    ...heads.filter((text) => roleOf({ text, size: 1, prominent: true }) === "masthead"),
  ];
  const candidates = [
    ...references.map((each) => /^[A-Z]+(?=\/)/.exec(each)?.[0] ?? ""),
    ...mastheads.map(initialsOfTitle),
  ];
  const words = new Set(body.slice(0, SAMPLE).match(/\b[A-Z]{3,6}\b/g));
  return (
    candidates.find((initials) => words.has(initials)) ?? mastheads.map((text) => COMPANY.exec(text)?.[1]).find(Boolean)
  );
}

/**
 * A paper's number in its publisher's series may stand only in the name of its file, as in "hcls239.pdf". It counts
 * where the letters are the initials of a line at the top of the cover.
 */
export function seriesInFileName({ cover }: Front, fileName: string): string[] {
  const [, letters = "", number] = SERIES_FILE.exec(fileName) ?? [];
  const initials = letters.toUpperCase();
  const isIssuer = cover.slice(0, TOP_LINES).some(({ text }) => initialsOfTitle(text) === initials);
  return number && isIssuer ? [`${initials} ${number}`] : [];
}
