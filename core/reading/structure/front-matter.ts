import { type Block, isSetAsHeading, sliceBlock, type Table } from "../block.ts";
import { findOpenings } from "../numbering/openings.ts";
import { bestSequence } from "../numbering/sequence.ts";
import type { Style } from "../styles/style.ts";
import { buildBody } from "./body.ts";
import { addPlace, addWords, type Draft, draft } from "./draft.ts";
import { buildPlain } from "./plain.ts";

const RECITALS: Style = {
  name: "recitals",
  units: [{ pattern: /^\(?(?<number>\d{1,3}[a-z]?)\)(?= |$)/, kind: "recital", prefix: "rec", bare: true }],
  divisions: [],
  headings: "none",
};

/** What stands before the first unit: the title and preamble, and where the style has them, the recitals. */
export function frontMatter(blocks: readonly Block[], style: Style): Draft[] {
  const recitals = style.enacting
    ? bestSequence(findOpenings(blocks, RECITALS), RECITALS).map((link) => link.opening)
    : [];
  const lastStart = recitals.at(-1)?.index ?? blocks.length;
  const formula = blocks.findIndex(
    (block, index) => index > lastStart && (style.enacting?.test(block.text) || isSetAsHeading(block)),
  );
  const end = formula < 0 ? blocks.length : formula;
  const drafts = recitals.map(({ block, index, number, length }, place) => {
    const node = draft("recital", { number, step: `rec${number}` });
    addPlace(node, sliceBlock(block, 0, length));
    const rest = { ...sliceBlock(block, length), setOff: false, runsOn: false };
    buildBody(
      node,
      [...(rest.text ? [rest] : []), ...blocks.slice(index + 1, recitals[place + 1]?.index ?? end)],
      "unit",
    );
    return node;
  });
  return [
    ...matter("preamble", blocks.slice(0, recitals[0]?.index)),
    ...drafts,
    ...matter("formula", blocks.slice(end)),
  ];
}

/** Words outside the numbering, paragraph by paragraph, under one provision whose path is `name`. */
export function matter(name: "preamble" | "formula" | "closing", blocks: readonly Block[]): Draft[] {
  if (blocks.length === 0) return [];
  const node = draft(name === "preamble" ? name : "text", { step: name });
  const lines = blocks.map((block) => (block.table ? { ...block, text: tableText(block.table) } : block));
  const isShort = lines.reduce((sum, line) => sum + line.text.length, 0) < 3000;
  if (isShort) for (const line of lines) addWords(node, line, line.runsOn ? " " : "\n");
  else buildPlain(node, blocks, "text");
  return [node];
}

function tableText({ columns, rows }: Table): string {
  return [columns, ...rows.map((row) => row.cells)]
    .map((cells) => cells.filter(Boolean).join(" "))
    .join("\n")
    .trim();
}
