import type { Block } from "../block.ts";
import { charactersIn, emphasisedLead, isSetAsHeading } from "../block.ts";
import type { Fit } from "../numbering/choose-style.ts";
import { openingLabel } from "../numbering/labels.ts";
import { ordinalOf, stepBetween } from "../numbering/numbers.ts";
import type { Opening } from "../numbering/openings.ts";
import { readMark } from "../numbering/openings.ts";
import { quantile } from "../tally.ts";
import { lostHeadingIn } from "./lost-headings.ts";
import { isSameTitle, titleKey } from "./titles.ts";

/** A last unit that is this many times longer than nine in ten of the others has swallowed what follows it. */
const SWALLOWS = { times: 6, characters: 6000 };

/**
 * Where a unit's blocks stop being surely its own, as an index into them. What follows is cited by page, since it
 * may belong to a unit that was not recognised.
 */
export function endOfTrust(body: readonly Block[], unit: Opening, fit: Fit): number | undefined {
  const at = fit.units.findIndex(({ opening }) => opening === unit);
  const next = fit.units[at + 1]?.opening;
  const isBetween = (number: string): boolean =>
    stepBetween(unit.ordinal, ordinalOf(number)) !== "back" &&
    (!next || stepBetween(ordinalOf(number), next.ordinal) !== "back");
  const lost = fit.testimonies
    .flatMap(({ missing }) => missing)
    .filter(({ number, title }) => title.length > 7 && isBetween(number));
  // After "is replaced by the following:", another law's articles are this one's words.
  const announces = body.findIndex(({ text }) => /[:—]$/.test(text.slice(-1)));
  const stray = body.findIndex((block, index) => {
    if (index === 0 || block.quoted || block.runsOn) return false;
    if (fit.units[at + 1]?.step === "gap" && isMisprinted(block, unit)) return true;
    if (
      lost.length > 0 &&
      block.text.length < 200 &&
      lost.some(({ title }) => isSameTitle(titleKey(block.text), title))
    )
      return true;
    return (announces < 0 || index < announces) && looksLike(block, unit);
  });
  const ends = [stray, lostHeadingIn(body, unit, fit.units[at + 1])].filter((index) => index > 0);
  return ends.length > 0 ? Math.min(...ends) : undefined;
}

/** The letters that a scan or a typist puts for digits. */
const FOR_DIGITS: Record<string, string> = { O: "0", l: "1", I: "1", S: "5", B: "8" };
const MOST_MISPRINTS = 2;

/** Whether a block opens with nearly the units' own word and the next number: "ARTlCULO 27", "Aricle 5", "Article 1O". */
function isMisprinted({ text }: Block, { block, ordinal }: Opening): boolean {
  const [, word = "", printed = ""] = /^(\S{4,14}?) ?(\d{1,4}(?![\dOlISB])|(?<= )[\dOlISB]{1,4}\b)/u.exec(text) ?? [];
  const number = Number(printed.replace(/\D/g, (letter) => FOR_DIGITS[letter] ?? ""));
  const own = /^\p{L}+/u.exec(block.text)?.[0] ?? "";
  return number === (ordinal.parts[0] ?? 0) + 1 && own !== "" && isNearly(word.toLowerCase(), own.toLowerCase());
}

/** A letter that is dropped or doubled shifts the rest, so each may match as counted from either end. */
function isNearly(word: string, own: string): boolean {
  const shift = own.length - word.length;
  const wrong = [...word].filter((letter, at) => letter !== own.charAt(at) && letter !== own.charAt(at + shift));
  return Math.max(shift, 0) + wrong.length <= MOST_MISPRINTS && Math.abs(shift) <= 1;
}

/** Whether a block opens with the units' own word and a number, and is set as they are. */
function looksLike(block: Block, { block: own, mark, length, number }: Opening): boolean {
  const read = mark.bare ? undefined : readMark(mark, block.text);
  if (!read || read.number === number || Math.abs(block.size - own.size) > 0.05) return false;
  const follows = (text: string, at: number): string =>
    /^(?:$|[.:]| ?[—–-])/.test(text.slice(at, at + 2)) ? text.charAt(at) : "word";
  const isEmphasised = (each: Block): boolean => emphasisedLead(each) > 0;
  const sign = follows(block.text, read.length);
  return (
    sign === follows(own.text, length) &&
    isEmphasised(block) === isEmphasised(own) &&
    (sign !== "word" || isEmphasised(block))
  );
}

/** Where the last unit ends, if what follows it has no formula or annex to mark it off. */
export function endOfLastUnit(
  body: readonly Block[],
  unit: Opening,
  { units, style }: Fit,
  blocks: readonly Block[],
): number | undefined {
  const lengths = units
    .slice(1)
    .map(({ opening }, at) => charactersIn(blocks.slice(units[at]?.opening.index, opening.index)));
  const usual = quantile(lengths, 0.9);
  const isHeading = (block: Block, index: number): boolean =>
    index > 0 && isSetAsHeading(block) && !openingLabel(block)?.member;
  const largest = Math.max(unit.block.size, 1) * 1.1;
  const above = body.findIndex((block, index) => isHeading(block, index) && block.size > largest);
  if (above > 0) return above;
  // A shorter set of guidelines may follow under its own heading, and count its paragraphs from 1.
  const startsAgain = (block?: Block): boolean =>
    block !== undefined && !block.quoted && readMark(unit.mark, block.text)?.number === "1";
  const afresh = body.findIndex((block, index) => isHeading(block, index) && startsAgain(body[index + 1]));
  if (afresh > 0 && style.headings === "none") return afresh;
  const hasSwallowed = lengths.length > 4 && charactersIn(body) > Math.max(usual * SWALLOWS.times, SWALLOWS.characters);
  if (!hasSwallowed) return undefined;
  let held = 0;
  const end = body.findIndex((block, index) => {
    held += block.text.length;
    return (isHeading(block, index) && !openingLabel(block)) || (index > 0 && held > usual * SWALLOWS.times);
  });
  return end > 0 ? end : undefined;
}
