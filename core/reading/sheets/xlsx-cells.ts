import type { Document, Element } from "domhandler";
import { dateToSerial, format, isDateFormat } from "numfmt";
import { hasWords, type LeftOut } from "../formats/left-out.ts";
import { childElements, findNamed, rawText, tagOf } from "../formats/markup.ts";
import type { Piece } from "../inline.ts";
import type { SheetCell } from "./sheet.ts";
import { paragraphsOf } from "./sheet.ts";

/** A run with no look of its own is struck when its cell is. */
type Run = Piece & { struck?: boolean };
type CellStyle = { struck: boolean; numberFormat: string };

/** The formats that a file names by number alone. Excel shows 14 and 22 in the reader's own order, and here as ISO dates. */
const BUILT_IN: Record<string, string> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  12: "# ?/?",
  13: "# ??/??",
  14: "yyyy-mm-dd",
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: "yyyy-mm-dd h:mm",
  37: "#,##0;(#,##0)",
  38: "#,##0;(#,##0)",
  39: "#,##0.00;(#,##0.00)",
  40: "#,##0.00;(#,##0.00)",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mm:ss.0",
  48: "##0.0E+0",
};
/** The numbers 27 to 31, 34 to 36 and 50 to 58, which are dates in East Asian editions. */
const LOCAL_DATE = /^(?:2[7-9]|3[01456]|5[0-8])$/;
/** Old workbooks from a Mac count their days from 1904. */
const DAYS_FROM_1900_TO_1904 = 1462;

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

/** Gives what each cell of a workbook shows. */
export class CellReader {
  /** Formulas that were saved without their results, as programs other than a spreadsheet write them. */
  uncomputed = 0;
  readonly #strings: Run[][];
  readonly #styles: CellStyle[];
  readonly #from1904: boolean;
  readonly #leftOut: LeftOut;

  constructor(parts: { workbook: Document; strings?: Document; styles?: Document }, leftOut: LeftOut) {
    this.#strings = childElements(findNamed(parts.strings, "sst"), "si").map(runsIn);
    this.#styles = stylesIn(findNamed(parts.styles, "styleSheet"));
    this.#from1904 = isTrue(findNamed(parts.workbook, "workbookPr")?.attribs.date1904);
    this.#leftOut = leftOut;
  }

  read(cell: Element): SheetCell | undefined {
    if (cell.children.length === 0) return undefined;
    const style = this.#styles[Number(cell.attribs.s ?? 0)] ?? { struck: false, numberFormat: "General" };
    const runs = this.#runs(cell, style.numberFormat);
    // Three semicolons are the format that hides a cell's value.
    if (style.numberFormat === ";;;") {
      this.#leftOut.hidden = true;
      return undefined;
    }
    const kept = runs.filter((run) => !(run.struck ?? style.struck));
    const text = paragraphsOf(kept);
    if (kept.length === runs.length || !runs.some((run) => (run.struck ?? style.struck) && hasWords(run.text)))
      return { text };
    this.#leftOut.struck = true;
    return hasWords(text) ? { text } : { text: "", gone: true };
  }

  #runs(cell: Element, numberFormat: string): Run[] {
    const type = cell.attribs.t;
    if (type === "inlineStr") return childElements(cell, "is").flatMap(runsIn);
    const value = childElements(cell, "v").map(rawText).join("");
    if (!value && type !== "str" && childElements(cell, "f").length > 0) this.uncomputed++;
    if (!value) return [];
    if (type === "s") return this.#strings[Number(value)] ?? [];
    if (type === "b") return [{ text: isTrue(value) ? "TRUE" : "FALSE" }];
    if (type === "str" || type === "e") return [{ text: unescaped(value) }];
    return [{ text: this.#formatted(value, type === "d", numberFormat) }];
  }

  #formatted(value: string, isIsoDate: boolean, numberFormat: string): string {
    try {
      const isDate = isDateFormat(numberFormat);
      if (isIsoDate && !isDate) return value;
      const shift = isDate && this.#from1904 && !/\[[hms]+\]/i.test(numberFormat) ? DAYS_FROM_1900_TO_1904 : 0;
      const number = isIsoDate ? dateToSerial(value.split(/\D/, 6).map(Number)) : Number(value) + shift;
      return Number.isFinite(number) ? format(numberFormat, number) : value;
    } catch {
      // A format that cannot be parsed must not cost the cell its value.
      return value;
    }
  }
}

function stylesIn(sheet: Element | undefined): CellStyle[] {
  const listed = (name: string): Element[] => childElements(childElements(sheet, name)[0]);
  const fonts = listed("fonts").map(isStruck);
  const own = new Map(listed("numFmts").map(({ attribs }) => [attribs.numFmtId, attribs.formatCode]));
  return listed("cellXfs").map(({ attribs: { fontId = "0", numFmtId = "0" } }) => ({
    struck: fonts[Number(fontId)] ?? false,
    numberFormat: own.get(numFmtId) ?? BUILT_IN[LOCAL_DATE.test(numFmtId) ? 14 : numFmtId] ?? "General",
  }));
}

function isStruck(font: Element): boolean {
  return childElements(font, "strike").some(({ attribs }) => isTrue(attribs.val ?? "1"));
}

/** The runs of a string, without the readings that Japanese text has above it. */
function runsIn(string: Element): Run[] {
  return childElements(string, "t", "r").map((run) => {
    if (tagOf(run) === "t") return { text: unescaped(rawText(run)) };
    const [font] = childElements(run, "rPr");
    const raised = childElements(font, "vertAlign")[0]?.attribs.val === "superscript";
    return { text: unescaped(childElements(run, "t").map(rawText).join("")), raised, struck: font && isStruck(font) };
  });
}

/** Excel writes a character that XML cannot hold as "_x000D_". */
function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}
