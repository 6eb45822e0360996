import { enclosingUnit, lineage } from "../../law/unit.ts";
import type { Locator, LookupScope } from "../../library/lookup/locator.ts";
import { cites, referencesFrom } from "../../library/lookup/references.ts";
import { ownExceptionsTo, type Related, relatedTo } from "../../library/lookup/related.ts";
import type { Extract } from "../asking.ts";
import { lengthOf, wholeOf } from "../excerpts/statement.ts";
import { extractWhole } from "../quoting/extracts.ts";
import { interleaved } from "../topics.ts";
import { Bundle } from "./bundle.ts";

/** What to give the model, best first. The `leading` provisions are those most likely to decide the question. */
export type ReadingList = { leading: Locator[]; others: Locator[] };

/** As `estimateTokens` counts them in Latin script. The bundle counts the real cost. */
const CHARACTERS_A_TOKEN = 4;

/** The share of the budget that one thing may take: a paragraph with its list, and a long article or annex. */
const ROOM = { paragraph: 0.05, article: 0.3 };

/**
 * How full each step may leave the budget. The likeliest provisions may be the wrong ones, so they leave room for the
 * others; and those leave room for what the likeliest refer to.
 */
const FULL = { leading: 0.55, exceptions: 0.62, articles: 0.72, others: 0.9, definitions: 0.95 };

/** For each leading provision. A penalty clause may cite thirty articles, and its own words say enough of them. */
const MOST_RELATED = { exception: 4, cites: 4, definition: 3 };
/** Finding what is related reads every reference in the instrument, so only this many provisions get it. */
const MOST_FOLLOWED = 6;

/** Fills a budget of tokens with whole units: each provision with its list, its rule and its exceptions, or not at all. */
export async function wholeUnits(scope: LookupScope, list: ReadingList, budget: number): Promise<Bundle> {
  const { leading, others } = list;
  const bundle = new Bundle();
  const paragraph = ROOM.paragraph * budget * CHARACTERS_A_TOKEN;
  const article = ROOM.article * budget * CHARACTERS_A_TOKEN;
  const withKin = async (locator: Locator, longest: number): Promise<Extract[]> => {
    const own = widest(locator, paragraph, longest);
    return [own, ...(await kinOf(scope, own)).map((kin) => widest(kin, 0, 2 * paragraph))];
  };

  const waiting: Locator[] = [];
  for (const [place, locator] of leading.entries()) {
    // The best is given whatever it costs, or a small budget would leave nothing to answer from.
    const limit = place === 0 ? Number.POSITIVE_INFINITY : FULL.leading * budget;
    if (!bundle.add(await withKin(locator, article), limit)) waiting.push(locator);
  }
  const followed = await Promise.all(leading.slice(0, MOST_FOLLOWED).map((locator) => relatedTo(scope, locator)));
  const addRelated = (relation: keyof typeof MOST_RELATED, limit: number): void => {
    const wanted = (all: Related[]): Related[] =>
      all.filter((each) => each.relation === relation && each.locator.path).slice(0, MOST_RELATED[relation]);
    for (const { locator } of interleaved(followed.map(wanted))) bundle.add([widest(locator, 0, paragraph)], limit);
  };
  const widen = async (locators: readonly Locator[], limit: number): Promise<void> => {
    for (const locator of locators) {
      // An article that is too long may still have a part that fits.
      for (const room of [article, article / 2]) {
        const wide = widest(locator, room, room);
        const kin = (await kinOf(scope, wide)).map((each) => widest(each, 0, paragraph));
        if (bundle.add([wide, ...kin], limit)) break;
      }
    }
  };

  addRelated("exception", FULL.exceptions * budget);
  await widen(leading, FULL.articles * budget);
  for (const locator of [...waiting, ...others])
    bundle.add(await withKin(locator, 2 * paragraph), FULL.others * budget);
  addRelated("definition", FULL.definitions * budget);
  addRelated("cites", budget);
  await widen([...leading, ...others], budget);
  return bundle;
}

/**
 * The largest part of its article around a provision that has at most `room` characters. If there is none, the
 * provision itself, cut at `longest`.
 */
function widest(locator: Locator, room: number, longest: number): Extract {
  const { edition, outline, path } = locator;
  const line = lineage(outline, path);
  const unit = enclosingUnit(outline, path);
  const fitting = line.slice(unit ? line.indexOf(unit) : -1).find((each) => lengthOf(wholeOf(each)) <= room);
  return extractWhole({ edition, outline, path: fitting?.path ?? path }, Math.max(room, longest));
}

/** The exceptions that a provision's own article makes to it, and the rules there that it refers to or departs from. */
async function kinOf(scope: LookupScope, locator: Locator): Promise<Locator[]> {
  const unit = enclosingUnit(locator.outline, locator.path);
  if (!unit || unit.path === locator.path) return [];
  const leadIns = locator.outline.ancestors(locator.path).filter(({ text }) => text);
  const links = await Promise.all(leadIns.map(({ path }) => referencesFrom(scope, { ...locator, path })));
  const found = [
    ...(await ownExceptionsTo(scope, locator)),
    ...(await cites(scope, locator)),
    ...links.flat().flatMap(({ locators }) => locators),
  ];
  return found.filter(
    ({ outline, path }) => outline === locator.outline && path !== unit.path && enclosingUnit(outline, path) === unit,
  );
}
