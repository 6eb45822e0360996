import type { LineBox, Provision } from "../../law/provision.ts";
import { isDivision } from "../../law/unit.ts";
import { appendWords, type MarkedText, movedBox, plainWords, type Table } from "../block.ts";

/** A provision that is being put together, and has no path yet. */
export type Draft = Pick<
  Provision,
  "kind" | "number" | "label" | "byPage" | "heading" | "id" | "columns" | "cells" | "links"
> & {
  /** Its part of the path; "_1", "_2"… when it has none. One that starts with a slash is a whole path. */
  step?: string;
  /** Its step follows the path of the nearest `scope` above it, and not its parent's: an article in a chapter. */
  flat?: boolean;
  scope?: boolean;
  words: MarkedText;
  /** The last few characters of its words. Looking into a string that is still growing would copy all of it. */
  ending?: string;
  children: Draft[];
};

export function draft(kind: string, fields: Partial<Draft> = {}): Draft {
  return { kind, words: plainWords(""), children: [], ...fields };
}

export function addChild(parent: Draft, child: Draft): Draft {
  parent.children.push(child);
  return child;
}

/** Adds a paragraph to a provision's own words, or with " " as the separator, more of its last paragraph. */
export function addWords(target: Draft, words: MarkedText, separator = "\n"): void {
  const { boxes } = target.words;
  const [first] = words.boxes;
  const last = boxes.at(-1);
  if (first && last && last.start === last.end && isSameLine(first, last)) boxes.pop();
  appendWords(target.words, words, separator);
  if (words.text) target.ending = words.text.slice(-6);
}

/** Keeps the place and the footnotes of a provision's number or heading, which are not among its words. */
export function addPlace(target: Draft, words: MarkedText): void {
  const boxes = words.boxes.map((box) => movedBox(box, 0, 0));
  addWords(target, { text: "", emphasis: [], notes: words.notes, boxes });
}

export function addNote(target: Draft, text: string): void {
  target.words.notes.push({ at: 0, text });
}

function isSameLine(a: LineBox, b: LineBox): boolean {
  return a.page === b.page && a.y === b.y && a.x === b.x;
}

export function tableDraft(table: Table): Draft {
  const rows = table.rows.map(({ cells, notes, boxes }) => {
    const text = cells.join(" | ");
    const words = { ...plainWords(text), boxes: boxes.map((box) => movedBox(box, 0, text.length)) };
    return draft("row", { cells, words: { ...words, notes: notes.map((note) => ({ at: 0, text: note })) } });
  });
  return draft("table", { columns: table.columns, children: rows });
}

/** Gives every draft a path of its own, and its pages. */
export function finishDrafts(roots: readonly Draft[]): Provision[] {
  const uses = new Map<string, number>();

  function unique(wanted: string): string {
    const count = (uses.get(wanted) ?? 0) + 1;
    uses.set(wanted, count);
    return count === 1 ? wanted : unique(`${wanted}~${count}`);
  }

  function finish(drafts: readonly Draft[], parent: string, scope: string): Provision[] {
    let unnumbered = 0;
    return drafts.map((each) => {
      const step = each.step ?? `_${++unnumbered}`;
      const base = each.flat && each.step ? scope : parent;
      const path = unique(base && !step.startsWith("/") ? `${base}/${step}` : step);
      return provisionOf(each, path, finish(each.children, path, each.scope ? path : scope));
    });
  }
  return finish(roots, "", "");
}

function provisionOf(each: Draft, path: string, children: Provision[]): Provision {
  const { text, boxes, notes } = each.words;
  // A heading may be left at the foot of the page before its words.
  const words = boxes.find(({ start, end }) => end > start)?.page ?? (isDivision(each) ? undefined : children[0]?.page);
  const page = words ?? boxes[0]?.page ?? children[0]?.page;
  const lastPage = boxes.at(-1)?.page;
  return {
    path,
    kind: each.kind,
    ...(each.number && { number: each.number }),
    ...(each.label && { label: each.label }),
    ...(each.byPage && { byPage: true }),
    ...(each.heading && { heading: each.heading }),
    text,
    ...(page && { page }),
    ...(lastPage && lastPage > (page ?? 0) && { lastPage }),
    ...(notes.length > 0 && { notes: notes.map((note) => note.text) }),
    ...(each.id !== undefined && { id: each.id }),
    ...(each.columns && { columns: each.columns }),
    ...(each.cells && { cells: each.cells }),
    ...(each.links?.length && { links: each.links }),
    ...(boxes.length > 0 && { boxes }),
    children,
  };
}
