import { definitionsOf } from "../../law/definitions.ts";
import type { Span } from "../../law/provision.ts";
import { enclosingUnit } from "../../law/unit.ts";
import { mentionedPlaces } from "../../search/question/everyday/mentioned-places.ts";
import { type Intent, intentOf } from "../../search/question/intent.ts";
import { reachOf } from "../../search/question/territories.ts";
import type { Extract, Topic } from "../asking.ts";
import { lengthOf, overlap, sequelOf } from "../excerpts/statement.ts";
import type { SentenceCandidate } from "./best-sentence.ts";
import { type Cut, extractAround, extractOpenings, extractWhole } from "./extracts.ts";
import { type RankedUnit, rankUnits, worthQuoting } from "./rank-units.ts";
import { relevanceTo } from "./relevance.ts";
import { tableExtract } from "./table-rows.ts";

/** In characters. Only the first source may be long, and the others share what is left of `reply`. */
const ROOM = {
  list: 6000,
  openings: 2400,
  first: 2000,
  further: 750,
  furtherList: 2400,
  definition: 2400,
  cited: 4000,
  reply: 2000,
};

/** How close to an article's best sentence another must come: to be quoted, to share its quote, and to go to a model. */
const CLOSE = { quoted: 0.93, alongside: 0.72, read: 0.6 };
/** How much of a question a heading must cover for its article to be the list, or to be about the term, asked for. */
const HEADING_COVERS = { list: 0.7, term: 0.9 };

/** A first quote up to this length leaves room for another sentence of its article. */
const SHORT_FIRST = 550;

const MOST_DEFINING = 3;

/** What to quote for a topic, best first. */
export function chooseExtracts(topic: Topic): Extract[] {
  if (topic.cited) return extractsToRead(topic);
  const intent = intentOfTopic(topic);
  const [best, ...others] = worthQuoting(rankUnits(topic, intent));
  const defined = definitionExtracts(topic);
  if (defined.length > 0) {
    // A definition is the answer. The article that is about the term may add to it, but a mere use of it does not.
    const about = [best, ...others].find((unit) => unit && isAbout(unit, topic));
    return distinct([...defined, ...(about ? [further(about, about.sentences[0])] : [])]);
  }
  if (!best) return [];
  const first = firstExtract(best, best.sentences[0], intent, alongside(best));
  const [rival] = others;
  const seconds = closeTo(best, CLOSE.quoted)
    .filter(({ sentence }) => sentence.path !== first.path)
    .slice(0, 1);
  const rest = others.map((unit) => further(unit, unit.sentences[0]));
  // The same article's next sentence goes before other articles, but after other instruments.
  const at = rival && rival.leads[0].outline !== first.outline ? 1 : 0;
  rest.splice(at, 0, ...(lengthOf(first.spans) <= SHORT_FIRST ? seconds.map((each) => further(best, each)) : []));
  let length = 0;
  return distinct([first, ...rest]).filter((extract) => {
    const fits = length === 0 || extract.outline !== first.outline || length + lengthOf(extract.spans) <= ROOM.reply;
    length += fits ? lengthOf(extract.spans) : 0;
    return fits;
  });
}

/** More than would be quoted, for a model to choose from. */
export function extractsToRead(topic: Topic): Extract[] {
  if (topic.cited) return topic.cited.map((locator, _, all) => extractWhole(locator, ROOM.cited / all.length));
  const intent = intentOfTopic(topic);
  const ranked = rankUnits(topic, intent);
  const [best, ...others] = new Set([...worthQuoting(ranked), ...ranked]);
  if (!best) return definitionExtracts(topic);
  const firsts = others.map((unit) => further(unit, unit.sentences[0]));
  const seconds = closeTo(best, CLOSE.read)
    .slice(0, 3)
    .map((each) => further(best, each));
  return distinct([
    ...definitionExtracts(topic),
    firstExtract(best, best.sentences[0], intent, alongside(best)),
    ...firsts.slice(0, 2),
    ...seconds,
    ...firsts,
  ]);
}

/** Leaves out an extract whose own words an earlier one already quotes. */
export function distinct(extracts: readonly Extract[]): Extract[] {
  const kept: Extract[] = [];
  for (const extract of extracts) {
    const last = extract.spans.at(-1);
    const repeats = (other: Extract): boolean =>
      other.outline === extract.outline && other.spans.some((span) => last && overlap(span, last));
    if (last && !kept.some(repeats)) kept.push(extract);
  }
  return kept;
}

/** The definitions that a question such as "what is a processor?" asks for, in each instrument that was found. */
export function definitionExtracts({ question, focus, leads: all }: Topic): Extract[] {
  const { terms } = intentOf(focus ?? question);
  const mentioned = terms.length > 0 ? mentionedPlaces(question) : [];
  const leads = all.filter(({ edition }) => reachOf(edition.instrument.tags.jurisdiction, mentioned) !== "elsewhere");
  const places = terms.length > 0 ? [...new Map(leads.map((lead) => [lead.outline, lead])).values()] : [];
  const found = places.map((place) =>
    terms
      .flatMap((term) => definitionsOf(place.outline, term).slice(0, 1))
      .map(({ path }) => extractWhole({ ...place, path }, ROOM.definition)),
  );
  return distinct(
    found
      .filter((each) => each.length > 0)
      .slice(0, MOST_DEFINING)
      .flat(),
  );
}

/** A follow-up that asks for no shape of its own keeps that of the question before it. */
export function intentOfTopic({ question, focus }: Topic): Intent {
  const own = intentOf(focus ?? question);
  return own.list || own.wants.length > 0 ? own : intentOf(question);
}

function closeTo({ sentences: [best, ...rest] }: RankedUnit, share: number): SentenceCandidate[] {
  return rest.filter(({ score }) => score >= best.score * share);
}

export function further(unit: RankedUnit, candidate: SentenceCandidate, isListAsked = false): Extract {
  const room = isListAsked ? ROOM.furtherList : ROOM.further;
  return extractAt(unit, candidate, { room, wholeList: false, relevance: unit.relevance });
}

function extractAt({ leads: [place] }: RankedUnit, { sentence }: SentenceCandidate, cut: Cut): Extract {
  const isRow = place.outline.get(sentence.path)?.kind === "row";
  return isRow ? tableExtract({ ...place, path: sentence.path }, cut) : extractAround(place, sentence, cut);
}

/** The sentences that answer about as well as an article's best, by the hand-set ranking. */
function alongside(ranked: RankedUnit): Span[] {
  return closeTo(ranked, CLOSE.alongside)
    .filter(({ sentence, fit }) => fit > 0 || sentence.path === ranked.sentences[0].sentence.path)
    .map(({ sentence }) => sentence);
}

export function firstExtract(
  ranked: RankedUnit,
  best: SentenceCandidate,
  { list, when }: Intent,
  alongside: Span[],
): Extract {
  const {
    leads: [place],
    relevance,
  } = ranked;
  // One of the cases in which a rule applies is no answer to "when must we…?".
  const cut: Cut = { room: list ? ROOM.list : ROOM.first, wholeList: list || when, relevance, alongside };
  const extract = extractAt(ranked, best, cut);
  const unit = enclosingUnit(place.outline, place.path);
  const paragraphsAreTheList =
    list &&
    extract.spans.length <= 2 &&
    sequelOf(place.outline, best.sentence).length === 0 &&
    unit &&
    unit.children.length > 1 &&
    relevance(unit.heading ?? "") > HEADING_COVERS.list;
  return paragraphsAreTheList ? extractOpenings(place, unit, { ...cut, room: ROOM.openings }) : extract;
}

function isAbout({ leads: [{ outline, path, edition }] }: RankedUnit, topic: Topic): boolean {
  const { language } = edition.version;
  const asked = topic.terms(language).filter(({ weight }) => weight >= 1);
  const heading = enclosingUnit(outline, path)?.heading ?? "";
  return heading.split(" ").length <= asked.length + 1 && relevanceTo(asked, language)(heading) > HEADING_COVERS.term;
}
