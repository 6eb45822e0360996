import { enclosingUnit } from "../../law/unit.ts";
import { citeOf } from "../../library/lookup/locator.ts";
import { type Related, relatedTo } from "../../library/lookup/related.ts";
import { remarksOn } from "../../library/lookup/remarks.ts";
import { estimateTokens } from "../../models/ports.ts";
import type { Asking, Extract, Topic } from "../asking.ts";
import { columnsOf, quoteText } from "../excerpts/quote-text.ts";
import { lengthOf, wholeOf } from "../excerpts/statement.ts";
import { distinct, extractsToRead } from "../quoting/choose.ts";
import { extractWhole } from "../quoting/extracts.ts";
import { interleaved } from "../topics.ts";

/** A source as the model is given it. */
export type Exhibit = {
  extract: Extract;
  shown: { cite: string; heading?: string; note?: string; columns?: string; text: string };
};

/** In tokens. With the instructions, the plan and two verdicts, this keeps an answer under 3,000. */
const BUDGET = { all: 1250, related: 330 };
const WHOLE_PROVISION = 700;
const MOST = { exception: 2, definition: 2 };

/** The best provisions with their lead-ins, then the exceptions and definitions that the best of them point to. */
export async function exhibitsFor(asking: Asking, topics: readonly Topic[]): Promise<Exhibit[]> {
  const extracts = distinct(interleaved(topics.map((topic) => extractsToRead(topic))).map(wholeIfShort));
  const best = extracts.slice(0, Math.max(topics.length, 2));
  const related = interleaved(await Promise.all(best.map((extract) => relatedTo(asking.scope, extract))));
  const wanted = (relation: keyof typeof MOST): Related[] =>
    related.filter((each) => each.relation === relation).slice(0, MOST[relation]);
  const extras = [...wanted("exception"), ...wanted("definition")].map(({ relation, locator }) => ({
    relation,
    extract: extractWhole(locator, WHOLE_PROVISION),
  }));

  const exhibits: Exhibit[] = [];
  let spent = 0;
  const admit = async (extract: Extract, limit: number, role?: string): Promise<void> => {
    if (distinct([...exhibits.map((each) => each.extract), extract]).length === exhibits.length) return;
    const exhibit = await exhibitOf(asking, extract, role);
    const cost = estimateTokens(JSON.stringify(exhibit.shown));
    if (spent + cost > limit) return;
    exhibits.push(exhibit);
    spent += cost;
  };
  for (const [place, extract] of extracts.entries()) {
    await admit(extract, place < topics.length ? Number.POSITIVE_INFINITY : BUDGET.all - BUDGET.related);
  }
  const limit = Math.max(BUDGET.all, spent + BUDGET.related);
  for (const { relation, extract } of extras) await admit(extract, limit, relation);
  return exhibits;
}

function wholeIfShort(extract: Extract): Extract {
  const provision = extract.outline.get(extract.path);
  return provision && lengthOf(wholeOf(provision)) <= WHOLE_PROVISION
    ? extractWhole(extract, WHOLE_PROVISION)
    : extract;
}

async function exhibitOf({ scope }: Asking, extract: Extract, role?: string): Promise<Exhibit> {
  const warnings = (await remarksOn(scope, extract)).filter((remark) =>
    /not apply yet|draft|proposed|withdrawn|repeal/.test(remark),
  );
  const note = [role, extract.abridged && "quoted in part", ...warnings].filter(Boolean).join("; ");
  const heading = role ? undefined : enclosingUnit(extract.outline, extract.path)?.heading?.slice(0, 100);
  const shown = {
    cite: citeOf(extract),
    heading,
    note: note || undefined,
    columns: columnsOf(extract),
    text: quoteText(extract),
  };
  return { extract, shown };
}
