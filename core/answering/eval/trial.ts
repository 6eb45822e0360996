import { isWithin } from "../../law/path.ts";
import { flatten } from "../../law/provision.ts";
import type { Links, LinkTarget } from "../../library/access/links.ts";
import type { Catalog } from "../../library/catalog.ts";
import type { Library } from "../../library/library.ts";
import { silentLog } from "../../log.ts";
import { ModelError } from "../../models/model-error.ts";
import { patientChat, type WaitListener } from "../../models/patient-chat.ts";
import type { ChatModel, Usage } from "../../models/ports.ts";
import type { Search } from "../../search/search.ts";
import type { Answer, Answerer, Source } from "../answer.ts";
import { findHits } from "../hits.ts";
import { type Grade, grade } from "./grade.ts";
import type { EvalQuestion } from "./questions.ts";

/** `chat` grades answers that have a reference. */
export type EvalParts = { library: Library; search: Search; links: Links; answerer: Answerer; chat?: ChatModel };

/** What came of one question. `right` has, for each hit or source, the expected provisions that it is in. */
export type Trial = {
  question: EvalQuestion;
  search: { paths: string[]; right: string[][]; ms: number };
  asked?: { answer: Answer; right: string[][]; trueQuotes: number; ms: number; grade?: Grade; gradeFailed?: boolean };
};

export type TrialOptions = {
  catalog: Catalog;
  limit: number;
  searchOnly: boolean;
  gradingUsage: Usage;
  onWait: WaitListener;
};

export async function runTrial(parts: EvalParts, question: EvalQuestion, options: TrialOptions): Promise<Trial> {
  const { catalog, limit, onWait } = options;
  const filters = { in: question.in, asOf: question.asOf };
  const rightOf = (found: { path: string; target: LinkTarget }[]): Promise<string[][]> =>
    Promise.all(found.map((each) => expectedAround(parts.library, each, question.expect)));

  const [{ hits }, searchMs] = await timed(() =>
    findHits(parts, { query: question.question, catalog, filters, limit }),
  );
  const search = { paths: hits.map(({ path }) => path), right: await rightOf(hits), ms: searchMs };
  if (options.searchOnly) return { question, search };

  const [answer, ms] = await timed(() => parts.answerer({ text: question.question, catalog, filters, onWait }));
  const truths = await Promise.all(answer.sources.map((source) => isTrueQuote(parts.library, source)));
  const asked: Trial["asked"] = {
    answer,
    right: await rightOf(answer.sources),
    trueQuotes: truths.filter(Boolean).length,
    ms,
  };
  try {
    if (parts.chat && question.answer) {
      const chat = patientChat(parts.chat, onWait, silentLog);
      asked.grade = await grade(chat, question.question, question.answer, answer, options.gradingUsage);
    }
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    asked.gradeFailed = true;
  }
  return { question, search, asked };
}

async function timed<T>(work: () => Promise<T>): Promise<[T, number]> {
  const started = performance.now();
  return [await work(), performance.now() - started];
}

/** A source also counts for an expected point that it quotes as part of a list. */
async function expectedAround(
  library: Library,
  { path, target }: { path: string; target: LinkTarget },
  expect: string[],
): Promise<string[]> {
  const outline = await library.outline(target.readingId);
  const prefix = path.slice(0, path.length - target.path.length);
  const locals = [
    target.path,
    ...(target.spans ?? []).map((span) => span.path).filter((each) => !isWithin(target.path, each)),
  ];
  const names = locals.flatMap((local) => [
    local,
    prefix + local,
    ...outline.ancestors(local).map((above) => above.path),
  ]);
  const ids = locals.map((local) => outline.get(local)?.id);
  return expect.filter((wanted) => ids.includes(wanted) || names.some((name) => isWithin(name, wanted)));
}

/** Reads the quote back against the stored tree, by other code than cut it. */
async function isTrueQuote(library: Library, { quote, target }: Source): Promise<boolean> {
  const outline = await library.outline(target.readingId);
  const provision = outline.get(target.path);
  const plain = (text: string): string => text.replace(/[^\p{L}\p{N}]+/gu, "");
  const provisions = provision ? [...outline.ancestors(target.path), ...flatten([provision])] : [];
  const stored = provisions.map(({ number = "", heading = "", text }) => plain(number + heading + text)).join("");
  const pieces = quote.split(/[…\n]/).map(plain).filter(Boolean);
  return pieces.length > 0 && pieces.every((piece) => stored.includes(piece));
}
