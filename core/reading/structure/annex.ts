import type { Block } from "../block.ts";
import { findOpenings } from "../numbering/openings.ts";
import { ARTICLES } from "../styles/articles.ts";
import { buildBody } from "./body.ts";
import { addChild, type Draft, draft } from "./draft.ts";
import { takeUnitHeading } from "./headings.ts";

/** Fills an annex or schedule. Its parts are in its items' paths only where the numbering restarts in them. */
export function buildAnnex(annex: Draft, blocks: readonly Block[]): void {
  const divisions = findOpenings(blocks, ARTICLES).filter((opening) => opening.role === "division");
  buildBody(annex, blocks.slice(0, divisions[0]?.index), "annex");
  const used = new Set(annex.children.map((child) => child.step));
  const open: { node: Draft; prefix: string }[] = [];
  divisions.forEach(({ index, mark, number, length }, place) => {
    const same = open.findIndex(({ prefix }) => prefix === mark.prefix);
    if (same >= 0) open.length = same;
    const node = addChild(open.at(-1)?.node ?? annex, draft(mark.kind, { number, step: mark.prefix + number }));
    open.push({ node, prefix: mark.prefix });
    buildBody(
      node,
      takeUnitHeading(node, blocks.slice(index, divisions[place + 1]?.index), length, undefined),
      "annex",
    );
    node.scope = node.children.some((child) => child.step !== undefined && used.has(child.step));
    for (const child of node.children) used.add(child.step);
  });
}
