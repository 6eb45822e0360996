import type { ApprovedAnswer, Source } from "../answering/answer.ts";
import type { AnswerRecord } from "./answer-records.ts";
import { afterCite, approvalLine, nearestLabel } from "./source-line.ts";

/** A conversation as Markdown. `linkOf` gives a source's address, or nothing where none may be shown. */
export function transcript(
  turns: readonly AnswerRecord[],
  linkOf: (source: Source) => string | undefined,
  notice?: string,
): string {
  const blocks = turns.flatMap(({ question, answer, createdAt }) => [
    `## ${plain(question.replace(/\s+/g, " "))}`,
    `*${createdAt.slice(0, 16).replace("T", " ")} UTC*`,
    ...(answer.approved ? approvedBlocks(answer.approved, linkOf) : []),
    // Markdown would run the points of a list into one line.
    plain(answer.text).replaceAll("\n• ", "\n- "),
    ...answer.notices.map(plain),
    ...answer.sources.flatMap((source, place) => sourceBlocks(source, `**\\[${place + 1}\\]** `, linkOf(source))),
    ...(answer.nearest.length > 0 ? [`*${nearestLabel(answer)}*`] : []),
    ...answer.nearest.flatMap((source) => sourceBlocks(source, "", linkOf(source), source.heading)),
  ]);
  return `${["# Pincite conversation", ...blocks, ...(notice ? ["---", plain(notice)] : [])].join("\n\n")}\n`;
}

function approvedBlocks(approved: ApprovedAnswer, linkOf: (source: Source) => string | undefined): string[] {
  return [
    `**Approved answer:** ${plain(approved.text)}`,
    `*${plain(approvalLine(approved))}*`,
    ...approved.sources.flatMap((source) => sourceBlocks(source, "", linkOf(source))),
    "**What I found myself:**",
  ];
}

function sourceBlocks(source: Source, mark: string, url?: string, heading = ""): string[] {
  const cite = url ? `[${plain(source.cite)}](<${url.replace(/[<>\s]/g, encodeURIComponent)}>)` : plain(source.cite);
  const printedPage = source.printedPage && plain(source.printedPage);
  const details = [heading, `version ${source.version.id}`, ...source.remarks].map(plain);
  const about = afterCite({ ...source, printedPage }, details);
  return [`${mark}${cite}${about}`, ...(source.quote ? [`> ${plain(source.quote).replaceAll("\n", "\n> ")}`] : [])];
}

/** Words from people, documents and models must not become links, pictures, HTML or headings. */
function plain(text: string): string {
  return text
    .replace(/[\\`*_[\]<>|~&#@]|:(?=\/\/)|(?<=www)\./gi, "\\$&")
    .replace(/^[ \t]+/gm, "")
    .replace(/^(\d{1,9}(?=[.)])|(?=[-+=]))/gm, "$1\\");
}
