import type { ApprovedAnswer, Source } from "../../answering/answer.ts";
import { chatPhrase, translated } from "../../language/chat-languages.ts";
import { formatDate } from "../../language/dates.ts";
import type { Links, LinkTarget } from "../../library/access/links.ts";
import type { Catalog } from "../../library/catalog.ts";
import type { Edition } from "../../library/instrument.ts";
import type { AnswerRecord } from "../../services/answer-records.ts";
import { approvalLine, nearestLabel } from "../../services/source-line.ts";
import { bold, note, type ReplyBlock, type SourceCard, text } from "./reply.ts";

/** What turns a provision into a link that the readers of a chat can open. */
export type Linker = { links: Links; catalog: Catalog; language?: string };

export function linkToSource({ links, catalog }: Linker, source: Source): string | undefined {
  return links.shareable(source.target, catalog.edition(source.version.id)?.instrument.officialUrl ?? null);
}

export function linkInto(
  links: Links,
  { instrument, version }: Edition,
  path = "",
  more: Partial<LinkTarget> = {},
): string | undefined {
  return links.shareable({ readingId: version.readingId, path, ...more }, instrument.officialUrl);
}

export function versionLabel({ from, id }: { from: string | null; id: string }, language = "en"): string {
  return from
    ? chatPhrase(language, "versionOf", formatDate(from, language))
    : chatPhrase(language, "versionId", id.slice(0, 8));
}

export function sourceCardOf(linker: Linker, source: Source, number?: number): SourceCard {
  const { language = "en" } = linker;
  const { cite, page, printedPage, endPage, version, remarks, quote } = source;
  const details = [versionLabel(version, language), ...remarks.map((remark) => translated(remark, language))];
  const url = linkToSource(linker, source);
  return { kind: "citation", number, cite, page, printedPage, endPage, url, details, quote, language };
}

/** An answer with its sources, or the nearest provisions when there is none. An approved answer goes before it. */
export function answerBlocks(linker: Linker, { answer }: AnswerRecord): ReplyBlock[] {
  const quotedAbove = answer.mode === "quoted";
  return [
    ...(answer.approved ? approvedBlocks(linker, answer.approved) : []),
    text(answer.text),
    ...answer.notices.map((notice) => text(notice)),
    ...answer.sources.map((source, place) => ({ ...sourceCardOf(linker, source, place + 1), quotedAbove })),
    ...(answer.nearest.length > 0 ? [note(nearestLabel(answer, linker.language))] : []),
    ...answer.nearest.map((source) => withHeading(sourceCardOf(linker, source), source)),
  ];
}

function approvedBlocks(linker: Linker, approved: ApprovedAnswer): ReplyBlock[] {
  const { language = "en" } = linker;
  return [
    text(bold(chatPhrase(language, "approvedAnswer")), "\n", approved.text),
    note(approvalLine(approved, language)),
    ...approved.sources.map((source) => sourceCardOf(linker, source)),
    text(bold(chatPhrase(language, "ownAnswer"))),
  ];
}

function withHeading(card: SourceCard, { heading }: Source): SourceCard {
  return heading ? { ...card, details: [heading, ...card.details] } : card;
}
