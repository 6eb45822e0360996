import type { Block } from "../block.ts";
import type { Label } from "../numbering/labels.ts";
import { rowsAsBlocks } from "./table-provisions.ts";

/* A number that goes on from its unit's, as 3.11.2 does from 3.11, is a provision's, whatever its word or its place. */

const WORDED = /^(?:(\p{Ll}{2,12}\.?) )?((\d{1,3}(?:\.\d{1,3}){1,4})\.(\d{1,3}))(?=$| \p{Lu})/u;

/** The label of a block that opens with such a number after a small word: "req 3.11.2". */
export function wordedDecimal({ text }: Pick<Block, "text">, unit: string | undefined): Label | undefined {
  const [printed, word, number, stem, last] = WORDED.exec(text) ?? [];
  if (!printed || !word || stem !== unit) return undefined;
  return { number, printed, length: printed.length, senses: [{ family: `${stem}.x`, value: Number(last), stem }] };
}

/** A box around such a provision is taken for a table. Its rows are given back as paragraphs. */
export function unboxed(block: Block, unit: string | undefined): Block[] {
  const { columns = [], rows = [] } = block.table ?? {};
  const hasLabel = [columns, ...rows.map(({ cells }) => cells)].some(([text = ""]) => wordedDecimal({ text }, unit));
  return hasLabel ? rowsAsBlocks(block) : [block];
}
