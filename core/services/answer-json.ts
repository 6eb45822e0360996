import type { Answer, ApprovedAnswer, Source } from "../answering/answer.ts";
import type { Hit, Hits } from "../answering/hits.ts";
import type { Library } from "../library/library.ts";
import { printedPageOf } from "../library/lookup/quote-page.ts";
import type { AnswerRecord } from "./answer-records.ts";

export type SourceJson = Omit<Source, "target" | "instrumentId" | "redline">;

export type AnswerJson = Omit<Answer, "sources" | "nearest" | "approved"> & {
  id: string;
  approved?: Omit<ApprovedAnswer, "sources"> & { sources: SourceJson[] };
  sources: SourceJson[];
  nearest: SourceJson[];
};

/** An answer as the command line and the API give it. */
export function answerJson({ id, answer }: Pick<AnswerRecord, "id" | "answer">): AnswerJson {
  const { status, reason, mode, text, notices, question, filters, usage } = answer;
  const [sources, nearest] = [answer.sources.map(sourceJson), answer.nearest.map(sourceJson)];
  const approved = answer.approved && { ...answer.approved, sources: answer.approved.sources.map(sourceJson) };
  return { id, status, reason, mode, approved, text, sources, nearest, notices, question, filters, usage };
}

export function sourceJson(source: Source): SourceJson {
  const { path, cite, heading, url, page, printedPage, endPage, version, quote, remarks } = source;
  return { path, cite, heading, url, page, printedPage, endPage, version, quote, remarks };
}

export type HitJson = Omit<Hit, "target"> & { printedPage?: string };

/** Hits as the command line and the API give them, each with the number that is printed on its page. */
export async function hitsJson(
  library: Library,
  { hits, notices }: Hits,
): Promise<{ hits: HitJson[]; notices: string[] }> {
  const listed: HitJson[] = [];
  for (const { target, ...hit } of hits) {
    const outline = await library.outline(target.readingId);
    listed.push({ ...hit, printedPage: printedPageOf(outline, hit.page) });
  }
  return { hits: listed, notices };
}
