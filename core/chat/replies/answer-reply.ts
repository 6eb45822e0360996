import type { Source } from "../../answering/answer.ts";
import { formatDate } from "../../language/dates.ts";
import type { Links, LinkTarget } from "../../library/access/links.ts";
import type { Catalog } from "../../library/catalog.ts";
import type { Edition } from "../../library/instrument.ts";
import type { AnswerRecord } from "../../services/answer-records.ts";
import { nearestLabel } from "../../services/source-line.ts";
import { note, type ReplyBlock, type SourceCard, text } from "./reply.ts";

/** What turns a provision into a link that the readers of a chat can open. */
type Linker = { links: Links; catalog: Catalog };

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

export function versionLabel({ from, id }: { from: string | null; id: string }): string {
  return from ? `version of ${formatDate(from)}` : `version ${id.slice(0, 8)}`;
}

export function sourceCardOf(linker: Linker, source: Source, number?: number): SourceCard {
  const { cite, page, printedPage, endPage, version, remarks, quote } = source;
  const details = [versionLabel(version), ...remarks];
  return {
    kind: "citation",
    number,
    cite,
    page,
    printedPage,
    endPage,
    url: linkToSource(linker, source),
    details,
    quote,
  };
}

/** An answer with its sources, or the nearest provisions when there is none. */
export function answerBlocks(linker: Linker, { answer }: AnswerRecord): ReplyBlock[] {
  const quotedAbove = answer.mode === "quoted";
  return [
    text(answer.text),
    ...answer.notices.map((notice) => text(notice)),
    ...answer.sources.map((source, place) => ({ ...sourceCardOf(linker, source, place + 1), quotedAbove })),
    ...(answer.nearest.length > 0 ? [note(nearestLabel(answer))] : []),
    ...answer.nearest.map((source) => withHeading(sourceCardOf(linker, source), source)),
  ];
}

function withHeading(card: SourceCard, { heading }: Source): SourceCard {
  return heading ? { ...card, details: [heading, ...card.details] } : card;
}
