import { cue } from "../../language/languages.ts";
import { pattern, WORD_END, WORD_START } from "../../language/pattern.ts";
import {
  type Block,
  emphasisedLead,
  endsClause,
  isSetAsHeading,
  isUpperCase,
  sliceBlock,
  startsLowerCase,
} from "../block.ts";
import { openingLabel } from "../numbering/labels.ts";
import { markLength } from "../styles/all.ts";
import type { Style } from "../styles/style.ts";
import { addNote, addPlace, type Draft } from "./draft.ts";

const SEPARATOR = /^\)?[ .:：—–-]{0,8}/;
export const HAS_VERB = pattern()`${WORD_START}${cue("verb")}${WORD_END}`;
/** The provision that a schedule serves, which is printed beside or under its number. */
const SERVES = /^(?:\[See |\(See |\(zu |(?:Sections?|Regulations?|Rules?|Articles?) \d+(?:$|[(,]| and))/;

/** Japanese and Korean articles have their heading in brackets: "(목적)". */
export const IN_BRACKETS = /^[(（【](\p{Lo}[^()（）【】]{1,60})[)）】]/u;

/** In words, for one that ends in a full stop. */
const LONGEST_HEADING = 5;

export function tidyHeading(text: string): string {
  let end = text.length;
  while (end > 0 && " .:—–-".includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** A block from `at` on, without the stop or dash that parts a number from a heading, or a heading from its text. */
export function blockAfter(block: Block, at: number): Block {
  const separator = SEPARATOR.exec(block.text.slice(at, at + 8))?.[0] ?? "";
  return { ...sliceBlock(block, at + separator.length), setOff: false, runsOn: false, margin: undefined };
}

/** Whether a text could be a heading by its words alone: short, and not a sentence. */
export function readsAsHeading(text: string): boolean {
  if (text.length > 250 || startsLowerCase(text) || !/\p{L}/u.test(text)) return false;
  if (!endsClause(text)) return !text.endsWith(",");
  return (
    /[.?]$/.test(text) &&
    text.split(" ").length <= 14 &&
    !/\. /.test(text) &&
    (text.endsWith("?") || !HAS_VERB.test(text))
  );
}

/** Whether a text reads as a heading, and could not be the start of a sentence that a list ends. */
export function isTitle(text: string): boolean {
  return text.length < 120 && readsAsHeading(text) && !HAS_VERB.test(text);
}

/**
 * Finds the heading of the provision whose number takes the first `length` characters of the first block: in the
 * margin, after the number, or under it. Gives back the blocks that are left for its body.
 */
export function takeUnitHeading(
  node: Draft,
  blocks: readonly Block[],
  length: number,
  where: Style["headings"],
): Block[] {
  const [first, ...below] = blocks;
  if (!first) return [];
  const rest = blockAfter(first, length);
  addPlace(node, sliceBlock(first, 0, first.text.length - rest.text.length));
  const body = rest.text ? [{ ...rest, level: undefined, centred: false }, ...below] : below;
  if (first.margin && (where !== "above" || node.heading)) addNote(node, first.margin);
  if (where === "none" || node.heading) return body;
  if (first.margin && where === "above") {
    node.heading = tidyHeading(first.margin);
    return body;
  }
  const serves =
    node.kind === "annex" || node.kind === "schedule" ? body.slice(0, SERVES.test(body[0]?.text ?? "") ? 1 : 0) : [];
  for (const block of serves) addNote(node, block.text);
  if (!rest.text || serves.length > 0) return takeLines(node, body.slice(serves.length), true);
  const bracketed = IN_BRACKETS.exec(rest.text);
  if (bracketed) {
    node.heading = bracketed[1];
    const text = sliceBlock(rest, bracketed[0].length);
    return text.text ? [{ ...text, bold: false }, ...below] : below;
  }
  if (openingLabel(rest)) return body;
  // A catalogue prints each requirement in bold, and it is no heading for that.
  const isStatement = where === undefined && node.kind !== "article" && rest.bold;
  const lines = isStatement
    ? [
        rest,
        ...below.slice(
          0,
          Math.max(
            below.findIndex((block) => !block.bold || !block.tight || isUpperCase(block.text)),
            0,
          ),
        ),
      ]
    : [];
  const statement = lines.map(({ text }) => text).join(" ");
  if (statement.endsWith(".") && statement.split(" ").length > LONGEST_HEADING && !isUpperCase(statement)) {
    return [
      ...lines.map((line, at) => ({ ...line, bold: false, tagged: false, emphasis: [], runsOn: at > 0 })),
      ...below.slice(lines.length - 1),
    ];
  }
  const end = runInEnd(rest, where === "run-in");
  if (end === undefined) return takeLines(node, [rest, ...below], false, where === "run-in" ? 14 : 5);
  node.heading = tidyHeading(rest.text.slice(0, end));
  const text = blockAfter(rest, end);
  addPlace(node, sliceBlock(rest, 0, rest.text.length - text.text.length));
  return text.text ? [{ ...text, bold: false, italic: false }, ...below] : below;
}

/** Where a heading ends that shares its paragraph with the text. */
function runInEnd(rest: Block, byFullStop: boolean): number | undefined {
  const lead = emphasisedLead(rest);
  const opening = rest.text.slice(0, 260);
  if (rest.bold || rest.italic || rest.level !== undefined) return undefined;
  // The first subsection's number may be as bold as the heading before it.
  const beforeLabel = rest.text.slice(0, lead).search(/(?<=\.) \((?:1|a)\)$/);
  if (beforeLabel > 2) return beforeLabel;
  if (lead > 2 && lead < 300 && /[.:—–-]/.test(rest.text.slice(lead - 1, lead + 2))) return lead;
  const dashed = /^\p{Lu}(?:[^.:;]|(?<=etc)\.){2,200}?[.:] ?[—–-]/u.exec(opening)?.[0];
  if (dashed && (!HAS_VERB.test(dashed) || /^ ?\(1\)/.test(opening.slice(dashed.length)))) return dashed.length;
  const sentence = byFullStop ? /^\p{Lu}[^.:]{2,160}\.(?= [\p{Lu}(])/u.exec(opening)?.[0] : undefined;
  return sentence && (isUpperCase(sentence) || readsAsHeading(sentence)) ? sentence.length : undefined;
}

/**
 * Takes the first block as the heading if it is one, with the lines that it goes on in. In plain type and with a full
 * stop, it may have only `wordsWithStop` words.
 */
function takeLines(node: Draft, blocks: Block[], ownLine: boolean, wordsWithStop = 0): Block[] {
  const [first] = blocks;
  if (!first || first.table || first.quoted) return blocks;
  const isSet = isSetAsHeading(first) || Boolean(first.bold && first.text.length < 600);
  if (ownLine && markLength(first.text) >= Math.max(first.text.length - 1, 1)) return blocks;
  if (ownLine && openingLabel(first) && !(isSet && first.centred)) return blocks;
  const standsAlone = blocks.length > 1 || node.kind !== "article";
  const isPlain =
    readsAsHeading(first.text) &&
    standsAlone &&
    !blocks[1]?.runsOn &&
    (!endsClause(first.text) || (blocks.length > 1 && first.text.split(" ").length <= wordsWithStop));
  if (!isSet && !isPlain && !/^\[[^\]]{1,40}\]\.?$/.test(first.text)) return blocks;
  let count = 1;
  while (count < 6 && goesOn(blocks[count - 1], blocks[count], isSet)) count++;
  const lines = blocks.slice(0, count);
  node.heading = tidyHeading(lines.map((line) => line.text).join(" "));
  for (const line of lines) addPlace(node, line);
  return blocks.slice(count);
}

function goesOn(line: Block | undefined, next: Block | undefined, isSet: boolean): boolean {
  if (!line || !next || next.table || next.text.length > 250 || !(next.tight || next.runsOn)) return false;
  const alike = !line.bold === !next.bold && !line.italic === !next.italic && Math.abs(line.size - next.size) < 0.05;
  if (next.setOff && openingLabel(next)) return false;
  if (!isSet || !alike || markLength(next.text) >= next.text.length - 1) return false;
  return Boolean(line.bold || line.italic || (next.centred && !endsClause(next.text)) || isUpperCase(next.text));
}
