import type { Element } from "domhandler";
import { type Block, plainBlock } from "../block.ts";
import type { Extracted, Settled } from "../extracted.ts";
import { composeWords, isAll, type Piece } from "../inline.ts";
import { mayOpenProvision } from "../numbering/labels.ts";
import { readBlocks } from "../read-blocks.ts";
import { commonest } from "../tally.ts";
import { blankPrompts, isSwitchedOn, shownByField } from "./docx-fields.ts";
import { indentIn, Numbering, valueIn } from "./docx-numbering.ts";
import { unpackDocx } from "./docx-package.ts";
import { type Cell, gridBlocks } from "./grid.ts";
import type { LeftOut } from "./left-out.ts";
import { hasWords, leftOutWarnings } from "./left-out.ts";
import { childElements, findElements, findNamed, nodeText, rawText, tagOf } from "./markup.ts";

type Context = {
  styles: Map<string | undefined, Element>;
  numbering: Numbering;
  notes: Map<string, Element>;
  leftOut: LeftOut;
};

/** Tracked deletions, and the second copy of a text box that is kept for old programs. */
const SKIPPED = new Set(["del", "moveFrom", "Fallback"]);
const CHARACTERS: Record<string, string> = { tab: "\t", br: "\n", cr: "\n", noBreakHyphen: "-" };

/** The DOCX libraries drop automatic numbers, which are what people cite, so the XML is read here. */
export function readDocx(bytes: Uint8Array, options: Settled): Extracted {
  const parts = unpackDocx(bytes, options);
  const styles = findElements(parts.styles, (element) => tagOf(element) === "style");
  const notes = [parts.footnotes, parts.endnotes].flatMap((part) => childElements(childElements(part)[0]));
  const body = findNamed(parts.document, "body");
  const deletions = findElements(body, (element) => tagOf(element) === "del");
  const leftOut: LeftOut = { struck: deletions.some((deletion) => hasWords(rawText(deletion))) };
  blankPrompts(body);
  const blocks = blocksIn(body, {
    leftOut,
    styles: new Map(styles.map((style) => [style.attribs["w:styleId"], style])),
    numbering: new Numbering(parts.numbering),
    notes: new Map(notes.map((note) => [`${tagOf(note)}Reference${note.attribs["w:id"]}`, note])),
  });
  const bodySize =
    commonest(
      blocks,
      (block) => block.size,
      (block) => block.text.length,
    ) ?? 1;
  for (const block of blocks) block.size /= bodySize;
  const source = readBlocks(blocks);
  return {
    ...source,
    warnings: [...source.warnings, ...leftOutWarnings(leftOut)],
    title: nodeText(findNamed(parts.core, "title")),
  };
}

function within(parent: Element | undefined, ...names: string[]): Element[] {
  return findElements(parent, (element) => names.includes(tagOf(element)) || SKIPPED.has(tagOf(element))).filter(
    (element) => !SKIPPED.has(tagOf(element)),
  );
}

function blocksIn(parent: Element | undefined, context: Context): Block[] {
  let carried: Element[] = [];
  return within(parent, "p", "tbl").flatMap((element, at, all) => {
    if (tagOf(element) === "tbl") return gridBlocks(gridOf(element, context));
    const runs = [...carried, ...within(element, "r")];
    const next = all[at + 1];
    // A paragraph whose mark is deleted takes no number, and what is left of it opens the next one.
    const isDeleted = childElements(markOf(element), "del", "moveFrom").length > 0;
    const isJoined = isDeleted && (runs.length === 0 || (next !== undefined && tagOf(next) === "p"));
    carried = isJoined ? runs : [];
    const own = isJoined ? [] : paragraphBlocks(element, runs, context);
    return [...own, ...within(element, "txbxContent").flatMap((box) => blocksIn(box, context))];
  });
}

/** The look of a paragraph's mark, which its automatic number has too. */
function markOf(paragraph: Element): Element | undefined {
  return childElements(childElements(paragraph, "pPr")[0], "rPr")[0];
}

function gridOf(table: Element, context: Context): Cell[][] {
  const above = new Map<number, Cell>();
  return within(table, "tr").flatMap((row) => {
    const [settings] = childElements(row, "trPr");
    if (childElements(settings, "del").length > 0) return [];
    const isHeading = childElements(settings, "tblHeader").length > 0;
    let column = Math.max(Number(valueIn(settings, "gridBefore")) || 0, 0);
    const indent: Cell[] = column > 0 ? [{ blocks: [], columns: column, rows: 1, isHeading }] : [];
    const cells = within(row, "tc").flatMap((element) => {
      const [properties] = childElements(element, "tcPr");
      const [merge] = childElements(properties, "vMerge");
      const columns = Math.max(Number(valueIn(properties, "gridSpan")) || 1, 1);
      const start = column;
      column += columns;
      const merged = merge && merge.attribs["w:val"] !== "restart" ? above.get(start) : undefined;
      if (merged) {
        merged.rows++;
        return [];
      }
      const cell = { blocks: blocksIn(element, context), columns, rows: 1, isHeading };
      above.set(start, cell);
      return [cell];
    });
    return [[...indent, ...cells]];
  });
}

/** A style and those that it is based on, nearest first. */
function styleChain(id: string | undefined, { styles }: Context): Element[] {
  const chain: Element[] = [];
  for (
    let style = id ? styles.get(id) : undefined;
    style && chain.length < 10;
    style = styles.get(valueIn(style, "basedOn") ?? "")
  )
    chain.push(style);
  return chain;
}

function paragraphBlocks(paragraph: Element, runElements: Element[], context: Context): Block[] {
  const styleId = valueIn(childElements(paragraph, "pPr")[0], "pStyle");
  const styles = styleChain(styleId, context);
  const styleName = valueIn(styles[0], "name") ?? styleId ?? "";
  if (/^toc ?\d/i.test(styleName)) return [];
  const properties = [paragraph, ...styles].flatMap((each) => childElements(each, "pPr"));
  const first = <Value>(read: (each: Element) => Value | undefined): Value | undefined =>
    properties.map(read).find((value) => value !== undefined);
  const listed = (name: string): string | undefined => first((each) => valueIn(childElements(each, "numPr")[0], name));
  const label = context.numbering.next(listed("numId") ?? "", listed("ilvl"), styleId);
  const runs = runElements.map((run) => runPieces(run, styles, context));
  const pieces = runs.flatMap((run) => run.pieces);
  const isLabelSeen = !childElements(markOf(paragraph), "strike", "dstrike", "vanish").some(isSwitchedOn);
  // A number that is seen stays without its words, since it tells the letter (i) after it from the numeral.
  const standsAlone = isLabelSeen && (/\p{L}{3}/u.test(label?.text ?? "") || runs.some((run) => run.isStruck));
  if (label?.text && (pieces.some((piece) => piece.text.trim()) || (standsAlone && hasWords(label.text)))) {
    pieces.unshift({ text: `${label.text}\t`, bold: isAll(pieces, "bold"), italic: isAll(pieces, "italic") });
  }
  const outline = Number(
    /^heading ?(\d)/i.exec(styleName)?.[1] ?? Number(first((each) => valueIn(each, "outlineLvl"))) + 1,
  );
  const evidence = {
    indent: indentIn(childElements(paragraph, "pPr")[0]) ?? label?.indent ?? first(indentIn) ?? 0,
    size:
      commonest(
        runs,
        (run) => run.size,
        (run) => run.pieces.length,
      ) ?? 22,
    centred: first((each) => valueIn(each, "jc")) === "center",
  };
  return splitAtBreaks(pieces).flatMap((line, index) => {
    const words = composeWords(line);
    // Authors give heading styles to whole paragraphs, for the sake of their numbering.
    const level =
      styleName === "Title"
        ? 0
        : outline < 10 && words.text.length < 200 && !/[.;:]$/.test(words.text)
          ? outline
          : undefined;
    const setOff = /^\S{1,8}\t/.test(
      line
        .slice(0, 3)
        .map((piece) => piece.text)
        .join(""),
    );
    const runsOn = index > 0 && /^\p{Ll}/u.test(words.text) && !mayOpenProvision(words);
    const look = { level, setOff, runsOn, tight: index > 0, bold: isAll(line, "bold"), italic: isAll(line, "italic") };
    return words.text ? [plainBlock(words.text, { ...words, ...evidence, ...look })] : [];
  });
}

function runPieces(
  run: Element,
  paragraphStyles: Element[],
  context: Context,
): { pieces: Piece[]; size: number; isStruck: boolean } {
  const own = styleChain(valueIn(childElements(run, "rPr")[0], "rStyle"), context);
  const properties = [run, ...own, ...paragraphStyles].flatMap((each) => childElements(childElements(each, "rPr")[0]));
  const setting = (name: string): string | undefined => {
    const element = properties.find((each) => tagOf(each) === name);
    return element && (element.attribs["w:val"] ?? "1");
  };
  const isOn = (name: string): boolean => /^(?:1|true|on)$/.test(setting(name) ?? "");
  const look = {
    bold: isOn("b"),
    italic: isOn("i") || (setting("u") === "single" && !setting("color")),
    raised: setting("vertAlign") === "superscript",
  };
  const isStruck = isOn("strike") || isOn("dstrike");
  const isUnseen = isStruck || isOn("vanish");
  if (isUnseen && childElements(run, "t").some((text) => hasWords(rawText(text))))
    context.leftOut[isStruck ? "struck" : "hidden"] = true;
  const pieces = (isUnseen ? [] : childElements(run)).flatMap((element): Piece[] => {
    const name = tagOf(element);
    const note = context.notes.get(name + element.attribs["w:id"]);
    if (note)
      return [
        {
          text: "",
          note: blocksIn(note, { ...context, notes: new Map() })
            .map((block) => block.text)
            .join(" "),
        },
      ];
    if (name === "fldChar") return [{ text: shownByField(element) ?? "", ...look }].filter((piece) => piece.text);
    const text = name === "t" ? rawText(element).replaceAll("\n", " ") : CHARACTERS[name];
    return text ? [{ text, ...look }] : [];
  });
  return { pieces, size: Number(setting("sz")) || 22, isStruck };
}

function splitAtBreaks(pieces: readonly Piece[]): Piece[][] {
  const lines: Piece[][] = [[]];
  for (const piece of pieces) {
    if (piece.text === "\n") lines.push([]);
    else lines.at(-1)?.push(piece);
  }
  return lines;
}
