import type { ApprovedAnswer } from "../answering/answer.ts";
import { chatPhrase, translated } from "../language/chat-languages.ts";
import { formatDate } from "../language/dates.ts";
import { citePage, type PagePlace } from "../law/citing/cite.ts";

/* The line that names a source, the same in the terminal, in chat, in a transcript and on the web. */

export type SourcePlace = PagePlace & { cite: string };

/** Each of `details`, such as the version or a remark, is left out if it is empty. */
type SourceDetails = readonly (string | undefined)[];

/** "GDPR Article 33(1), p. 8 (printed 17) · applies from 25 May 2018". */
export function sourceLine(source: SourcePlace, details: SourceDetails = []): string {
  return source.cite + afterCite(source, details);
}

/** The rest of the line, for a caller that marks the citation up as a link. */
export function afterCite(source: SourcePlace, details: SourceDetails = [], language = "en"): string {
  return [pageAfterCite(source, language), ...details.filter(Boolean)].join(" · ");
}

/** The page and the details, for a page that has the citation as its heading. */
export function belowCite(source: SourcePlace, details: SourceDetails = []): string {
  return [citePage(source), ...details].filter(Boolean).join(" · ");
}

/** "pp. 8–9" and "(printed from 17)". */
const PAGE_PARTS = /^\S+ \S+|\(.+\)$/g;

function pageAfterCite(source: SourcePlace, language: string): string {
  const page = citePage(source);
  if (!page) return "";
  // Text with no number or heading is cited by its page, which must not be given twice.
  const cited = /\bp\. \d+$/.exec(source.cite)?.[0];
  if (!cited) return `, ${page.replace(PAGE_PARTS, (part) => translated(part, language))}`;
  return `${page} `.startsWith(`${cited} `) ? page.slice(cited.length) : `, quoted from ${page}`;
}

/** Stands above the provisions that come with an answer that was not found, so that none is taken for the answer. */
export function nearestLabel({ reason }: { reason?: string }, language = "en"): string {
  return chatPhrase(language, reason === "ambiguous_citation" ? "choices" : "closest");
}

/** Says whose an approved answer is, and what it was written for. */
export function approvalLine(
  { by, at, question }: Pick<ApprovedAnswer, "by" | "at" | "question">,
  language = "en",
): string {
  return chatPhrase(language, "approvedFor", by, formatDate(at.slice(0, 10), language), question);
}
