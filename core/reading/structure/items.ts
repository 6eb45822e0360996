import { oneOf, pattern } from "../../language/pattern.ts";
import { UNSPACED } from "../../language/scripts.ts";
import { appendWords, type Block, emphasisedLead, endsClause, isSetAsHeading, sliceBlock } from "../block.ts";
import { type Label, openingLabel, termLabel } from "../numbering/labels.ts";
import { chunkWhile } from "../tally.ts";
import type { Draft } from "./draft.ts";
import { isHeadingLine } from "./item-heading.ts";
import { type ListDepth, nestItems, type OpenItem } from "./nesting.ts";
import { unboxed, wordedDecimal } from "./own-decimals.ts";

/** A block of a unit's body, with its label and its place if it starts an item. `joint` is what parted it from the one before. */
export type Entry = { block: Block; inline?: boolean; joint?: string; label?: Label; place?: ListDepth };

/** Paragraphs that stand apart from the list before them, and belong to the unit itself. */
const ASIDE_NUMBER = /\d{1,2}[°ºo]?|[Tt]ransitorio|TRANSITORIO|[úÚ]nico|ÚNICO/;
export const ASIDE = pattern()`^(?:Par[áa]grafo|PAR[ÁA]GRAFO)(?: ${ASIDE_NUMBER})?(?=[.:]| [\-–])`;

/** A heading of a few words, and after it the first label of a list: "General rule—(1)", "Standard. (i)". */
const BEFORE_FIRST_LABEL = pattern()`^${oneOf(
  /[^.;]{2,140}?(?:[.:] ?[—–-]? ?|[—–] ?)/,
  /[^;()]{2,140}?\. ?[—–-]{1,2} ?/, // Savings, etc.- (1)
)}(?=\((?:1|a|i|A)\)[ \(])`;

const DEFINITIONS = /^(?:Definitions|Meaning of terms|Glossary)\b/i;
const CITING = pattern("")`^(?:\(\w{1,4}\)){0,4}${oneOf(
  /[,;]/, // (a), (b)
  / of (?:this|that|the|Article|section)/, // (a) of this section
  / (?:and|or|to|through) \(/, // (a) to (c)
  / del (?:presente|artículo)| de la presente/, // a) del presente artículo
)}`;

/** Finds which blocks start items, and how those nest. */
export function placeEntries(
  blocks: readonly Block[],
  { heading = "", number }: Pick<Draft, "heading" | "number">,
  isUnit: boolean,
): Entry[] {
  const defined = blocks.filter((block) => !block.quoted && !block.runsOn && termLabel(block, false)).length;
  const definitions = DEFINITIONS.test(heading) ? Infinity : defined;
  const entries = rejoined(blocks.flatMap((block) => unboxed(block, number))).flatMap((block): Entry[] => {
    const label = block.quoted ? undefined : wordedDecimal(block, number);
    return label ? [{ block, label }] : entriesOf(block, definitions);
  });
  if (isUnit) implyFirst(entries);
  const items: OpenItem[] = [];
  let afterHeading = false;
  entries.forEach(({ block, label, inline = false }, index) => {
    const before = entries[index - 1];
    if (!label) {
      afterHeading ||= isSetAsHeading(block) || ASIDE.test(block.text);
      return;
    }
    const proseIndent = before && !before.label && !before.block.quoted ? before.block.indent : undefined;
    const after = inline || !before ? "clause" : endingOf(before.block);
    const runsOn = Boolean(block.runsOn && before);
    const cites = CITING.test(block.text.slice(label.length, label.length + 60));
    const isOwn = number !== undefined && label.senses[0]?.stem === number;
    const headed = label.number !== undefined && isHeadingLine(sliceBlock(block, label.length));
    items.push({ label, indent: block.indent, runsOn, cites, inline, after, proseIndent, afterHeading, isOwn, headed });
    afterHeading = false;
  });
  const places = nestItems(items);
  let next = 0;
  for (const entry of entries) if (entry.label) entry.place = places[next++];
  return entries;
}

/** In Denmark and Japan, a unit's first paragraph has no number, and its second is "2". */
function implyFirst(entries: readonly Entry[]): void {
  const [first] = entries;
  if (!first || first.label || first.block.table || first.block.quoted) return;
  const seen = new Set<string>();
  for (const [index, { label, block }] of entries.entries()) {
    const [sense] = label?.senses ?? [];
    if (!sense || !/^1(?:Stk\.|①|\.|\(\))?$/.test(sense.family) || seen.has(sense.family)) continue;
    seen.add(sense.family);
    const isCustom = sense.family === "1Stk." || UNSPACED.test(block.text.slice(0, 9));
    if (isCustom && label?.number === "2" && endsClause(entries[index - 1]?.block.text ?? "")) {
      first.label = { number: "1", length: 0, senses: [{ ...sense, value: 1 }] };
      first.block = { ...first.block, indent: block.indent };
      return;
    }
  }
}

/** Blocks that were cut off because they start as a unit does, and turned out not to be one, go back where they were. */
function rejoined(blocks: readonly Block[]): Block[] {
  const isSameParagraph = (block: Block, last: Block): boolean =>
    Boolean(block.runsOn) &&
    !last.table &&
    !block.quoted === !last.quoted &&
    !(block.quoted ? endsClause(last.text) : openingLabel(block));
  return chunkWhile(blocks, isSameParagraph).flatMap(([first, ...more]) => {
    if (!first || more.length === 0) return first ?? [];
    const joined = sliceBlock(first, 0);
    for (const block of more) appendWords(joined, block, " ");
    return { ...joined, member: first.member, margin: first.margin ?? more.find((block) => block.margin)?.margin };
  });
}

function endingOf(block: Block): OpenItem["after"] {
  if (/(?:[:—：]|[,:] ?[–-]|––)$/.test(block.text.slice(-3))) return "lead-in";
  return endsClause(block.text) || isSetAsHeading(block) || /(?:,|\b(?:and|or|und|oder))$/.test(block.text.slice(-6))
    ? "clause"
    : "words";
}

/** One entry for each label that a block opens with: "(a)(1) The…" and "(a) Scope—(1) The…" have two. */
function entriesOf(block: Block, definitions: number): Entry[] {
  if (block.table || block.quoted) return [{ block }];
  const entries: Entry[] = [];
  let rest = block;
  let joint = " ";
  let label = openingLabel(block) ?? (definitions > 1 && !block.runsOn ? termLabel(block, definitions > 3) : undefined);
  while (label && entries.length < 5) {
    const cut = nextLabelAt(rest, label);
    if (cut === undefined) break;
    entries.push({ block: sliceBlock(rest, 0, cut), label, inline: entries.length > 0, joint });
    joint = rest.text.charAt(cut - 1) === " " ? " " : "";
    rest = { ...sliceBlock(rest, cut), setOff: false, runsOn: true, margin: undefined };
    label = openingLabel(rest);
  }
  return [...entries, { block: rest, label, inline: entries.length > 0, joint }];
}

function nextLabelAt(block: Block, label: Label): number | undefined {
  const start = block.text.charAt(label.length) === " " ? label.length + 1 : label.length;
  const opensList = (at: number): boolean =>
    /^\(|^[a-z1]\) |^[a1]\. \p{Lu}/u.test(block.text.slice(at, at + 4)) &&
    Boolean(
      openingLabel({ text: block.text.slice(at, at + 20) })?.senses.some((each) => each.value === 1 && !each.inserted),
    );
  if (label.length > 0 && opensList(start)) return start;
  const lead = block.emphasis.length > 0 ? emphasisedLead(sliceBlock(block, start)) : 0;
  if (lead > 0) {
    const at =
      start + lead + (/^[ .:—–-]{0,4}/.exec(block.text.slice(start + lead, start + lead + 4))?.[0].length ?? 0);
    if (/[.:—–-] ?$/.test(block.text.slice(at - 2, at)) && opensList(at)) return at;
  }
  const heading = BEFORE_FIRST_LABEL.exec(block.text.slice(start, start + 160))?.[0];
  // After a colon, "(1) …; (2) …" is a list within the sentence, unless the paragraph ends before its second item.
  if (!heading || (/: ?$/.test(heading) && /\((?:2|b|ii|B)\) /.test(block.text.slice(start)))) return undefined;
  return start + heading.length;
}
