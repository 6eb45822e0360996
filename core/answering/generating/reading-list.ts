import { type Locator, pathOf } from "../../library/lookup/locator.ts";
import type { Asking, Topic } from "../asking.ts";
import { definitionExtracts } from "../quoting/choose.ts";
import { unitsOf } from "../quoting/units.ts";
import { interleaved, searchTopic } from "../topics.ts";
import { searchPlaces } from "./asked-places.ts";
import type { Plan } from "./plan.ts";
import { fetchWants, type Wants } from "./wants.ts";
import type { ReadingList } from "./whole-units.ts";

/** Search tells articles apart better than their paragraphs, so each article brings this many of them. */
const LEADS_A_UNIT = 2;
/** No budget in use holds more, and each costs a look for its exceptions. */
const MOST_OTHERS = 24;

/** What the asker cites, what the model picked or asked for, and then the best of every search in turn. */
export async function readingList(asking: Asking, question: string, found: Topic[], plan?: Plan): Promise<ReadingList> {
  const { scope } = asking;
  const { cited, topics } = await fetchWants(asking, plan ?? { searches: [], citations: [] });
  const { editions } = scope.catalog.select(scope.filters, scope.language);
  // The candidates were found before the question's names narrowed it.
  const picks = plan?.picks.filter(({ edition }) => editions.some(({ version }) => version.id === edition.version.id));
  const asked = found.flatMap((topic) => [
    ...(topic.cited ?? []),
    ...(topic.pointedTo ?? []),
    ...definitionExtracts(topic),
  ]);
  // `found` weighs these together with the asker's story, whose words may drown them.
  const reworded: Topic[] = [];
  for (const wording of plan?.wordings ?? []) reworded.push(await searchTopic(asking, wording));
  const searched = [...topics, ...reworded, ...(await searchPlaces(asking, question, plan)), ...found];
  return listOf([...asked, ...interleaved([picks ?? [], cited])], searched);
}

/** What the model asks for goes first, and what led before stays beside it. */
export async function withMore(asking: Asking, list: ReadingList, wants: Wants): Promise<ReadingList> {
  const { cited, topics } = await fetchWants(asking, wants);
  const more = listOf(cited, topics);
  return { leading: eachOnce([...more.leading, ...list.leading]), others: more.others };
}

function listOf(chosen: readonly Locator[], topics: readonly Topic[]): ReadingList {
  const ranked = topics.map(({ leads }) => unitsOf(leads));
  const best = ranked.flatMap((units) => units[0]?.[0] ?? []);
  const rest = interleaved(ranked).flatMap((leads) => leads.slice(0, LEADS_A_UNIT));
  const leading = eachOnce([...chosen, ...best]);
  return {
    leading: lawByLaw(leading),
    others: eachOnce([...leading, ...rest]).slice(leading.length, leading.length + MOST_OTHERS),
  };
}

/** Every law's first provision before any law's second, so that one side of a comparison cannot fill the budget. */
function lawByLaw(locators: readonly Locator[]): Locator[] {
  const laws = [...new Set(locators.map(({ outline }) => outline))];
  return interleaved(laws.map((law) => locators.filter(({ outline }) => outline === law)));
}

function eachOnce(locators: readonly Locator[]): Locator[] {
  return [...new Map(locators.map((locator) => [pathOf(locator), locator])).values()];
}
