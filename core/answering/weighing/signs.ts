import {
  ADDRESSES_AUTHORITY,
  DEFINES,
  MANNERS,
  NAMES_AUTHORITY,
  OPEN,
  OWN_FIGURE,
  THRESHOLD,
} from "../../language/en/everyday.ts";
import { isWithin } from "../../law/path.ts";
import type { Span } from "../../law/provision.ts";
import { belowUnit, enclosingUnit } from "../../law/unit.ts";
import { mentionedPlaces } from "../../search/question/everyday/mentioned-places.ts";
import type { Understanding } from "../../search/question/everyday/understanding.ts";
import type { Intent } from "../../search/question/intent.ts";
import { reachOf } from "../../search/question/territories.ts";
import type { Figures } from "../../search/ranking/ranking.ts";
import type { Lead, Topic } from "../asking.ts";
import { frameOf, textOf } from "../excerpts/statement.ts";
import type { RankedUnit } from "../quoting/rank-units.ts";
import { anyOf, type Bag, kept } from "./bags.ts";
import { recitalBridge } from "./bridges.ts";
import { coverageOf, shareAskedFor } from "./coverage.ts";
import type { Option } from "./options.ts";
import { matchRestatements } from "./restated.ts";

/** What speaks for and against each option. `fit` is how well the library matches the question's restatements at all. */
export type Signs = { options: (Option & { signs: Figures })[]; fit: number };

/** All that the models are given. */
export type Observed = Signs & { topic: Topic; intent: Intent; understanding: Understanding };

/** A sentence with the chance that it is the one that answers, if any does. */
export type Weighed = Signs["options"][number] & { chance: number };

/** How far below the best, as a logarithm, a provision counts as not found at all. */
const NOT_FOUND = 10;
/** Added to a chance before its logarithm is taken, so that one sign cannot rule a sentence out. */
const LEAST_CHANCE = 0.002;
const DEEPEST = 4;

const forAuthorities = new WeakMap<Span, boolean>();

/** Each sign is scaled to run over about 1, since training pulls all weights towards zero alike. */
export function signsOf(options: readonly Option[], topic: Topic, intent: Intent, understanding: Understanding): Signs {
  const [cover, asked] = [coverageOf(understanding), shareAskedFor(understanding)];
  const bridge = recitalBridge(topic.leads, understanding);
  const manners = MANNERS.filter(([asking]) => asking.test(topic.question)).map(([, answering]) => answering);
  const isAboutAuthority = NAMES_AUTHORITY.test(topic.question);
  const asksOpenly = isOpen(topic.question, intent);
  const hasOwnFigure = OWN_FIGURE.test(topic.question);
  const ofUnit = unitSigns(options, topic, cover);
  const { matches, fit } = matchRestatements(
    options.map(({ around }) => around),
    understanding,
  );

  const signed = options.map((option, at) => {
    const { unit, candidate, around, explained } = option;
    const { sentence } = candidate;
    const [{ outline }] = unit.leads;
    const text = textOf(outline, sentence);
    const frame = frameOf(outline, sentence.path).map((span) => textOf(outline, span));
    const stated = [...frame, text].join(" ");
    const firstPoint = (around.list.length > 0 && outline.get(sentence.path)?.children[0]?.text) || "";
    const depth = belowUnit(outline, sentence.path).length;
    const framing = [around.own, around.frame, around.heading, around.ownHeadings];
    const framed = cover(anyOf(...framing));
    const shared = ofUnit(unit, around.unit);
    const signs = {
      ...shared,
      byHand: candidate.score,
      behind: candidate.score - unit.sentences[0].score,
      found: foundOf(
        unit.leads.filter(({ path }) => path === sentence.path),
        topic,
      ),
      framed: framed.all,
      literal: framed.literal,
      withList: around.list.length > 0 ? cover(anyOf(...framing, around.list)).all - framed.all : 0,
      heading: asked(around.heading),
      cited: Number(
        topic.pointedTo?.some((each) => each.outline === outline && isWithin(sentence.path, each.path)) ?? false,
      ),
      ownHeading: asked(around.ownHeadings),
      recitalBridge: shared.recital ? 0 : bridge(outline, [around.own, around.frame]),
      explained: explained.all / 2,
      unitRestated: 3 * (matches[at]?.unit ?? 0),
      chosen: Math.log((matches[at]?.chosen ?? 0) + LEAST_CHANCE) / 2,
      figure: intent.list ? 0 : candidate.fit,
      list: intent.list ? candidate.fit : 0,
      listHeading: intent.list ? candidate.fit * cover(anyOf(around.heading, around.ownHeadings)).all : 0,
      openList: asksOpenly ? Math.log1p(around.list.length) / 4 : 0,
      leadsIn: Number(around.list.length > 0),
      manner: manners.filter((answering) => answering.test(stated)).length,
      threshold: Number(hasOwnFigure && THRESHOLD.test(text)),
      forAuthority: Number(
        !isAboutAuthority && kept(forAuthorities, sentence, () => ADDRESSES_AUTHORITY.test(frame.at(-1) ?? text)),
      ),
      defines: Number(!intent.meaning && [text, firstPoint].some((words) => DEFINES.test(words))),
      row: Number(outline.get(sentence.path)?.kind === "row" && candidate.fit === 0),
      later: Number(sentence.start > 0),
      depth: Math.min(depth, DEEPEST) / DEEPEST,
      length: Math.log(1 + framing.reduce((sum, { counts }) => sum + counts.size, 0)) / 4,
    };
    return { ...option, signs };
  });
  return { options: signed, fit };
}

/** Whether a list may be the answer, though none is asked for in so many words. */
export function isOpen(question: string, { list, wants }: Intent): boolean {
  return list || (wants.length === 0 && OPEN.test(question));
}

/** The signs that an article's sentences share. */
function unitSigns(
  options: readonly Option[],
  topic: Topic,
  cover: ReturnType<typeof coverageOf>,
): (unit: RankedUnit, words: Bag) => Figures {
  const places = mentionedPlaces(topic.question);
  const bestMerit = Math.max(...options.map(({ unit }) => unit.merit));
  const known = new WeakMap<RankedUnit, Figures>();
  return (unit, words) =>
    kept(known, unit, () => {
      const [{ outline, edition, path }] = unit.leads;
      const reach = reachOf(edition.instrument.tags.jurisdiction, places);
      return {
        merit: Math.max(unit.merit - bestMerit, -NOT_FOUND) / NOT_FOUND,
        unitFound: foundOf(unit.leads, topic),
        unitLeads: Math.log(unit.leads.length) / 2,
        unitSize: Math.log1p(words.length) / 4,
        unitLiteral: cover(anyOf(words)).literal,
        instrumentFound: totalOf(topic.leads.filter((lead) => lead.outline === outline)) / totalOf(topic.leads),
        recital: Number(enclosingUnit(outline, path)?.kind === "recital"),
        inPlace: Number(reach === "own" || reach === "wider"),
        ownPlace: Number(reach === "own"),
        elsewhere: Number(reach === "elsewhere"),
      };
    });
}

/** 1 for leads that are together as good as search's best, down to 0. */
function foundOf(leads: readonly Lead[], { leads: [best] }: Topic): number {
  return Math.max(0, 1 + Math.log(totalOf(leads) / (best?.score ?? 1)) / NOT_FOUND);
}

function totalOf(leads: readonly Lead[]): number {
  return leads.reduce((sum, { score }) => sum + score, 0);
}
