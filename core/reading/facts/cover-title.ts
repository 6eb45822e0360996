import { cue, exactly } from "../../language/languages.ts";
import { oneOf, pattern, WORD_END } from "../../language/pattern.ts";
import { EAST_ASIAN, hasKindWord, isJoiningWord } from "../../language/title-words.ts";
import { spellingOf } from "../../law/citing/name-words.ts";
import { isOnlyDesignation } from "./designations.ts";
import type { CoverLine, Front } from "./front.ts";
import { isLegislation, typeOfTitle } from "./kinds.ts";
import { roleOf } from "./line-roles.ts";
import { withoutEdition } from "./names.ts";

/** `isSure` when a second place in the document gives the same words. */
export type FoundTitle = { title: string; isSure: boolean };

type Candidate = FoundTitle & { score: number };

const MOST_LINES = 5;
const LONGEST_TITLE = 400;
/** Longer words that name no kind of document describe its subject, as the cover of a tender does. */
const LONGEST_SUBJECT = 200;

/** What speaks for and against a run of lines. Size leads, and a witness or a word such as "Act" can outweigh it. */
const WEIGHT = {
  largest: 3,
  prominent: 1,
  witnessed: 3,
  kindWord: 2,
  wholeRun: 1,
  firstLine: 1,
  onlyInitials: -3,
  describes: -2,
  brokenOff: -2,
  mixedSizes: -2,
  eachLineDown: -0.06,
  laterPage: -1,
  afterHeading: -2.5,
};
/** A plain line with nothing to speak for it scores less. */
const LEAST_SCORE = 2;
/** A bold line in the size of the text, which is more often a heading, scores less. */
const LEAST_DISPLAYED = 3.2;

const LABEL = exactly("titleLabel");
const LABELLED = pattern("iu")`^${cue("titleLabel")} ?: ?(.{5,200}?)(?: \p{L}+ No\b.*)?$`;
const CONTENTS = exactly("contentsHeading");
const RUN_ON_CONTENTS = pattern("iu")` (?:table of )?contents$`;
const CONNECTING = pattern("iu")`^${cue("subjectFollows")}${WORD_END}`;
const SHORT_FORMS = /^\([^()\d]{2,80}\)$/;
const AFTER_TITLE = pattern("iu")`${oneOf(
  String.raw` ?\((?:[^()]* )?${cue("otherDate")}\b[^()]*\d{4}\)$`, // (Last updated April 20, 2031)
  /[*,.¹²³ ]{1,6}$/, // a footnote's mark
)}`;
const YEAR_OR_NUMBER = pattern("iu")`^(?:\d{4}$|${cue("numberWord")}\.? \d)`;
/** "USTAWA", "z dnia 4 marca 2031 r.", and then its subject. */
const DAY_OF_LAW = pattern("u")`^${cue("ownDate")} \d`;
const HEAD_PARTS = / [|–—-] |\. (?=\p{Lu})/u;

/** The title that the cover prints, or else the one in the running heads or the file's properties. */
export function coverTitle(front: Front): FoundTitle | undefined {
  const labelled = labelledTitle(front);
  if (labelled) return { title: labelled, isSure: true };
  const witnesses = witnessesOf(front);
  const [best] = [...runsOf(front.cover, witnesses), ...offCover(front)].sort((a, b) => b.score - a.score);
  return best && best.score >= LEAST_SCORE ? { title: best.title, isSure: best.isSure } : undefined;
}

/** What else the first page sets as it would a title, the likeliest first: a subtitle, a series, an older name. */
export function displayedLines(front: Front): string[] {
  return runsOf(
    front.cover.filter(({ page }) => page === front.cover[0]?.page),
    witnessesOf(front),
  )
    .filter(({ score }) => score >= LEAST_DISPLAYED)
    .sort((a, b) => b.score - a.score)
    .map(({ title }) => title);
}

/** Whether words could be some document's title, as a masthead, a date, a sentence or "Final report" could not. */
export function couldBeTitle(text: string): boolean {
  return roleOf({ text, size: 1, prominent: true }) === "words";
}

/** A form's or a letter's field: "Title: …", "Subject: …". */
function labelledTitle({ cover }: Front): string | undefined {
  const texts = cover.slice(0, 14).map(({ text }) => text.slice(0, 600));
  const values = texts.map((text, at) =>
    LABEL.test(text.replace(/ ?:$/, "")) ? texts[at + 1] : LABELLED.exec(text)?.[1],
  );
  // The "Title" of someone who signs or approves a policy is a job.
  const isTitledAbove = (at: number): boolean =>
    cover
      .slice(0, at)
      .some(({ role, prominent, text }) => role === "words" && prominent && hasKindWord(text) && !/\d/.test(text));
  return values.find((value, at) => value && couldBeTitle(value) && (hasKindWord(value) || !isTitledAbove(at)));
}

/** The spellings of what the running heads and the file's properties say, whole and in parts. */
function witnessesOf({ heads, fileTitle }: Front): Set<string> {
  const texts = [...heads, fileTitle ?? ""].flatMap((text) => [text, ...text.split(HEAD_PARTS)]);
  return new Set(texts.map(comparable).filter(Boolean));
}

function comparable(text: string): string {
  return spellingOf(withoutEdition(text));
}

function runsOf(cover: readonly CoverLine[], witnesses: ReadonlySet<string>): Candidate[] {
  const largest = Math.max(1, ...cover.filter(({ role }) => role === "words").map(({ size }) => size));
  const firstHeading = cover.findIndex(({ role, text }) => role === "division" || CONTENTS.test(text));
  const candidates: Candidate[] = [];
  for (const [start, first] of cover.entries()) {
    if (!opensTitle(first)) continue;
    for (let end = start + 1; end <= Math.min(start + MOST_LINES, cover.length); end++) {
      const run = cover.slice(start, end);
      const [last = first, before] = run.toReversed();
      if (before && !mayFollow(before, last)) break;
      if (!run.some(({ role }) => role !== "kind" && role !== "detail")) continue;
      const title = joined(run);
      const isSure = witnesses.has(comparable(title));
      const size = Math.max(...run.map((line) => line.size));
      const isWhole = !runsOn(cover[start - 1], first) && !runsOn(last, cover[end]);
      const signs: [holds: boolean, weight: number][] = [
        [largest > 1.05, (WEIGHT.largest * Math.max(size - 1, 0)) / Math.max(largest - 1, 0.5)],
        [first.prominent, WEIGHT.prominent],
        [isSure, WEIGHT.witnessed],
        [hasKindWord(title), WEIGHT.kindWord],
        [isWhole, WEIGHT.wholeRun],
        [isBrokenOff(last, cover[end]), WEIGHT.brokenOff],
        [run.some((line, at) => at > 0 && !runsOn(run[at - 1], line)), WEIGHT.mixedSizes],
        [true, start * WEIGHT.eachLineDown],
        [start === 0, WEIGHT.firstLine],
        [/^[A-Z]{2,6}$/.test(title), WEIGHT.onlyInitials],
        [title.length > LONGEST_SUBJECT && !hasKindWord(title), WEIGHT.describes],
        [first.page !== cover[0]?.page, WEIGHT.laterPage],
        [firstHeading >= 0 && start > firstHeading && size < largest, WEIGHT.afterHeading],
      ];
      candidates.push({ title, isSure, score: signs.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), 0) });
    }
  }
  return candidates;
}

function opensTitle({ role, text, size }: CoverLine): boolean {
  // "Part 11, Electronic Records" is a title where it is set as large as one.
  if (role === "division") return size > 1.55 && text.split(" ").length > 3;
  return (role === "words" || role === "kind") && !/^\p{Ll}+(?![\p{L}-])/u.test(text);
}

function mayFollow(before: CoverLine, line: CoverLine): boolean {
  if (line.page !== before.page || line.text === before.text) return false;
  if (isBrokenOff(before, line)) return line.role !== "provision" && line.role !== "stock";
  // A number stands alone, and `nameUnderNumber` reads what is under it.
  if (isOnlyDesignation(before.text) || isOnlyDesignation(line.text)) return false;
  if (before.role === "kind" && DAY_OF_LAW.test(line.text)) return true;
  // A kind that is set in other letters than the next line is a label over the title.
  if (before.role === "kind" && /\p{Ll}/u.test(before.text) !== /\p{Ll}/u.test(line.text)) return false;
  const isYear =
    YEAR_OR_NUMBER.test(line.text) && !/\d/.test(before.text) && line.size === before.size && hasKindWord(before.text);
  return isYear || ((line.role === "words" || line.role === "kind") && line.prominent && before.prominent);
}

function mayBeInTitle(line: CoverLine): boolean {
  return (
    opensTitle(line) ||
    line.role === "words" ||
    DAY_OF_LAW.test(line.text) ||
    (YEAR_OR_NUMBER.test(line.text) && line.text.includes(" "))
  );
}

/** Whether two lines are set as one title. */
function runsOn(line: CoverLine | undefined, next: CoverLine | undefined): boolean {
  if (!line || !next || !mayBeInTitle(line) || !mayFollow(line, next)) return false;
  if (isBrokenOff(line, next) || next.role === "detail") return true;
  // What follows "Lamps Act 2031" or "Lamp Policy" in the same type is the next heading, or the same in another language.
  const isComplete =
    line.role === "words" &&
    hasKindWord(
      line.text
        .replace(/,? \d{4}$/, "")
        .split(" ")
        .at(-1) ?? "",
    );
  return Math.abs(line.size - next.size) < 0.06 && !isComplete;
}

/** Whether the words themselves show that a line goes on: it ends in "of", or the next starts with "on". */
function isBrokenOff(line: CoverLine, next: CoverLine | undefined): boolean {
  if (!next || next.page !== line.page || (!next.prominent && next.size <= 1.05 && next.role === "prose")) return false;
  const [lastWord = "", firstWord = ""] = [line.text.split(" ").at(-1), next.text.split(" ")[0]];
  if (lastWord.length > 1 && isJoiningWord(lastWord)) return true;
  if (next.role === "detail" || next.role === "prose" || (line.prominent && !next.prominent)) return false;
  if (CONNECTING.test(next.text) || (SHORT_FORMS.test(next.text) && hasKindWord(next.text))) return true;
  return /^\p{Ll}+$/u.test(firstWord) && next.prominent === line.prominent && Math.abs(line.size - next.size) < 0.3;
}

function joined(run: readonly CoverLine[]): string {
  const isUnspaced = run.every(({ text }) => EAST_ASIAN.test(text) && !text.includes(" "));
  return tidied(run.map(({ text }) => text).join(isUnspaced ? "" : " "));
}

function tidied(title: string): string {
  return title.replace(RUN_ON_CONTENTS, "").replace(AFTER_TITLE, "").slice(0, LONGEST_TITLE);
}

/** A cover may be a picture, or missing. These score about as a plain line with a word such as "Act" in it does. */
function offCover({ heads, fileTitle, text, body }: Front): Candidate[] {
  const start = spellingOf(`${text.slice(0, 4000)} ${body.slice(0, 2000)}`);
  const own = fileTitle?.replace(/^Microsoft \w+ - /, "").split(" | ")[0];
  const isWorded = (title: string): boolean => (title.includes(" ") || EAST_ASIAN.test(title)) && couldBeTitle(title);
  const candidates = heads
    .filter((head) => isWorded(head) && hasKindWord(head))
    .map((title) => ({ title: tidied(title), isSure: false, score: LEAST_SCORE + 1.5 }));
  if (!own || !isWorded(own)) return candidates;
  const isSure = start.includes(comparable(own));
  // A template leaves behind the name of the law that it was made for, which a law's own text would bear out.
  if (!isSure && isLegislation(typeOfTitle(own) ?? ""))
    return [...candidates, { title: tidied(own), isSure, score: LEAST_SCORE }];
  return [{ title: tidied(own), isSure, score: LEAST_SCORE + (isSure ? 2 : 0.5) + +hasKindWord(own) }, ...candidates];
}
