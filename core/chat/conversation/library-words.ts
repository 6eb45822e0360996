import { weightOf } from "../../search/question/light-words.ts";
import { termsOf } from "../../search/text/terms.ts";
import type { Visit } from "../visit.ts";

const MATCHES_READ = 5;

/** Of the subject words in a text, how many there are, and how many of them stand together in one provision. */
export async function libraryWords(visit: Visit, query: string): Promise<{ all: number; found: number }> {
  const { services, catalog, language } = visit;
  const all = [...new Set(termsOf(query, language))].filter((term) => !/^\d/.test(term));
  const telling = all.filter((term) => weightOf(term, language) === 1);
  if (telling.length === 0) return { all: all.length, found: 0 };
  const { matches } = await services.search.find({ query, catalog, limit: MATCHES_READ });
  const counts = matches.map(({ text }) => {
    const held = new Set(termsOf(text, language));
    return telling.filter((term) => held.has(term)).length;
  });
  return { all: all.length, found: Math.max(0, ...counts) };
}
