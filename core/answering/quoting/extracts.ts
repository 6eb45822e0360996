import { cue, wholeWords } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { has, isQualified, leansBack } from "../../language/qualifiers.ts";
import { clausesOf } from "../../language/sentences.ts";
import type { Outline } from "../../law/outline.ts";
import { flatten, type Provision, type Span } from "../../law/provision.ts";
import type { Locator } from "../../library/lookup/locator.ts";
import type { Extract } from "../asking.ts";
import {
  frameOf,
  holderOf,
  joinedSpans,
  lengthOf,
  listAround,
  listUnder,
  provisosAfter,
  sentencesIn,
  sequelOf,
  textOf,
  wholeOf,
} from "../excerpts/statement.ts";
import type { Relevance } from "./relevance.ts";

/** `room` is the characters that a list may take, and `wholeList` asks for a point's list with it. */
export type Cut = {
  room: number;
  wholeList: boolean;
  relevance: Relevance;
  /** Other sentences that answer about as well. Those in the same provision or list are quoted with the first. */
  alongside?: readonly Span[];
};

/** A sentence is quoted whole up to this length. */
const LONGEST_SENTENCE = 1500;
const CLAUSE = 350;

const ALL_OF = wholeWords("allOf");
const ANY_OF = wholeWords("anyOf");
const ENDS_IN_AND = pattern()`[;,] ${cue("and")}$`;

/** A sentence with all that it needs to be read rightly: its lead-ins, its list, and what takes part of it back. */
export function extractAround(locator: Locator, sentence: Span, cut: Cut): Extract {
  const { outline, edition } = locator;
  const provision = outline.get(sentence.path) as Provision;
  const list = listAround(outline, provision.path);
  const leadIn = list && sentencesIn(list.leadIn).at(-1);
  const hasOwnList = sequelOf(outline, sentence).length > 0;
  if (list && leadIn && ((cut.wholeList && !hasOwnList) || isCumulative(outline, list, edition.version.language))) {
    return listFrom(locator, leadIn, cut, provision);
  }
  const points = (list?.items ?? []).filter(
    (item) => item === provision || cut.alongside?.some(({ path }) => path === item.path),
  );
  if (list && points.length > 1 && lengthOf(points.flatMap(wholeOf)) <= cut.room) {
    return extractOf(locator, provision.path, points.flatMap(wholeOf), false);
  }
  if (hasOwnList) return listFrom(locator, sentence, cut);
  const isLong = sentence.end - sentence.start > LONGEST_SENTENCE;
  const own = isLong ? bestClauses(locator, sentence, cut.relevance) : [sentence];
  const beside = (cut.alongside ?? []).filter(
    (span) => span.path === provision.path && sequelOf(outline, span).length === 0,
  );
  const more =
    lengthOf([sentence, ...beside]) <= cut.room ? beside.flatMap((span) => [span, ...contextOf(locator, span)]) : [];
  return extractOf(locator, provision.path, [...own, ...contextOf(locator, sentence), ...more], isLong);
}

/** A provision from its start, for as many whole sentences as there is room for. */
export function extractWhole(locator: Locator, room: number): Extract {
  const { outline, path } = locator;
  const provision = outline.get(path) as Provision;
  const whole = wholeOf(provision);
  if (lengthOf(whole) <= room) return extractOf(locator, path, whole, false);
  const pieces = flatten([provision])
    .flatMap(sentencesIn)
    .flatMap((span) =>
      clausesOf(outline.get(span.path)?.text ?? "", span, LONGEST_SENTENCE).map((range) => ({ ...span, ...range })),
    );
  let left = room;
  const spans = pieces.filter((span, index) => {
    left -= span.end - span.start;
    return left >= 0 || index === 0;
  });
  return extractOf(locator, path, spans, true);
}

/** The opening sentence of each part of a provision, for an article whose paragraphs are the list that is asked for. */
export function extractOpenings(locator: Locator, provision: Provision, cut: Cut): Extract {
  if (lengthOf(wholeOf(provision)) <= cut.room) return extractWhole({ ...locator, path: provision.path }, cut.room);
  const spans = fitted(locator, provision.children, { ...cut, relevance: () => 0 });
  return extractOf(locator, provision.path, [...sentencesIn(provision).slice(0, 1), ...spans], true);
}

export function extractOf(
  { edition, outline }: Locator,
  path: string,
  own: readonly Span[],
  abridged: boolean,
): Extract {
  const spans = joinedSpans(outline, [...own, ...frameOf(outline, path)]);
  return { edition, outline, path: holderOf(outline, path, spans), spans, abridged };
}

/** The sentence that this one leans on, and those that take part of it back. */
function contextOf({ outline, edition }: Locator, sentence: Span): Span[] {
  const { language } = edition.version;
  const sentences = sentencesIn(outline.get(sentence.path) as Provision);
  const at = sentences.findIndex(({ start }) => start === sentence.start);
  let from = at;
  while (from > Math.max(at - 2, 0) && leansBack(textOf(outline, sentences[from] as Span), language)) from--;
  // A later sentence of a point makes no sense straight after the lead-in.
  const opening = at > 0 && listAround(outline, sentence.path) ? sentences.slice(0, 1) : [];
  const around = [...opening, ...sentences.slice(from, at), ...provisosAfter(outline, sentence, language)];
  return around.filter(({ start, end }) => end - start <= LONGEST_SENTENCE);
}

/** Whether the points are conditions that must all be met, so that one alone would misstate the rule. */
function isCumulative(outline: Outline, list: { leadIn: Provision; items: Provision[] }, language: string): boolean {
  const leadIn = list.leadIn.text.slice(-200);
  if (ANY_OF.test(leadIn)) return false;
  const isJoined = list.items.some((item) =>
    ENDS_IN_AND.test(textOf(outline, wholeOf(item).at(-1) ?? { path: "", start: 0, end: 0 }).slice(-8)),
  );
  const end = leadIn.slice(-40);
  return ALL_OF.test(leadIn) || (isJoined && (has("condition", end, language) || has("exception", end, language)));
}

function listFrom(locator: Locator, leadIn: Span, cut: Cut, kept?: Provision): Extract {
  const { outline } = locator;
  const items = listUnder(outline, outline.get(leadIn.path) as Provision);
  const whole = items.flatMap(wholeOf);
  const fits = lengthOf(whole) <= cut.room;
  const spans = [leadIn, ...contextOf(locator, leadIn), ...(fits ? whole : fitted(locator, items, cut, kept))];
  return extractOf(locator, leadIn.path, spans, !fits);
}

/** As many points as fit, the most relevant first, each by its opening sentence. */
function fitted(locator: Locator, items: readonly Provision[], { room, relevance }: Cut, kept?: Provision): Span[] {
  const { outline, edition } = locator;
  const openings = items.map((item) => {
    const [first] = flatten([item]).flatMap(sentencesIn);
    const whole = wholeOf(item);
    const opening = first ? [first, ...provisosAfter(outline, first, edition.version.language)] : [];
    const spans = item === kept || lengthOf(whole) <= CLAUSE ? whole : opening;
    return { spans, score: item === kept ? 2 : relevance(whole.map((span) => textOf(outline, span)).join(" ")) };
  });
  const chosen: Span[] = [];
  for (const { spans } of openings.sort((a, b) => b.score - a.score)) {
    if (chosen.length > 0 && lengthOf(chosen) + lengthOf(spans) > room) break;
    chosen.push(
      ...spans.flatMap((span) =>
        span.end - span.start > LONGEST_SENTENCE ? bestClauses(locator, span, relevance) : span,
      ),
    );
  }
  return chosen;
}

/** Of a sentence too long to quote: its start, its best clause, and as many that qualify it as there is room for. */
function bestClauses({ outline, edition }: Locator, sentence: Span, relevance: Relevance): Span[] {
  const clauses = clausesOf(outline.get(sentence.path)?.text ?? "", sentence, CLAUSE).map((range) => ({
    ...sentence,
    ...range,
  }));
  const scores = clauses.map((clause) => relevance(textOf(outline, clause)));
  const best = scores.indexOf(scores.reduce((most, score) => Math.max(most, score), 0));
  const qualifying = [...clauses.keys()]
    .filter((at) => isQualified(textOf(outline, clauses[at] as Span), edition.version.language))
    .sort((a, b) => Math.abs(a - best) - Math.abs(b - best));
  const chosen = [...new Set([best, 0, ...qualifying])].slice(0, Math.floor(LONGEST_SENTENCE / CLAUSE));
  return chosen.flatMap((at) => clauses[at] ?? []);
}
