import type { Instrument } from "../library/instrument.ts";
import { locatorIn } from "../library/lookup/locator.ts";
import type { Asking, Topic } from "./asking.ts";

/** Search is calibrated so that below this, the library more likely does not answer. */
export const CONFIDENT = 0.5;

/** An everyday search goes deep enough to reach the recitals, which it ranks low and which lead to their rules. */
const MATCHES = { plain: 30, everyday: 60 };

/** One search, in the question's scope or only in one instrument. What search has to tell the asker goes to `notices`. */
export async function searchTopic(
  { scope, search, usage, notices }: Asking,
  question: string,
  { rewrites, within, everyday }: { rewrites?: string[]; within?: Instrument; everyday?: boolean } = {},
): Promise<Topic> {
  const { library, catalog, language } = scope;
  const filters = within ? { ...scope.filters, in: [within.slug] } : scope.filters;
  const limit = everyday ? MATCHES.everyday : MATCHES.plain;
  const result = await search.find({ query: question, rewrites, catalog, filters, language, limit, usage, everyday });
  for (const notice of result.notices) notices.add(notice);
  const leads = [];
  for (const { edition, path, score } of result.matches)
    leads.push({ ...(await locatorIn(library, edition, path)), score });
  const { confidence, terms, understanding } = result;
  return { question, leads, confidence, terms, understanding };
}

/** The first of each list, then the second of each, and so on. */
export function interleaved<T>(lists: readonly (readonly T[])[]): T[] {
  const longest = Math.max(0, ...lists.map(({ length }) => length));
  return Array.from({ length: longest }, (_, place) => lists.flatMap((list) => list.slice(place, place + 1))).flat();
}
