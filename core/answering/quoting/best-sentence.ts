import { cue, wholeWords } from "../../language/languages.ts";
import { oneOf, pattern } from "../../language/pattern.ts";
import { has } from "../../language/qualifiers.ts";
import { spellingsOf } from "../../law/citing/citation-words.ts";
import type { Outline } from "../../law/outline.ts";
import { flatten, type Provision, type Span } from "../../law/provision.ts";
import { enclosingUnit, lineage } from "../../law/unit.ts";
import { type Intent, withoutShapeWords } from "../../search/question/intent.ts";
import { termsOf } from "../../search/text/terms.ts";
import type { Topic } from "../asking.ts";
import { frameOf, overlap, sentencesIn, sequelOf, textOf } from "../excerpts/statement.ts";
import { highestFirst, largestSum } from "./highest.ts";
import type { Relevance } from "./relevance.ts";
import { groupUnder } from "./table-rows.ts";
import type { UnitLeads } from "./units.ts";
import { supplies } from "./wanted-figures.ts";

/** All but `score` and `sum` are from 0 to 1. */
export type SentenceCandidate = {
  sentence: Span;
  score: number;
  relevance: number;
  /** Whether it has the figure, or opens the list, that the question asks for. */
  fit: number;
  /** The share of a follow-up's own words that it holds; 1 where there are none. */
  focus: number;
  /** The largest sum of money in it, where the highest is asked for; else 0. */
  sum: number;
};

/** In a longer unit, such as an annex, only the provisions that search found are read. */
const MOST_PROVISIONS = 120;
const MOST_BELOW_A_LEAD = 20;
const MOST_SENTENCES = 400;
const MOST_ROWS = 200;
/** A longer sentence holds more of any question's words by chance. */
const USUAL_LENGTH = 300;
/** A higher fine for another offence than the one asked about covers less of the question than this. */
export const AS_RELEVANT = 0.85;

/** What each sign adds to a sentence's relevance, which is from 0 to 1. */
const WEIGHTS = {
  /** Search ranked its provision first. */
  found: 0.28,
  /** It only adds to another paragraph's rule. */
  dependent: -0.15,
  /** To "when…?", it gives a time or a condition. */
  time: 0.25,
  condition: 0.2,
  /** To "must we…?", it says what shall be done. */
  duty: 0.22,
  /** It has the figure, or opens the list, that is asked for. */
  figure: 0.55,
  list: 0.35,
  contents: 0.7,
  /** It is the article's first rule, and more so where the heading says all that is asked. */
  opening: 0.12,
  openingOnSubject: 0.35,
  /** For each time that it is e times longer than usual. */
  wordy: -0.12,
  /** What is left of the relevance to the question that a follow-up follows. */
  followed: 0.5,
  /** For each sentence before it in its provision, up to two. */
  later: -0.06,
  /** Taken off when it has none of a follow-up's own words. */
  focus: 1,
  /** It was quoted in the last answer. */
  said: -0.6,
  aside: -0.4,
};

/** Sentences that only point elsewhere or explain another: they share a rule's words without stating it. */
const ASIDE = pattern()`${cue("aside")}`;

const LISTS_CONTENTS = pattern("iu")`${cue("listsContents")}`;
const OBLIGES = wholeWords("obliges");
/** How well a list of something else fits a question about contents. */
const OTHER_LIST = 0.6;

/** A sentence that opens by pointing at another paragraph only adds to that paragraph's rule. */
const DEPENDENT = pattern("iu")`\b${oneOf(...spellingsOf("paragraph"), ...spellingsOf("subsection"))} \(?\d`;

/** The sentences of an article, by how well each answers. Search says where to look; the question's shape adds to it. */
export function rankSentences(
  leads: UnitLeads,
  topic: Topic,
  intent: Intent,
  relevanceOf: Relevance,
): SentenceCandidate[] {
  const [{ outline, edition }] = leads;
  const { language, readingId } = edition.version;
  const provisions = provisionsToRead(leads);
  const opening = provisions[0] === enclosingUnit(outline, leads[0].path) && provisions.find(({ text }) => text);
  const said = topic.said?.flatMap((each) => (each.readingId === readingId ? each.spans : [])) ?? [];
  const added = [...new Set(termsOf(withoutShapeWords(topic.focus ?? ""), language))];
  // Where the heading says all that is asked, the article's first rule is the answer.
  const subject = relevanceOf(enclosingUnit(outline, leads[0].path)?.heading ?? "");

  const candidates = provisions.flatMap((provision) => {
    const rank = leads.findIndex((lead) => lead.path === provision.path);
    const frame = frameOf(outline, provision.path).map((span) => textOf(outline, span));
    const headings = lineage(outline, provision.path).map(
      ({ heading, columns }) => heading ?? columns?.join(" ") ?? "",
    );
    const setting = [...headings.slice(-4), ...frame].join(" ");
    const isFirm = intent.contents || provision.kind === "row";
    const fitWeight = !intent.list ? WEIGHTS.figure : isFirm ? WEIGHTS.contents : WEIGHTS.list;
    const sentences = sentencesIn(provision).slice(0, MOST_SENTENCES);
    return sentences.map((sentence, place): SentenceCandidate => {
      const text = textOf(outline, sentence);
      const list = intent.list ? listOpenedBy(outline, sentence) : "";
      const held = new Set(added.length > 0 ? termsOf([...frame, text, provision.heading].join(" "), language) : []);
      const focus = added.length > 0 ? added.filter((term) => held.has(term)).length / added.length : 1;
      const relevance = relevanceOf(text, list ? `${setting} ${list}` : setting);
      const fit = intent.list ? listFit(list, text, intent) : supplies(text, language, intent.wants);
      const score =
        relevance * (topic.focus === undefined ? 1 : WEIGHTS.followed) +
        WEIGHTS.wordy * Math.max(0, Math.log(text.length / USUAL_LENGTH)) +
        (rank < 0 ? 0 : WEIGHTS.found / (1 + rank / 2)) +
        fitWeight * fit +
        WEIGHTS.dependent * Number(DEPENDENT.test(`${frame.at(-1) ?? text}`.slice(0, 120))) +
        mannerOf(text, language, intent) +
        (WEIGHTS.opening + WEIGHTS.openingOnSubject * subject ** 3) *
          Number(provision === opening && (fit > 0 || intent.wants.length === 0)) +
        WEIGHTS.later * Math.min(place, 2) +
        WEIGHTS.focus * (focus - 1) +
        WEIGHTS.said * Number(said.some((span) => overlap(span, sentence))) +
        WEIGHTS.aside * Number(ASIDE.test(text.slice(0, 200)));
      return { sentence, score, relevance, fit, focus, sum: intent.highest ? largestSum(text, language) : 0 };
    });
  });
  candidates.sort((a, b) => b.score - a.score);
  return highestFirst(candidates, (each, best) => each.relevance >= AS_RELEVANT * best.relevance);
}

/** An article often has several lists, and only one is of what something contains. */
function listFit(list: string, leadIn: string, { contents }: Intent): number {
  if (!list) return 0;
  return !contents || LISTS_CONTENTS.test(leadIn) ? 1 : OTHER_LIST;
}

function mannerOf(text: string, language: string, { when, duty }: Intent): number {
  const time = when
    ? Math.max(
        WEIGHTS.time * supplies(text, language, ["duration", "date"]),
        WEIGHTS.condition * Number(has("condition", text, language)),
      )
    : 0;
  return time + WEIGHTS.duty * Number(duty && OBLIGES.test(text));
}

function provisionsToRead(leads: UnitLeads): Provision[] {
  const [{ outline, path }] = leads;
  const under = (each?: Provision): Provision[] => flatten(each ? [each] : []);
  const all = under(enclosingUnit(outline, path) ?? outline.get(path));
  if (all.length <= MOST_PROVISIONS) return all;
  const found = leads.flatMap((lead) => under(outline.get(lead.path)).slice(0, MOST_BELOW_A_LEAD));
  const tables = new Set(found.flatMap((each) => (each.kind === "row" ? (outline.parent(each.path) ?? []) : [])));
  return [...new Set([...found, ...[...tables].flatMap(({ children }) => children).slice(0, MOST_ROWS)])];
}

/** The start of the list that a sentence leads in to, or of the rows that its row heads. */
function listOpenedBy(outline: Outline, sentence: Span): string {
  const provision = outline.get(sentence.path);
  const rows =
    provision?.kind === "row" ? groupUnder(provision, outline.parent(provision.path)?.children ?? []).slice(1) : [];
  const texts = [...rows.map(({ text }) => text), ...sequelOf(outline, sentence).map((span) => textOf(outline, span))];
  return texts.slice(0, 30).join(" ");
}
