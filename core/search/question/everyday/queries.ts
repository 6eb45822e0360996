import type { Query, Retriever } from "../../retriever.ts";
import { englishPhrasebook } from "./phrasebook.ts";
import { readEveryday } from "./read-everyday.ts";
import type { Understanding } from "./understanding.ts";

/** What a chat model's rewrites would be: a question with the law's words for its own, and then its restatements. */
export async function everydayQueries(
  retriever: Retriever,
  text: string,
  query: Query,
): Promise<{ queries: Query[]; understanding: Understanding } | undefined> {
  const [corpus, wording] = [retriever.scope.corpora.get("en"), query.wordings.get("en")];
  if (!corpus || !wording) return undefined;
  const { wordings, understanding } = readEveryday(text, wording, await englishPhrasebook(), corpus);
  const queries = wordings.map((each, at) =>
    at === 0
      ? { ...query, ...retriever.queryOf(new Map(query.wordings).set("en", each)) }
      : { ...retriever.queryOf(new Map([["en", each]])), isGuess: true },
  );
  return { queries, understanding };
}
