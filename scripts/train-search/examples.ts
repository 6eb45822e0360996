import type { Outline } from "../../core/law/outline.ts";
import { perOutline } from "../../core/law/per-outline.ts";
import type { FindParts } from "../../core/search/find.ts";
import { pointersIn } from "../../core/search/question/pointers.ts";
import { type Candidate, gather } from "../../core/search/ranking/candidates.ts";
import { priorOf } from "../../core/search/ranking/priors.ts";
import { type Observed, observe } from "../../core/search/ranking/ranking.ts";
import { Retriever } from "../../core/search/retriever.ts";
import { snippetsOf } from "../../core/search/text/snippets.ts";
import type { Exam, Labelled } from "./question-set.ts";

/** One question with its candidates, just as a search would see them. */
export type Example = Labelled &
  Observed & {
    /** The set's name, with " (excerpts)" for those. */
    group: string;
    candidates: Candidate[];
    /** What `expect` would call each candidate. */
    labels: string[];
    /** What is added to each candidate's score, apart from the model. */
    lifts: number[];
    /** Whether `expect` has ids of passages, all of which are wanted; or articles, any of which will do. */
    wantsAll: boolean;
  };

const pathsOf = perOutline((outline) => Array.from(snippetsOf(outline.roots), ({ path }) => path));

export async function examplesOf(
  parts: FindParts,
  { questions, instruments }: Exam,
  group: string,
): Promise<Example[]> {
  const { library, store } = parts;
  const scope = { library, catalog: await library.catalog(), filters: { in: instruments } };
  const selection = scope.catalog.select(scope.filters);
  const glossary = await parts.adminGlossary();
  const examples: Example[] = [];
  for (const { question, expect } of questions) {
    const pointers = await pointersIn(scope, selection, question);
    const retriever = await Retriever.open(parts, selection);
    const query = await retriever.prepare(pointers.text, { glossary });
    const wanted = { readingIds: retriever.scope.readingIds, limit: 10, cited: pointers.cited };
    const gathered = await gather(retriever, store, query, wanted);
    if (retriever.notices.size > 0) throw new Error([...retriever.notices].join(" "));
    const { candidates } = gathered;
    const named = [];
    for (const { readingId, snippet } of candidates) named.push(labelOf(await library.outline(readingId), snippet));
    const [labels, wantsAll] = [named.map(({ label }) => label), named.some(({ isId }) => isId)];
    const observed = observe(gathered, query);
    const lifts = candidates.map(
      (candidate, place) => priorOf(candidate, observed.features[place] ?? {}) + pointers.liftOf(candidate),
    );
    examples.push({ question, expect, group, candidates, labels, lifts, wantsAll, ...observed });
  }
  return examples;
}

function labelOf(outline: Outline, snippet: number): { label: string; isId: boolean } {
  const path = pathsOf(outline)[snippet] ?? "";
  const id = outline.get(path)?.id;
  return { label: id ?? path.split("/")[0] ?? "", isId: id !== undefined };
}
