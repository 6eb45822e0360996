import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { UNSPACED } from "../../language/scripts.ts";
import { type Block, endsClause, startsLowerCase } from "../block.ts";
import { isOnlyNumber, mayOpenProvision, openingLabel } from "../numbering/labels.ts";
import { shapeOf } from "../numbering/shapes.ts";
import { markLength } from "../styles/all.ts";
import { commonest, groupBy } from "../tally.ts";
import type { LineJoiner } from "./hyphens.ts";
import type { Line } from "./lines.ts";

/** How a line stands to the one before. "tight" is a new paragraph with no space over it. */
type Break = "space" | "tight" | "none";

/** Mending a word copies the paragraph so far, so an endless one is cut, and put together again later. */
const MOST_LINES = 300;
const AWAITS_NUMBER = pattern()`(?:[ \(](?:ss?\.|§§?)|\d ${cue("through")})$`;

/** Joins lines into paragraphs, by the spacing, the indents, and whether the next word would have fitted. */
export class Paragraphs {
  readonly #bodySize: number;
  readonly #joiner: LineJoiner;
  /** The usual distance between the lines of a paragraph, in ems, for each type size. */
  readonly #leading = new Map<number, number>();

  constructor(lines: readonly Line[], bodySize: number, joiner: LineJoiner) {
    this.#bodySize = bodySize;
    this.#joiner = joiner;
    const wraps = lines.flatMap((line, index) => {
      const above = lines[index - 1];
      const wrapped =
        above?.region === line.region &&
        startsLowerCase(line.text) &&
        !endsClause(above.text) &&
        !hasRoomFor(above, line);
      return wrapped
        ? [{ size: Math.round(line.size), drop: Math.round(((line.y - above.y) / line.size) * 20) / 20 }]
        : [];
    });
    for (const [size, alike] of groupBy(wraps, (wrap) => wrap.size)) {
      if (alike.length > 2 || size === Math.round(bodySize))
        this.#leading.set(size, commonest(alike, (wrap) => wrap.drop) ?? 1.2);
    }
  }

  blocksOf(lines: readonly Line[]): Block[] {
    const blocks: Block[] = [];
    let count = 0;
    lines.forEach((line, index) => {
      const above = lines[index - 1];
      const block = blocks.at(-1);
      const kind = above ? this.#breakBetween(above, line, count === 1) : "space";
      const mayOpen = (): boolean =>
        (mayOpenProvision(line) || shapeOf(line.text) !== undefined) && !endsReference(above, line);
      if (block && above && kind === "none" && !mayOpen() && count < MOST_LINES) {
        this.#joiner.append(
          block,
          line,
          above.justified && above.room > above.size * 0.2 && above.room < above.size * 0.45,
        );
        block.bold &&= line.bold || !/\p{L}{2}/u.test(line.text);
        block.italic &&= line.italic;
        block.centred =
          (block.centred || above.room < above.size * 2.5) &&
          line.centred &&
          Math.abs(above.indent - line.indent) > 1 &&
          Math.abs(above.indent - above.room) < above.size;
        block.margin ??= line.margin;
        count++;
        return;
      }
      const { text, emphasis, notes, boxes, bold, italic, centred, setOff, margin, tagged } = line;
      const [indent, size] = [line.indent / this.#bodySize, line.size / this.#bodySize];
      blocks.push({
        text,
        emphasis,
        notes,
        boxes,
        indent,
        size,
        bold,
        italic,
        centred,
        setOff,
        margin,
        tagged,
        runsOn: kind === "none",
        tight: kind !== "space",
      });
      count = kind === "none" && !openingLabel(line) ? 2 : 1;
    });
    return blocks;
  }

  #breakBetween(above: Line, line: Line, aboveIsFirst: boolean): Break {
    if (above.region !== line.region) return opensParagraph(above, line, aboveIsFirst) ? "space" : "none";
    const em = Math.max(above.size, line.size);
    const usual = this.#leading.get(Math.round(this.#bodySize)) ?? 0;
    const leading = this.#leading.get(Math.round(em)) ?? Math.max(usual, 1.25);
    // A raised mark or a formula may push a line down.
    const allowed = isMidSentence(above, line) && !hasRoomFor(above, line) ? leading * 2.2 : leading + 0.22;
    if ((line.y - above.y) / em > allowed) return "space";
    return opensParagraph(above, line, aboveIsFirst) ? "tight" : "none";
  }
}

/** Whether a line opens with the number that a reference in the line above still lacks: "s.", "346.57 to". */
function endsReference(above: Line | undefined, line: Line): boolean {
  return /^\d+\.\d/.test(line.text) && AWAITS_NUMBER.test(above?.text.slice(-20) ?? "");
}

/** Whether a line with no space over it starts a paragraph. The surest signs are asked first. */
function opensParagraph(above: Line, line: Line, aboveIsFirst: boolean): boolean {
  const isFull = !hasRoomFor(above, line);
  const isTurn = above.region !== line.region;
  const resized = Math.abs(above.size - line.size) / Math.max(above.size, line.size);
  const isMeasured = !line.region.page.ocr;
  if (isMeasured && resized > 0.22) return true;
  // Thai has no full stops, so only its indent shows that a section starts.
  if (/^\p{sc=Thai}/u.test(line.text) && shapeOf(line.text) && line.indent > line.size * 2) return true;
  if (isMidSentence(above, line) && (isFull || (above.centred === line.centred && !isOnlyNumber(above.text))))
    return false;
  if (!aboveIsFirst && wrapsEarly(above, line)) return false;
  if (resized > (isMeasured ? 0.09 : 0.3) || changesWeight(above, line, isFull)) return true;
  if (aboveIsFirst && above.text.length < 40 && markLength(above.text) >= above.text.length - 1) return true;
  if (!isFull && (endsClause(above.text) || above.room > above.width * 0.35 || above.centred || line.centred))
    return true;
  if (!endsClause(above.text)) return isTurn && line.centred && (line.bold || line.italic);
  return isIndentedAnew(above, line, aboveIsFirst) || (isTurn && (line.centred || line.setOff));
}

function isMidSentence(above: Line, line: Line): boolean {
  const isCaseless = /^\p{Lo}/u.test(line.text) && !hasRoomFor(above, line) && !shapeOf(line.text);
  return (startsLowerCase(line.text) || isCaseless) && !endsClause(above.text) && !openingLabel(line);
}

/** Ragged text breaks early before words that must stay together, such as a date, and after "and" or "Oct.". */
function wrapsEarly(above: Line, line: Line): boolean {
  if (
    above.justified ||
    Math.abs(line.indent - above.indent) >= 1 ||
    above.text.endsWith(":") ||
    mayOpenProvision(line)
  )
    return false;
  return (
    /^[\p{Ll}\d]/u.test(line.text) || (!endsClause(above.text) && above.room < above.width && above.bold === line.bold)
  );
}

/** A heading that runs into its text changes weight within a line, not between two. */
function changesWeight(above: Line, line: Line, isFull: boolean): boolean {
  if (above.bold === line.bold) return false;
  return line.bold ? !endsEmphasised(above) : !startsEmphasised(line) && (!isFull || openingLabel(line) !== undefined);
}

/** Under a first line, the same indent is another first line. Under any other, a new indent is. */
function isIndentedAnew(above: Line, line: Line, aboveIsFirst: boolean): boolean {
  const shift = Math.abs(line.indent - above.indent);
  if (!aboveIsFirst) return shift > line.size * 0.7;
  return shift < 1 && above.indent > line.size && (openingLabel(line) ?? openingLabel(above)) !== undefined;
}

function hasRoomFor(above: Line, line: Line): boolean {
  if (above.justified && above.room < above.size * 0.6) return false;
  // A line in a script without spaces may break after any character but the one before a stop.
  const space = UNSPACED.test(line.text.charAt(0)) ? 2 : line.text.indexOf(" ");
  const word = ((space < 0 ? line.text.length : space) * line.width) / Math.max(line.text.length, 1);
  return above.room > (above.justified && endsClause(above.text) ? 0 : word * 1.15 + above.size);
}

function endsEmphasised(line: Line): boolean {
  return (line.emphasis.at(-1)?.[1] ?? -2) >= line.text.length - 1 && !endsClause(line.text);
}

function startsEmphasised(line: Line): boolean {
  return line.emphasis[0]?.[0] === 0;
}
