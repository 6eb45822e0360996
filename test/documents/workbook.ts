import { strToU8, zipSync } from "fflate";

/** A string is a shared string. `raw` is a cell's attributes and content as XML: `s="1"><v>5</v>`. */
type Cell = string | { raw: string };
type Sheet = {
  name?: string;
  state?: string;
  rows: Cell[][];
  rowAttributes?: Record<number, string>;
  before?: string;
  merges?: string[];
  after?: string;
  box?: string;
};

/** The places in the workbook's list of cell styles. */
export const STYLE = { struck: 1, date: 2, percent: 3, twoPlaces: 4, longDate: 5, money: 6, invisible: 7 };

const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d mmmm yyyy"/><numFmt numFmtId="165" formatCode="&quot;€&quot;#,##0"/><numFmt numFmtId="166" formatCode=";;;"/></numFmts>
<fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf fontId="1"/>${[14, 9, 2, 164, 165, 166].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`;

export const number = (value: number, style = 0) => ({ raw: `s="${style}"><v>${value}</v>` });
export const inline = (runs: string, style = 0) => ({ raw: `s="${style}" t="inlineStr"><is>${runs}</is>` });
export const struck = (text: string) => inline(`<t>${text}</t>`, STYLE.struck);

export function workbook(sheets: Sheet[], settings = "") {
  const strings: string[] = [];
  const cell = (value: Cell, column: number, row: number) => {
    const place = `r="${String.fromCharCode(65 + column)}${row}"`;
    if (typeof value !== "string") return `<c ${place} ${value.raw}</c>`;
    return value && `<c ${place} t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const relation = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="http://example.test/${type}" Target="${target}"/>`;
  const parts: Record<string, string> = {};
  sheets.forEach(({ rows, rowAttributes = {}, before = "", merges = [], after = "", box }, at) => {
    const data = rows.map(
      (row, y) =>
        `<row r="${y + 1}" ${rowAttributes[y + 1] ?? ""}>${row.map((value, x) => cell(value, x, y + 1)).join("")}</row>`,
    );
    const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
    parts[`xl/worksheets/sheet${at}.xml`] =
      `<worksheet>${before}<sheetData>${data.join("")}</sheetData>${after}<mergeCells>${merged}</mergeCells></worksheet>`;
    if (!box) return;
    parts[`xl/worksheets/_rels/sheet${at}.xml.rels`] =
      `<Relationships>${relation("d", "drawing", "../drawings/box.xml")}</Relationships>`;
    parts["xl/drawings/box.xml"] = `<xdr:wsDr><a:p><a:r><a:t>${box}</a:t></a:r></a:p></xdr:wsDr>`;
  });
  const listed = sheets.map(
    ({ name = "Sheet1", state = "visible" }, at) => `<sheet name="${name}" state="${state}" r:id="s${at}"/>`,
  );
  const related = sheets.map((_, at) => relation(`s${at}`, "worksheet", `/xl/worksheets/sheet${at}.xml`));
  related.push(relation("t", "sharedStrings", "sharedStrings.xml"), relation("y", "styles", "styles.xml"));
  parts["xl/workbook.xml"] = `<workbook><workbookPr ${settings}/><sheets>${listed.join("")}</sheets></workbook>`;
  parts["xl/_rels/workbook.xml.rels"] = `<Relationships>${related.join("")}</Relationships>`;
  parts["xl/sharedStrings.xml"] = `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`;
  parts["xl/styles.xml"] = STYLES;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), {
    mtime: "2031-01-01",
  });
}
