import { enclosingUnit, lineage } from "../../law/unit.ts";
import { citeOf } from "../../library/lookup/locator.ts";
import { remarksOn } from "../../library/lookup/remarks.ts";
import { DEFAULT_SOURCE_TOKENS } from "../../models/ports.ts";
import type { Asking, Extract } from "../asking.ts";
import { columnsOf, quoteText } from "../excerpts/quote-text.ts";
import { type ReadingList, wholeUnits } from "./whole-units.ts";

/** A source as the model is given it. */
export type Exhibit = {
  extract: Extract;
  shown: { cite: string; heading?: string; note?: string; columns?: string; text: string };
};

const LONGEST_HEADING = 160;

/** The reading list as far as it fits the budget, article by article. */
export async function exhibitsFor(
  asking: Asking,
  list: ReadingList,
  budget = DEFAULT_SOURCE_TOKENS,
): Promise<Exhibit[]> {
  const bundle = await wholeUnits(asking.scope, list, budget);
  return Promise.all(
    bundle
      .units()
      .flatMap(({ pieces, isWhole }) => pieces.map((piece, place) => exhibitOf(asking, piece, place === 0, isWhole))),
  );
}

/** What holds for a whole article is said once, on the piece that opens it. */
async function exhibitOf({ scope }: Asking, extract: Extract, opens: boolean, isWholeUnit: boolean): Promise<Exhibit> {
  const { outline, path } = extract;
  const warnings = (await remarksOn(scope, extract)).filter((remark) =>
    /not apply yet|draft|proposed|withdrawn|repeal/.test(remark),
  );
  const extent = extract.abridged ? "given in part" : opens && !isWholeUnit && "not every paragraph is given";
  const unit = enclosingUnit(outline, path);
  const line = lineage(outline, path);
  const headings = line.slice(unit ? line.indexOf(unit) + (opens ? 0 : 1) : -1).flatMap(({ heading }) => heading ?? []);
  const shown = {
    cite: citeOf(extract),
    heading: headings.join(" > ").slice(0, LONGEST_HEADING) || undefined,
    note: [extent, ...warnings].filter(Boolean).join("; ") || undefined,
    columns: columnsOf(extract),
    text: quoteText(extract),
  };
  return { extract, shown };
}
