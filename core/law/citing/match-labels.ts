import type { Level } from "../../language/language.ts";
import { cue, exactly } from "../../language/languages.ts";
import { escaped, pattern, WORD_START } from "../../language/pattern.ts";
import type { Outline } from "../outline.ts";
import { slugOf } from "../path.ts";
import { flatten, type Provision } from "../provision.ts";
import { hasOwnId, isDivision, unitOf } from "../unit.ts";
import { LEVEL_WORD, levelOf, rankOf, standsAlone } from "./citation-words.ts";
import type { LabelIndex } from "./label-index.ts";
import { headingLabelOf, keysOfNumber, labelIndexOf, labelWords } from "./label-index.ts";
import { subparagraphsOf } from "./locate.ts";
import { matchNames, numberless } from "./match-names.ts";
import type { LabelToken } from "./tokens.ts";
import { isDigits, isNumberLike, tokensOf } from "./tokens.ts";
import type { TypedGroup } from "./typed-citation.ts";
import { readingsOfCitation } from "./typed-citation.ts";

/*
 * Matches a typed citation against the labels that a tree really has, so that it needs no grammar of any publisher's
 * citations. Every liberty that a match takes has a cost, and the cheapest matches are what the citation means.
 */

/** `isExact` says that the citation's words are the ones that the document itself uses. */
export type LabelMatch = { provisions: Provision[]; isExact: boolean };

const COST = {
  /** "Para 15" for section 15. */
  otherWord: 1,
  /** A chapter's or a heading's number, typed with no word or with a unit's. */
  division: 1.5,
  /** "Section 2" for a heading over articles or paragraphs. */
  headingAsSection: 1.2,
  /** For each annex, enacting article or preamble that stands over the provision and that the citation leaves out. */
  nested: 2,
  /** For each level that the citation passes over. */
  passed: 0.1,
  /** Another case of letter, which tells (a) from (A), or other zeros before a number. */
  otherCase: 0.05,
  /** "33.1" for Article 33(1), which a provision numbered 33.1 goes before. */
  joined: 0.7,
  /** "6c" for 6(c). */
  split: 0.8,
  /** "Paragraph 2" for the second of some that have no numbers. */
  counted: 0.5,
  /** Its parts are typed from the inside out. */
  reversed: 0.3,
};
const MOST_TOKENS = 24;
const LONGEST_CITATION = 200;
const SHORTEST_HEADING = 6;
const CAPTION = exactly("caption");

const LEVEL_FIRST = pattern("iu")`^${LEVEL_WORD}(?!\p{L})`;

const SUPPLEMENT = /^(?<name>부칙|附 ?則),? ?(?<rest>.+)$/u; // 부칙 제2조
/** These words say surely whether a paragraph or a point is meant, where English has "paragraph (a)" for either. */
const KIND_OF_WORD = new Map(Object.entries({ 項: "paragraph", 항: "paragraph", 号: "point", 호: "point" }));

const NAME_AND_REST = [
  SUPPLEMENT,
  /^(?<name>\D{4,60}?), (?<rest>.+)$/u, // Schedule, para 2
  /^(?<name>\p{L}{5,12}) (?<rest>\p{L}{4,}\.? .+)$/u, // Annex point 1
  pattern("iu")`^(?<rest>.+) ${cue("of")}(?: |(?<=['’]))${cue("the")}?(?<name>\D{4,60})$`, // para 2 of the Schedule
];

/** A typed token with the words before it, if it is the first of its group. */
type Typed = LabelToken & { group?: TypedGroup };
type Found = { provision: Provision; cost: number };
type Search = { outline: Outline; index: LabelIndex; typed: Typed[] };

/** The provisions that one citation can mean, without the instrument's name. Several, if its number occurs twice. */
export function matchLabels(outline: Outline, typed: string): LabelMatch {
  const citation = typed.slice(0, LONGEST_CITATION).trim();
  const inNamed = underName(outline, citation);
  for (const find of inNamed ? [() => inNamed] : orderOfTries(outline, citation)) {
    const found = find(outline, citation);
    const least = Math.min(...found.map(({ cost }) => cost));
    const best = new Set(found.filter(({ cost }) => cost < least + 0.01).map(({ provision }) => provision));
    if (best.size > 0) return { provisions: mainAmong(outline, [...best]), isExact: least < COST.otherWord };
  }
  return { provisions: matchNames(outline, citation), isExact: true };
}

/** In "Credit risk, paragraph 50", the words before the comma are a heading, and the paragraph is none but that heading's. */
function orderOfTries(outline: Outline, citation: string): ((outline: Outline, citation: string) => Found[])[] {
  const [, words = ""] = /^([^\d,]+), /.exec(citation) ?? [];
  if (!words || words.split(" ").some((word) => levelOf(word))) return [byLabels, withoutRulebook, underHeading];
  const { words: own } = labelIndexOf(outline);
  const isLabel = tokensOf(words).every((token) => own.has(token.text) || isNumberLike(token));
  // A title stands over the whole text, though the tree has nothing under it.
  const headed = headedBy(outline, words);
  const isTitle = headed.length > 0 && !flatten(headed).some(({ number }) => number);
  return isLabel || isTitle ? [underHeading, byLabels] : [underHeading];
}

function headedBy(outline: Outline, heading: string): Provision[] {
  const wanted = `${slugOf(heading)}-`;
  return wanted.length < SHORTEST_HEADING
    ? []
    : outline.all.filter((each) => `${slugOf(each.heading ?? "")}-`.startsWith(wanted));
}

/** From the top of the tree, or with `within`, from that provision down. */
function byLabels(outline: Outline, citation: string, within?: Provision): Found[] {
  const index = labelIndexOf(outline);
  return readingsOfCitation(citation, index.words).flatMap((groups, order) => {
    const typed = groups.flatMap((group) =>
      group.tokens.map((token, at): Typed => (at === 0 ? { ...token, joint: "hard", group } : token)),
    );
    if (typed.length > MOST_TOKENS || !isInOrder(groups)) return [];
    const search = { outline, index, typed };
    const found = within ? below(search, within, 0, 0) : fromHeads(search);
    return found.map(({ provision, cost }) => ({ provision, cost: cost + (order > 0 ? COST.reversed : 0) }));
  });
}

/** "Schedule, para 2" and "Preamble, point 1" are in something that has no number, and are never looked for outside it. */
function underName(outline: Outline, citation: string): Found[] | undefined {
  for (const form of NAME_AND_REST) {
    const { name = "", rest = "" } = form.exec(citation)?.groups ?? {};
    const named = name ? numberless(outline, name) : [];
    if (named.length > 0 || (name && form === SUPPLEMENT))
      return named.flatMap((each) => byLabels(outline, rest, each));
    // "The Schedule" may be any of several, and is never the sections before them.
    if (isAnnex(levelOf(name)?.level) && LEVEL_FIRST.test(rest))
      return outline.all
        .filter((each) => isAnnex(unitOf(each)?.level))
        .flatMap((each) => byLabels(outline, rest, each));
  }
  return undefined;
}

function isAnnex(level?: Level): boolean {
  return level === "annex" || level === "schedule";
}

/** A rulebook's readers write "SYSC 15A.1.2R", where an instrument that amends it prints only the number. */
function withoutRulebook(outline: Outline, citation: string): Found[] {
  const [, book = "", number, rest = ""] =
    /^([A-Z]{2,8}) (\d+[A-Z]?(?:\.\d+){2}[A-Z]??)[RGED]?(\(.*)?$/.exec(citation) ?? [];
  const isOwn =
    number && !outline.all.some(({ label = "" }) => /^[A-Z]{2,8} \d/.test(label)) && usesWord(outline, book);
  return isOwn ? byLabels(outline, number + rest) : [];
}

/** "Note to Recommendation 6, paragraph 2": a heading or the start of one, and then a number under it. */
function underHeading(outline: Outline, citation: string): Found[] {
  const [, heading = "", rest = ""] =
    /^[“"](.+?)…?[”"],? ?(.+)$/.exec(citation) ?? /^(.+), ([^,]+)$/.exec(citation) ?? [];
  const headed = headedBy(outline, heading);
  const direct = headed.flatMap((each) => byLabels(outline, rest, each));
  // Its paragraphs may be numbered straight through the lettered headings under it.
  const under = headed.flatMap(({ children }) => children.filter(({ heading, number }) => heading && number));
  return direct.length > 0 ? direct : under.flatMap((each) => byLabels(outline, rest, each));
}

/**
 * Notes on an act may go through its numbers again, under a heading of their own. They are cited with that heading, so
 * the bare number means the act's, provided that the act has at least as many units as any such run.
 */
function mainAmong(outline: Outline, matches: Provision[]): Provision[] {
  const runOf = ({ path }: Provision): string => /^.*_\d+\/(?=(?:art|s|para)\d)/.exec(path)?.[0] ?? "";
  const main = matches.filter((each) => runOf(each) === "");
  if (matches.length < 2 || main.length !== 1) return matches;
  const units = outline.all.filter((each) => !isDivision(each) && unitOf(each) && !each.path.includes("~"));
  const sizeOf = (run: string): number => units.filter((each) => runOf(each) === run).length;
  return matches.every((each) => sizeOf(runOf(each)) <= sizeOf("") * 1.05) ? main : matches;
}

/** An article is never inside a paragraph, and "Article 5, Article 6" and "section 5, section 6" are lists. */
function isInOrder(groups: readonly TypedGroup[]): boolean {
  return groups.every(({ level, words }, at) => {
    if (level === "section" && words.join() === groups[at - 1]?.words.join()) return false;
    const outer = groups.slice(0, at).flatMap((group) => group.level ?? []);
    return level !== "article" || outer.every((each) => rankOf(each) < rankOf("recital") || each === "section");
  });
}

function fromHeads(search: Search): Found[] {
  const [first] = search.typed;
  return (search.index.heads.get(first?.text ?? "") ?? []).flatMap((head) => {
    const cost = wordCost(search, head, first?.group, true) + COST.nested * unsaidAbove(search.outline, head);
    return cost === Infinity ? [] : through(search, head, 0, cost);
  });
}

/** How many provisions that restart the numbering stand over one. An id, such as "AC-2", needs none of them said. */
function unsaidAbove(outline: Outline, head: Provision): number {
  const isOver = ({ number = "", kind }: Provision): boolean =>
    !(number && head.number?.startsWith(number)) && !isDivision({ kind });
  const above = outline.ancestors(head.path).filter(isOver);
  const restarting = above.filter(
    (each) => unitOf(each) || /^(?:preamble|closing|suppl(?:~\d+)?)$/.test(each.path) || each.byPage,
  ).length;
  return (
    (hasOwnId(head) ? 0.25 : 1) * restarting +
    (unitOf(head) || hasOwnId(head) ? 0 : head.heading ? COST.passed : COST.passed * (2 + above.length))
  );
}

/** The matches that take a provision's number at a token, and go on down from it. */
function through(search: Search, provision: Provision, at: number, cost: number, above?: Provision): Found[] {
  const own = keysOfNumber(provision);
  const outer = above?.number && provision.number?.startsWith(`${above.number}.`) ? tokensOf(above.number).length : 0;
  // Under article 149, "2" will do for 149.2.
  const keys = outer > 0 ? [...own, { tokens: own[0]?.tokens.slice(outer) ?? [], cost: COST.passed }] : own;
  return keys.flatMap((key) => {
    const end = endOfKey(search.typed, at, key.tokens);
    if (end === undefined) return [];
    const isOtherCase = key.tokens.some(({ capitals, padded }, offset) => {
      const typed = search.typed[at + offset];
      return capitals !== typed?.capitals || padded !== typed.padded;
    });
    return below(search, provision, end, cost + key.cost + (isOtherCase ? COST.otherCase : 0));
  });
}

function endOfKey(typed: readonly Typed[], at: number, key: readonly LabelToken[]): number | undefined {
  // "7.1.2-AR" and "7.1.2A R" are one number, so a run of letters may be typed in parts.
  let next = at;
  for (const [offset, { text, joint }] of key.entries()) {
    let rest = text;
    do {
      const token = typed[next];
      const isInside = offset > 0 || rest !== text;
      if (!token || (isInside && token.joint === "hard" && (joint !== "hard" || rest !== text))) return undefined;
      if (
        token.text !== rest &&
        (isDigits(token) || token.text.length > 1 || rest.length > 2 || !rest.startsWith(token.text) || offset === 0)
      )
        return undefined;
      rest = rest.slice(token.text.length);
      next++;
    } while (rest);
  }
  return next > at ? next : undefined;
}

function below(search: Search, provision: Provision, at: number, cost: number): Found[] {
  const token = search.typed[at];
  if (!token) return [{ provision, cost }];
  const { group, joint, text } = token;
  // "Article 4a" is not Article 4(a), and "article 224-1" not paragraph 1 of article 224.
  if (joint === "none" && (search.index.hasInserted || search.typed[0]?.group?.level === "article" || isDigits(token)))
    return [];
  const spent = cost + (joint === "none" ? COST.split : joint === "soft" ? COST.joined : 0);
  const isCounted = group?.level === "subparagraph" || group?.level === "sentence";
  const found = [...reachable(provision)].flatMap(({ child, passed }) => {
    const word = wordCost(search, child, group, false) + (isCounted && /^\d/.test(text) ? COST.counted * 2 : 0);
    const repeatsOuter = joint !== "hard" && child.number?.startsWith(`${provision.number}.`);
    return repeatsOuter || word === Infinity || group?.level === "sentence"
      ? []
      : through(search, child, at, spent + word + passed * COST.passed, provision);
  });
  const count = group && group.words.length > 0 && /^\d+$/.test(text) ? Number(text) : 0;
  if (group?.level === "sentence") return below(search, provision, at + 1, spent);
  const isUnnumbered =
    isCounted ||
    (group?.level !== "point" && !provision.children.some(({ kind, number }) => number && kind === "paragraph"));
  const block = isUnnumbered && !standsAlone(group?.level) ? subparagraphsOf(provision)[count - 1] : undefined;
  // A list goes with the paragraph that leads in to it, though the tree may hold it beside that paragraph.
  const holders = block ? new Set([block, ...(search.typed[at + 1] ? [provision] : [])]) : [];
  return [
    ...found,
    ...[...holders].flatMap((holder, order) =>
      below(search, holder, at + 1, spent + (isCounted ? 0 : COST.counted) + order * COST.passed),
    ),
  ];
}

/** What is numbered under a provision, through whatever a citation may leave unsaid. */
function* reachable(provision: Provision, passed = 0): Generator<{ child: Provision; passed: number }> {
  for (const child of provision.children) {
    const keys = keysOfNumber(child);
    if (keys.length > 0) yield { child, passed };
    const isPrefix = child.children.some(({ number }) => child.number && number?.startsWith(`${child.number}.`));
    if (!child.number || isDivision(child) || isPrefix) yield* reachable(child, passed + 1);
  }
}

/** What it costs to call a provision by a group's words. Infinity where they name something else. */
function wordCost(
  { outline, index }: Search,
  provision: Provision,
  group: TypedGroup | undefined,
  isHead: boolean,
): number {
  const { words = [], level } = group ?? {};
  const named = headingLabelOf(provision)?.word;
  if (named) return words.some((word) => slugOf(word) === slugOf(named)) ? -COST.passed : Infinity;
  const own = labelWords(provision);
  const ownLevel = unitOf(provision)?.level;
  const isApart = (each?: Level): boolean => each !== undefined && rankOf(each) <= rankOf("recital");
  const saysOwn = own.every((word) => words.some((typed) => word.startsWith(typed) || typed === `${word}s`));
  if (
    own.length > 0 &&
    words.length > 0 &&
    saysOwn &&
    words.every((word) => own.includes(word) || !index.words.has(word))
  )
    return 0;
  // Where a document has principles, "Principle 3" is one of those and nothing else.
  const isCompound = (keysOfNumber(provision)[0]?.tokens.length ?? 0) > 1;
  const others = words.filter((word) => index.words.has(word) && !own.includes(word));
  if (isHead && others.some((word) => !levelOf(word)) && (!isCompound || own.length > 0)) return Infinity;
  if (isApart(level)) {
    if (level === ownLevel) return others.length > 0 || own.length > 0 ? COST.passed : 0;
    const areAnnexes = [level, ownLevel].every(isAnnex);
    const isHeading =
      provision.heading !== undefined && rankOf(level as Level) > rankOf("schedule") && level !== "recital";
    // An outline's headed sections are called chapters or parts too: "Abschnitt 7.1", "Part III".
    const isOutlined =
      ownLevel === "section" &&
      [provision, ...provision.children].some(({ number = "" }) => /^(?:\d{1,2}\.\d|[IVX]+$)/.test(number));
    const couldBeDivision = ownLevel === "subpart" || !ownLevel || isOutlined;
    return areAnnexes ? COST.otherWord : isHeading && couldBeDivision ? COST.division : Infinity;
  }
  if (isApart(ownLevel)) {
    if (!isDivision(provision)) return Infinity;
    if (ownLevel === "subpart" && level === "section") return isHead ? COST.headingAsSection : 0;
    return ownLevel === "subpart" || (!isHead && words.length === 0) ? COST.division : Infinity;
  }
  // In "Annex I, Article 2", the article is not the annex's point 2.
  if (!isHead && level === "article" && !ownLevel) return Infinity;
  if (!isHead && (KIND_OF_WORD.get(words.at(-1) ?? "") ?? provision.kind) !== provision.kind) return COST.otherWord;
  if (!isHead) return level === "section" && !ownLevel ? COST.passed : 0;
  if (level === "section" && ownLevel === "paragraph") return COST.division;
  if (words.length === 0) return own.length > 0 && provision.kind === "requirement" ? COST.division : 0;
  if ((provision.kind === "requirement" && own.length > 0) || (!level && words.some((word) => CAPTION.test(word))))
    return Infinity;
  if (level) return level === (ownLevel ?? "section") && own.length < 2 ? 0 : COST.otherWord;
  return isCompound || usesWord(outline, words.at(-1) ?? "") ? COST.otherWord : Infinity;
}

/** Whether a text puts numbers after a word, as one whose units are called by it does. */
function usesWord(outline: Outline, word: string): boolean {
  const cited = pattern("iu")`${WORD_START}${escaped(word)}s? \d`;
  return outline.all.some(({ text, heading = "" }) => cited.test(text) || cited.test(heading));
}
