import type { Locator } from "../../library/lookup/locator.ts";
import type { Source } from "../answer.ts";
import type { Asking } from "../asking.ts";
import { extractWhole } from "../quoting/extracts.ts";
import { sourceOf } from "../source.ts";

/** In characters, shared among the provisions that are cited. */
const ROOM = 3000;

/** The provisions that a person cited, as sources. Their words come from the stored text, like any other quote. */
export async function wholeSources(
  asking: Pick<Asking, "scope" | "links">,
  locators: readonly Locator[],
): Promise<Source[]> {
  const sources: Source[] = [];
  for (const locator of locators) sources.push(await sourceOf(asking, extractWhole(locator, ROOM / locators.length)));
  return sources;
}
