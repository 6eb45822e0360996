import { enclosingUnit } from "../../law/unit.ts";
import { citeOf, type Locator } from "../../library/lookup/locator.ts";
import type { Asking, Lead } from "../asking.ts";
import { unitsOf } from "../quoting/units.ts";
import { searchTopic } from "../topics.ts";

/** A provision that the asker's own words found, with the glimpse of it by which the model ranks it. */
export type Candidate = { locator: Locator; shown: { law: string; cite: string; heading?: string; opening: string } };

/** Twelve glimpses cost about as much as one whole article. */
const CANDIDATES = 12;
/** In characters: enough to tell whom a provision binds, and to what. */
const GLIMPSE = 200;

/** The best provision of each of the best articles, however unsure search is. */
export async function candidatesFor(asking: Asking, question: string): Promise<Candidate[]> {
  const { leads } = await searchTopic({ ...asking, notices: new Set() }, question);
  return unitsOf(leads)
    .slice(0, CANDIDATES)
    .map(([lead]) => ({ locator: lead, shown: glimpseOf(lead) }));
}

function glimpseOf(lead: Lead): Candidate["shown"] {
  const { edition, outline, path } = lead;
  return {
    law: edition.instrument.name,
    cite: citeOf(lead),
    heading: enclosingUnit(outline, path)?.heading?.slice(0, GLIMPSE),
    opening: outline.get(path)?.text.slice(0, GLIMPSE) ?? "",
  };
}
