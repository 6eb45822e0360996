import { decodeHTMLStrict } from "entities";
import { Lexer, type Token } from "marked";
import { type Block, plainBlock } from "../block.ts";
import type { Extracted } from "../extracted.ts";
import { composeWords, isAll, type Piece } from "../inline.ts";
import { readBlocks } from "../read-blocks.ts";
import type { LeftOut } from "./left-out.ts";
import { leftOutWarnings } from "./left-out.ts";
import { withoutUnseen } from "./markdown-unseen.ts";
import { textBlocks } from "./text.ts";

/** Longer lines are left as they are: no heading or label is that long, and inline parsing is not linear. */
const LONGEST_MARKED_LINE = 4000;
const TABLE_RULE = /^\|?(?: ?:?-+:? ?\|)+(?: ?:?-+:?)? ?$/;

export function readMarkdown(text: string): Extracted {
  const leftOut: LeftOut = {};
  const source = readBlocks(markdownBlocks(withoutUnseen(text, leftOut)));
  return { ...source, warnings: [...source.warnings, ...leftOutWarnings(leftOut)] };
}

/** One line of Markdown as the words that it shows. */
export function markdownWords(line: string): string {
  return composeWords(inlinePieces(line, new Map())).text;
}

/**
 * Markdown is read line by line, as plain text is, because a Markdown parser renumbers lists, runs "(a)" and "(b)"
 * together and takes an indented point for code. The parser reads what is inside each line.
 */
function markdownBlocks(source: string): Block[] {
  const notes = new Map<string, string>();
  const text = source
    .replace(
      /^---\n(?:[\w-]+:[^\n]*\n(?:[ -][^\n]*\n){0,50}){1,50}---\n/,
      (matter) => `# ${/^title: *"?([^"\n]*)/m.exec(matter)?.[1] ?? ""}\n`,
    )
    .replace(/^\[\^(\w{1,20})\]:([^\n]*)$/gm, (_, mark: string, note: string) => {
      notes.set(mark, note.trim());
      return "";
    });
  const lines = text.split("\n").map((line) =>
    line
      .trimEnd()
      .replace(/^(?: {0,3}> ?){1,9}/, "    ")
      .replace(/^( {0,40})\+ /, "$1- "),
  );
  const parts: Block[][] = [];
  let start = 0;
  const takeText = (end: number): void => {
    parts.push(textBlocks(lines.slice(start, end).join("\n")).map((block) => withInline({ ...block, size: 1 }, notes)));
  };
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const heading = /^ {0,3}(#{1,6})(?:\s|$)/.exec(line);
    const isTable =
      line.includes("|") &&
      (lines[index + 1]?.length ?? 0) < 2000 &&
      TABLE_RULE.test(lines[index + 1]?.replace(/ +/g, " ").trim() ?? "");
    if (!heading && !isTable && !/^ {0,3}```/.test(line)) continue;
    takeText(index);
    if (heading)
      parts.push([
        withInline(
          plainBlock(line.slice(heading[0].length).replace(/ #{1,6}$/, ""), { level: heading[1]?.length }),
          notes,
        ),
      ]);
    if (isTable) {
      const first = index + 2;
      for (index++; lines[index + 1]?.includes("|"); ) index++;
      const rows = lines.slice(first, index + 1).map((row) => cellsOf(row, notes));
      const table = { columns: cellsOf(line, notes).cells, rows };
      parts.push([rows.length > 0 ? plainBlock("", { table }) : plainBlock(table.columns.join(" | "))]);
    }
    start = index + 1;
  }
  takeText(lines.length);
  return parts.flat().filter((block) => block.text || block.table);
}

function cellsOf(row: string, notes: Map<string, string>): { cells: string[]; notes: string[]; boxes: [] } {
  const cells = row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/)
    .map((cell) => composeWords(inlinePieces(cell, notes)));
  return {
    cells: cells.map((cell) => cell.text),
    notes: cells.flatMap((cell) => cell.notes.map((note) => note.text)),
    boxes: [],
  };
}

function withInline(block: Block, notes: Map<string, string>): Block {
  const pieces = inlinePieces(block.text, notes);
  return { ...block, ...composeWords(pieces), bold: isAll(pieces, "bold"), italic: isAll(pieces, "italic") };
}

function inlinePieces(text: string, notes: Map<string, string>): Piece[] {
  const hasMarks = /[*_[`\\<&]/.test(text) && text.length < LONGEST_MARKED_LINE && text.split(/[*_[]/).length < 200;
  return hasMarks ? piecesOf(Lexer.lexInline(text), {}, notes) : [{ text }];
}

function piecesOf(tokens: readonly Token[], look: Omit<Piece, "text">, notes: Map<string, string>): Piece[] {
  let raised = false;
  return tokens.flatMap((token): Piece[] => {
    if (token.type === "html" && /^<\/?(?:sup|sub|br|b|i|u|ins|em|strong|span|a)\b|^<!--/i.test(token.raw)) {
      raised = /^<sup/i.test(token.raw);
      return /^<br/i.test(token.raw) ? [{ text: " " }] : [];
    }
    if (token.type === "strong" || token.type === "em" || token.type === "link") {
      const inner = { bold: look.bold || token.type === "strong", italic: look.italic || token.type === "em" };
      return piecesOf(token.tokens ?? [], inner, notes);
    }
    const text: string = token.type === "del" || !("text" in token) ? token.raw : token.text;
    return decodeHTMLStrict(text)
      .split(/(\[\^\w{1,20}\])/)
      .map((part) => ({
        ...look,
        raised,
        text: part,
        note: part.startsWith("[^") ? notes.get(part.slice(2, -1)) : undefined,
      }));
  });
}
