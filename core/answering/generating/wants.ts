import { z } from "zod";
import { lookUp } from "../../library/lookup/citations.ts";
import type { Locator } from "../../library/lookup/locator.ts";
import type { Asking, Topic } from "../asking.ts";
import { searchTopic } from "../topics.ts";

export const wantsShape = z.object({
  searches: z.array(z.object({ law: z.string(), query: z.string() })),
  citations: z.array(z.string()),
});

/** What the model asks to read. */
export type Wants = z.infer<typeof wantsShape>;

/** Of each kind. More than this would leave no room to give any of them whole. */
const MOST_WANTS = 6;
const LONGEST_QUERY = 600;

/** A model's queries, each once and on one line. */
export function tidied(texts: readonly string[], most: number): string[] {
  const lines = texts.map((text) => text.replace(/\s+/g, " ").trim().slice(0, LONGEST_QUERY));
  return [...new Set(lines)].filter(Boolean).slice(0, most);
}

/** Looks up what the model asks for, within the asker's access, filters and date. Anything else finds nothing. */
export async function fetchWants(asking: Asking, wants: Wants): Promise<{ cited: Locator[]; topics: Topic[] }> {
  const { scope } = asking;
  const { editions } = scope.catalog.select(scope.filters, scope.language);
  const cited: Locator[] = [];
  for (const citation of tidied(wants.citations, MOST_WANTS)) {
    const { citations } = await lookUp(scope, citation);
    const found = citations.flatMap(({ status, locators }) => (status === "found" ? locators : []));
    const isAllowed = ({ edition, path }: Locator): boolean =>
      path !== "" && editions.some(({ version }) => version.id === edition.version.id);
    cited.push(...found.filter(isAllowed).slice(0, MOST_WANTS));
  }
  const topics: Topic[] = [];
  for (const { law, query } of wants.searches.slice(0, MOST_WANTS)) {
    const [text] = tidied([query], 1);
    const meant = law.trim() ? scope.catalog.named(law) : [];
    const within = editions.find(({ instrument }) => meant.includes(instrument))?.instrument;
    // A search that was meant for one law is not answered from another.
    if (text && (within || !law.trim())) topics.push(await searchTopic(asking, text, { within }));
  }
  return { cited, topics };
}
