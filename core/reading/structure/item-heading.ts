import { type Block, emphasisedLead, endsClause, sliceBlock } from "../block.ts";
import { trailingCode } from "../numbering/labels.ts";
import { addPlace, type Draft } from "./draft.ts";
import { isTitle, readsAsHeading, tidyHeading } from "./headings.ts";

type Setting = { hasChildren: boolean; hasProse: boolean; inAnnex: boolean };

/** Takes an item's heading, or a measure's heading and code, from the start of its words, and gives back the rest. */
export function takeItemHeading(node: Draft, words: Block, setting: Setting): Block {
  const coded = /^[\d.]+$/.test(node.number ?? "") ? trailingCode(words.text) : undefined;
  const end = coded ? words.text.length : headingEnd(words, setting);
  if (end === 0) return words;
  if (coded) Object.assign(node, { kind: "measure", number: coded.code, step: coded.code, flat: true });
  node.heading = tidyHeading(words.text.slice(0, coded?.at ?? end));
  addPlace(node, sliceBlock(words, 0, end));
  return sliceBlock(words, end);
}

/** A heading is emphasised and ends in a stop or a dash, or is all that stands over the item's children. */
function headingEnd(words: Block, { hasChildren, hasProse, inAnnex }: Setting): number {
  const { text } = words;
  if (isHeadingLine(words)) return text.length;
  const lead = emphasisedLead(words);
  const stop = lead > 3 && lead < 200 ? /^.?[.:]? ?[—–]|^[.:]|^.[.:]/.exec(text.slice(lead - 1, lead + 3)) : null;
  const end = stop ? lead - 1 + stop[0].length : text.length;
  if (end < text.length) return end;
  if (inAnnex && hasProse && isTitle(text) && !endsClause(text)) return end;
  const isEmphasised = stop !== null || (lead === text.length && lead < 200 && !endsClause(text));
  return hasChildren && (isEmphasised || (inAnnex && isTitle(text))) ? end : 0;
}

/** Whether an item's words are a heading on a line of their own, whatever stands under them. */
export function isHeadingLine(words: Block): boolean {
  return (
    Boolean(words.bold || words.italic || words.level) &&
    words.text.length < 150 &&
    !endsClause(words.text) &&
    readsAsHeading(words.text)
  );
}
