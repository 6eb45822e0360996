import { messageOf } from "../errors.ts";
import { detectLanguage } from "../language/detect.ts";
import { RERANKED, type Reranker } from "../models/ports.ts";
import { everydayQueries } from "./question/everyday/queries.ts";
import type { Glossary } from "./question/glossary.ts";
import { type Pointers, pointersIn } from "./question/pointers.ts";
import { questionTerms, weightedTerms } from "./question/question.ts";
import { gather } from "./ranking/candidates.ts";
import { byDocument, byProvision, meanShares, type Ranked, shares } from "./ranking/order.ts";
import { scoreCandidates } from "./ranking/ranking.ts";
import { reranked } from "./ranking/rerank.ts";
import { type Query, Retriever, type RetrieverParts } from "./retriever.ts";
import type { Match, SearchedTerm, SearchRequest, SearchResult } from "./search.ts";
import { textForModel } from "./text/snippets.ts";

export type FindParts = RetrieverParts & { reranker?: Reranker; adminGlossary(): Promise<Glossary> };

/** One search under way. */
type Run = { parts: FindParts; request: SearchRequest; retriever: Retriever; pointers: Pointers; queries: Query[] };

type Ranking = { ranked: Ranked[]; confidence: number };

const MOST_REWRITES = 4;
const MOST_ROUNDS = 4;
/** What a match for a guessed wording counts for, beside one for the asker's own. */
const GUESS = 0.4;

export async function find(parts: FindParts, request: SearchRequest): Promise<SearchResult> {
  const { query, catalog, filters, limit, usage } = request;
  const language = request.language ?? detectLanguage(query);
  const selection = catalog.select(filters, language);
  const isEveryday = request.everyday === true && (language ?? "en") === "en";
  const scope = { library: parts.library, catalog, filters, language };
  const pointers = await pointersIn(scope, selection, query, isEveryday);
  if (pointers.alone) {
    const { matches, problems } = pointers.alone;
    const once = request.by === "document" ? firstOfEachInstrument(matches) : matches;
    const terms = (each: string): SearchedTerm[] => questionTerms(query, each).map((term) => ({ ...term, rarity: 1 }));
    return { matches: once.slice(0, limit), confidence: matches.length > 0 ? 1 : 0, notices: problems, terms };
  }

  const retriever = await Retriever.open(parts, selection);
  const glossary = await parts.adminGlossary();
  const rewrites = [...new Set(request.rewrites)]
    .filter((text) => text.trim() && text !== query)
    .slice(0, MOST_REWRITES);
  const queries = await Promise.all([
    retriever.prepare(pointers.text, { language, glossary, usage }),
    ...rewrites.map((text) => retriever.prepare(text, { language: detectLanguage(text), glossary, usage })),
  ]);
  const everyday = isEveryday ? await everydayQueries(retriever, pointers.text, queries[0]) : undefined;
  const run = { parts, request, retriever, pointers, queries: everyday?.queries ?? queries };
  const { ranked, confidence } = await (request.by === "document" ? rankDocuments(run) : rank(run));
  return {
    matches: await matchesOf(run, ranked),
    // The asker has said where to look, and that provision is there.
    confidence: pointers.cites ? Math.max(confidence, 0.75) : confidence,
    notices: [...retriever.notices],
    terms: (each) => searchedTerms({ ...run, queries }, each),
    understanding: everyday?.understanding,
  };
}

async function rank(run: Run, readingIds = run.retriever.scope.readingIds): Promise<Ranking> {
  const { parts, request, retriever, pointers, queries } = run;
  const isFirstRound = readingIds === retriever.scope.readingIds;
  const wanted = {
    readingIds,
    limit: request.limit,
    ...(isFirstRound && { named: pointers.named, cited: pointers.cited }),
  };
  const rankings: Ranked[][] = [];
  let confidence = 0;
  for (const query of queries) {
    const gathered = await gather(retriever, parts.store, query, wanted);
    const scored = scoreCandidates(gathered, query, pointers.liftOf);
    const ranked = shares(gathered.candidates, scored.scores);
    rankings.push(query.isGuess ? ranked.map((each) => ({ ...each, score: each.score * GUESS })) : ranked);
    if (!query.isGuess) confidence = Math.max(confidence, scored.confidence);
  }
  return { ranked: byProvision(meanShares(rankings)), confidence };
}

/** A few long documents may hold all the candidates, so the others are searched again until there are enough. */
async function rankDocuments(run: Run): Promise<Ranking> {
  const first = await rank(run);
  const documents = byDocument(first.ranked);
  for (let round = 1; round < MOST_ROUNDS && documents.length < run.request.limit; round++) {
    const found = new Set(documents.map(({ readingId }) => readingId));
    const others = run.retriever.scope.readingIds.filter((id) => !found.has(id));
    const more = others.length > 0 ? byDocument((await rank(run, others)).ranked) : [];
    if (more.length === 0) break;
    const last = documents.at(-1)?.score ?? 1;
    documents.push(...more.map((each) => ({ ...each, score: each.score * last })));
  }
  return { ranked: documents, confidence: first.confidence };
}

async function matchesOf({ parts, request, retriever, pointers }: Run, ranked: readonly Ranked[]): Promise<Match[]> {
  // A reranker cannot see that a provision is the one that the question cites.
  const reranker = pointers.cites ? undefined : parts.reranker;
  const best = ranked.slice(0, Math.max(request.limit, reranker ? RERANKED : 0));
  const snippets = await parts.store.snippets(best);
  let found = best.flatMap(({ readingId, score }, at) => {
    const [edition, snippet] = [retriever.scope.editions.get(readingId), snippets[at]];
    return edition && snippet ? [{ edition, snippet, score }] : [];
  });
  try {
    if (reranker && found.length > 1)
      found = await reranked(reranker, request.query, found, ({ snippet }) => textForModel(snippet));
  } catch (error) {
    parts.log.warn({ error: messageOf(error) }, "the reranker failed, so the matches keep their order");
    retriever.notices.add("The reranker did not answer, so the best provision may not be the first.");
  }
  return found
    .slice(0, request.limit)
    .map(({ edition, snippet: { path, text }, score }) => ({ edition, path, text, score }));
}

function searchedTerms({ retriever, queries, pointers }: Run, language: string): SearchedTerm[] {
  const corpus = retriever.scope.corpora.get(language);
  const weights = new Map<string, number>();
  for (const { wordings } of queries) {
    const wording = wordings.get(language);
    for (const { term, weight } of wording ? weightedTerms(wording) : questionTerms(pointers.text, language)) {
      weights.set(term, Math.max(weight, weights.get(term) ?? 0));
    }
  }
  return [...weights].map(([term, weight]) => ({ term, weight, rarity: corpus?.rarity(term) ?? 1 }));
}

function firstOfEachInstrument(matches: readonly Match[]): Match[] {
  return matches.filter(
    (match, at) => matches.findIndex((other) => other.edition.instrument === match.edition.instrument) === at,
  );
}
