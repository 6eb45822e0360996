import type { Source } from "../answering/answer.ts";
import { citePage } from "../law/citing/cite.ts";
import type { AnswerRecord } from "./answer-records.ts";

/** A conversation as Markdown. `linkOf` gives a source's address, or nothing where none may be shown. */
export function transcript(
  turns: readonly AnswerRecord[],
  linkOf: (source: Source) => string | undefined,
  notice?: string,
): string {
  const blocks = turns.flatMap(({ question, answer, createdAt }) => [
    `## ${plain(question.replace(/\s+/g, " "))}`,
    `*${createdAt.slice(0, 16).replace("T", " ")} UTC*`,
    plain(answer.text),
    ...answer.notices.map(plain),
    ...answer.sources.flatMap((source, place) => sourceBlocks(source, place + 1, linkOf(source))),
  ]);
  return `${["# Pincite conversation", ...blocks, ...(notice ? ["---", plain(notice)] : [])].join("\n\n")}\n`;
}

function sourceBlocks(source: Source, number: number, url?: string): string[] {
  const cite = url ? `[${plain(source.cite)}](<${url.replace(/[<>\s]/g, encodeURIComponent)}>)` : plain(source.cite);
  const page = citePage(source);
  const about = [page, `version ${source.version.id}`, ...source.remarks].filter(Boolean).join(" · ");
  return [`**\\[${number}\\]** ${cite}, ${plain(about)}`, `> ${plain(source.quote).replaceAll("\n", "\n> ")}`];
}

/** Words from people, documents and models must not become links, pictures, HTML or headings. */
function plain(text: string): string {
  return text
    .replace(/[\\`*_[\]<>|~&#@]|:(?=\/\/)|(?<=www)\./gi, "\\$&")
    .replace(/^[ \t]+/gm, "")
    .replace(/^(\d{1,9}(?=[.)])|(?=[-+=]))/gm, "$1\\");
}
