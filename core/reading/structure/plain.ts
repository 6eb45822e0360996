import { levelOf } from "../../law/citing/citation-words.ts";
import { type Block, endsClause, isSetAsHeading, isUpperCase, startsLowerCase } from "../block.ts";
import type { Label, LabelSense } from "../numbering/labels.ts";
import { openingLabel } from "../numbering/labels.ts";
import { ordinalOf, plainNumber } from "../numbering/numbers.ts";
import { shapeOf } from "../numbering/shapes.ts";
import { buildBody } from "./body.ts";
import { addChild, addPlace, type Draft, draft } from "./draft.ts";
import { blockAfter, tidyHeading } from "./headings.ts";

/** The ranks of headings in one size of type differ by less than this. */
const SAME_SIZE = 15;

/** Lower for a heading that stands over others. Without markup, size goes before weight, and weight before slant. */
export function headingRank(block: Block): number {
  if (block.level !== undefined) return block.level - 1e6;
  const signs = [
    block.bold && 8,
    isUpperCase(block.text) && 4,
    block.centred && 2,
    !/^\(\w{1,4}\) /.test(block.text) && 1,
  ];
  return -Math.round(block.size * 10) * 16 - signs.reduce<number>((sum, sign) => sum + (sign || 0), 0);
}

/** Joins the lines of headings that were set on several. */
export function joinHeadingLines(blocks: readonly Block[]): Block[] {
  const joined: Block[] = [];
  for (const block of blocks) {
    const last = joined.at(-1);
    const goesOn =
      last &&
      block.tight &&
      !block.member &&
      !openingLabel(block)?.number &&
      !block.table &&
      isSetAsHeading(last) &&
      !endsClause(last.text) &&
      last.text.length + block.text.length < 250;
    if (
      goesOn &&
      !last.bold === !block.bold &&
      !last.italic === !block.italic &&
      last.size === block.size &&
      (block.bold || block.italic || block.centred)
    ) {
      const boxes = [...last.boxes, ...block.boxes];
      joined[joined.length - 1] = {
        ...last,
        text: `${last.text} ${block.text}`,
        boxes,
        notes: [...last.notes, ...block.notes],
      };
    } else joined.push(block);
  }
  return joined;
}

/** A heading's own number: "4.2 Scope", "III. Discussion", "(b) Records". */
export function headingDraft(kind: string, block: Block): Draft {
  const label = headingLabel(block);
  const heading = label?.number ? blockAfter(block, label.length).text : "";
  const { number, member, printed } = label ?? {};
  const node =
    heading || member || printed
      ? draft(member?.kind ?? kind, { number, label: member?.label ?? printed, heading: tidyHeading(heading) })
      : draft(kind, { heading: tidyHeading(block.text) });
  addPlace(node, block);
  return node;
}

/** Reads blocks that have no numbering of their own as headings, with paragraphs, lists and tables under them. */
type OpenHeading = { node: Draft; rank: number; sense?: LabelSense };

/** Reads blocks that have no units as headings, with paragraphs, lists and tables under them. */
export function buildPlain(root: Draft, source: readonly Block[], kind = "section"): void {
  const blocks = joinHeadingLines(source);
  const open: OpenHeading[] = [];
  let body: Block[] = [];
  const flush = (): void => {
    buildBody(open.at(-1)?.node ?? root, body, "prose");
    body = [];
  };
  blocks.forEach((block, index) => {
    const rank = headingRank(block);
    const next = blocks[index + 1];
    const senses = isSetAsHeading(block) ? (headingLabel(block)?.senses.filter(({ value }) => value > 0) ?? []) : [];
    // A heading with nothing under it is a line of a title page or a form, and is kept as text that can be found.
    const heads = next && (!isSetAsHeading(next) || headingRank(next) > rank || senses.length > 0);
    if (!isSetAsHeading(block) || block.member) body.push(block);
    else if (!heads)
      body.push({ ...block, level: undefined, size: 1, bold: false, italic: false, centred: false, tagged: false });
    else {
      flush();
      const sense = closeFor(open, rank, senses);
      open.push({ node: addChild(open.at(-1)?.node ?? root, headingDraft(kind, block)), rank, sense });
    }
  });
  flush();
}

/** Closes the headings that a new one ends. Numbers go before looks, since "I", "A" and "1" may all be plain bold. */
function closeFor(open: OpenHeading[], rank: number, senses: readonly LabelSense[]): LabelSense | undefined {
  for (let depth = open.length - 1; depth >= 0; depth--) {
    const last = open[depth]?.sense;
    const next = senses.find(({ family, value }) => family === last?.family && value === last.value + 1);
    if (!next) continue;
    open.length = depth;
    return next;
  }
  const first = senses.find(({ value }) => value === 1);
  const isOver = (each: OpenHeading): boolean =>
    each.rank < rank ||
    Boolean(first && each.sense && each.sense.family !== first.family && each.rank <= rank + SAME_SIZE);
  open.length = open.findLastIndex(isOver) + 1;
  return first ?? senses[0];
}

function headingLabel(block: Block): Label | undefined {
  const listed = openingLabel({ ...block, setOff: /^\d{1,2} \p{Lu}/u.test(block.text) });
  const shape = listed ? undefined : shapeOf(block.text);
  if (!shape || !levelOf(shape.word) || startsLowerCase(block.text.slice(shape.length).trim())) return listed;
  const number = plainNumber(shape.number);
  const senses = [{ family: shape.word.toLowerCase(), value: ordinalOf(number).parts.at(-1) ?? 0 }];
  return { number, printed: block.text.slice(0, shape.length), length: shape.length, senses };
}
