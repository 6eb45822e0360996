import { type AnyNode, type Element, isCDATA, isTag, isText } from "domhandler";
import { type Block, plainBlock } from "../block.ts";
import { composeWords, isAll, type Piece } from "../inline.ts";
import { isOnlyNumber, mayOpenProvision } from "../numbering/labels.ts";
import { counterText } from "./counters.ts";
import { type Cell, gridBlocks, hang } from "./grid.ts";
import { childElements, findElements, rawText, tagOf } from "./markup.ts";
import { textBlocks } from "./text.ts";

/** How one kind of markup differs from HTML, whose paragraphs, lists and tables they all borrow. */
export type MarkupRules = {
  isBlock(element: Element): boolean;
  isSkipped(element: Element): boolean;
  /** The text of the footnote that an element calls or holds. */
  noteOf(element: Element): string | undefined;
  /** Quoted from another law. */
  isQuoted?(element: Element): boolean;
};

/** Left where words were struck out, so that a number before them is not taken for the next paragraph's. It has no width. */
export const STRUCK_MARK = "\u2060";

type Look = Omit<Piece, "text"> & { level?: number; centred?: boolean; quoted?: boolean };

/** Reads running text in markup as paragraphs and tables. */
export function flowBlocks(nodes: readonly AnyNode[], dialect: MarkupRules, look: Look = {}): Block[] {
  const blocks: Block[] = [];
  let pieces: Piece[] = [];
  let afterBreak = false;
  let hanging = false;

  function add(more: Block[], hadWords: () => boolean): void {
    const [first] = more;
    if (!first) {
      hanging &&= !hadWords();
      return;
    }
    const number = hanging ? blocks.pop() : undefined;
    for (const block of number ? hang([number], more) : more) blocks.push(block);
    hanging =
      !number && more.length === 1 && isOnlyNumber(first.text) && !/^\p{L}{3}|^§/u.test(first.text) && !hadWords();
  }

  function flush(): void {
    const words = composeWords(pieces);
    const { level, centred, quoted } = look;
    const setOff = /^\s{0,99}\S{1,8}(?:\u00a0{2}|\t|\u2003)/.test(pieces[0]?.text ?? "");
    const evidence = {
      level,
      centred,
      quoted,
      setOff,
      tight: afterBreak,
      bold: isAll(pieces, "bold"),
      italic: isAll(pieces, "italic"),
    };
    const runsOn = afterBreak && level === undefined && /^\p{Ll}/u.test(words.text) && !mayOpenProvision(words);
    add(words.text ? [plainBlock(words.text, { ...words, ...evidence, runsOn })] : [], () =>
      endsStruck(pieces.map(({ text }) => text).join("")),
    );
    pieces = [];
    afterBreak = false;
  }

  function visit(node: AnyNode, style: Look): void {
    if (isText(node) || isCDATA(node))
      pieces.push({ text: rawText(node), bold: style.bold, italic: style.italic, raised: style.raised });
    if (!isTag(node) || dialect.isSkipped(node)) return;
    const note = dialect.noteOf(node);
    if (note !== undefined) pieces.push({ text: "", note });
    else if (tagOf(node) === "br") {
      const hadText = pieces.some((piece) => piece.text.trim());
      flush();
      afterBreak = hadText;
    } else if (dialect.isBlock(node)) {
      flush();
      add(elementBlocks(node, dialect, lookOf(node, style, dialect)), () => endsStruck(rawText(node)));
    } else {
      const inner = lookOf(node, style, dialect);
      for (const child of node.children) visit(child, inner);
    }
  }

  for (const node of nodes) visit(node, look);
  flush();
  return blocks;
}

function endsStruck(text: string): boolean {
  return text.trimEnd().endsWith(STRUCK_MARK);
}

function elementBlocks(element: Element, dialect: MarkupRules, look: Look): Block[] {
  const name = tagOf(element);
  if (name === "pre") return textBlocks(rawText(element));
  if (name === "table") return tableBlocks(element, dialect, look);
  const blocks =
    name === "ol" || name === "ul" ? listBlocks(element, dialect, look) : flowBlocks(element.children, dialect, look);
  const [, amount, unit] =
    /(?:margin|padding)-left: ?(\d{1,4}(?:\.\d{1,4})?)(\w\w)/.exec(element.attribs.style ?? "") ?? [];
  const indent =
    name === "blockquote" || name === "dd" ? 2 : Number(amount ?? 0) / (unit === "pt" || unit === "px" ? 12 : 1);
  if (indent) for (const block of blocks) block.indent += indent;
  return blocks;
}

function listBlocks(list: Element, dialect: MarkupRules, look: Look): Block[] {
  const named = /list-style(?:-type)?: ?([\w-]{1,20})/.exec(list.attribs.style ?? "")?.[1] ?? "";
  const styles: Record<string, string> = {
    "lower-alpha": "a",
    "lower-latin": "a",
    "upper-alpha": "A",
    "lower-roman": "i",
    "upper-roman": "I",
  };
  const type = list.attribs.type ?? styles[named] ?? "1";
  let value = Number(list.attribs.start ?? 1) - 1 || 0;
  let hasOwnLabels = false;
  return list.children.flatMap((item) => {
    if (!isTag(item) || tagOf(item) !== "li")
      return flowBlocks([item], dialect, look).map((block) => ({ ...block, indent: block.indent + 2 }));
    const blocks = dialect.isSkipped(item) ? [] : flowBlocks(item.children, dialect, look);
    value = Number(item.attribs.value) || value + 1;
    const [first] = blocks;
    hasOwnLabels ||= first !== undefined && mayOpenProvision(first);
    // A struck item keeps its number, which tells the letter (i) after it from the numeral.
    if (!first && tagOf(list) === "ol" && named !== "none" && !hasOwnLabels && endsStruck(rawText(item)))
      return [plainBlock(`${counterText(value, type)}.`, { setOff: true })];
    if (!first || named === "none" || first.level !== undefined) return blocks;
    if (!mayOpenProvision(first))
      return hang([plainBlock(tagOf(list) === "ol" ? `${counterText(value, type)}.` : "•")], blocks);
    for (const block of blocks.slice(1)) block.indent += 2;
    return blocks;
  });
}

function tableBlocks(table: Element, dialect: MarkupRules, look: Look): Block[] {
  const grid = findElements(table, (element) => tagOf(element) === "tr").map((row) =>
    childElements(row, "td", "th").map(
      (cell): Cell => ({
        blocks: flowBlocks(cell.children, dialect, lookOf(cell, look, dialect)),
        columns: Math.max(Number(cell.attribs.colspan) || 1, 1),
        rows: cell.attribs.rowspan === "0" ? rowsFrom(row) : Math.max(Number(cell.attribs.rowspan) || 1, 1),
        isHeading:
          tagOf(cell) === "th" || childElements(cell).some((child) => /tbl-hdr/.test(child.attribs.class ?? "")),
      }),
    ),
  );
  const caption = childElements(table, "caption").flatMap((element) => flowBlocks(element.children, dialect, look));
  return [...caption, ...gridBlocks(grid)];
}

/** How many rows are left in a row's group, which a cell with a span of 0 fills. */
function rowsFrom(row: Element): number {
  const rows = row.parent?.children.filter(isTag) ?? [row];
  return rows.length - rows.indexOf(row);
}

/** Pages come without their style sheets, so the names of classes stand in for them. */
function lookOf(element: Element, outer: Look, dialect: MarkupRules): Look {
  const name = tagOf(element);
  const { class: classes = "", style = "", align } = element.attribs;
  const isTitle =
    name === "p" &&
    /(?:^|[ -])(?:s?ti|s?title|heading)(?:$|[ -])/.test(classes) &&
    !/fam-member|reference/.test(classes);
  return {
    bold:
      outer.bold ||
      name === "b" ||
      name === "strong" ||
      isTitle ||
      /bold/.test(classes) ||
      /font-weight: ?(?:bold|[6-9]00)/.test(style),
    italic: outer.italic || name === "i" || name === "em" || name === "u" || /italic/.test(classes + style),
    raised: outer.raised || name === "sup" || /super/.test(classes) || /vertical-align: ?super/.test(style),
    level: /^h[1-6]$/.test(name) ? Number(name.charAt(1)) : outer.level,
    centred: outer.centred || name === "center" || align === "center" || /text-align: ?center/.test(style),
    quoted: outer.quoted || dialect.isQuoted?.(element),
  };
}
