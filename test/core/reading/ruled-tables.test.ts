import { expect, it } from "vitest";
import { BOLD, drawn, type Pdf, put, type RuledTable, ruledTable } from "../../documents/drawing.ts";
import { dutyOf } from "../../documents/duties.ts";
import { read } from "./read.ts";

const EDGES = [70, 190, 330, 480];
const HEAD = ["Station", "Fault", "Report within"];

/** An article with a table that has a part on each page, and an article after it. */
async function withTable(...parts: Partial<RuledTable>[]) {
  const pages = parts.map((part, at) => (pdf: Pdf) => {
    if (at === 0) {
      put(pdf, "Article 1", 70, 100, BOLD);
      put(pdf, dutyOf(1), 70, 120);
    }
    ruledTable(pdf, { top: at === 0 ? 140 : 90, edges: EDGES, rows: [], ...part });
    if (at < parts.length - 1) return;
    put(pdf, "Article 2", 70, 500, BOLD);
    put(pdf, dutyOf(2), 70, 520);
  });
  const law = await read(await drawn(...pages));
  const tables = law.all.filter(({ kind }) => kind === "table");
  return { ...law, tables: tables.map(({ columns, children }) => [columns, ...children.map(({ cells }) => cells)]) };
}

it("parts cells by their lines, however near their words are, and joins the lines of a cell", async () => {
  const rows = [
    ["Class", "Days", "Fault"],
    ["AAAA", "1000", "A lamp that is dark\nfor a whole night"],
    ["BBBB", "2000", "A horn that is mute"],
  ];
  const { tables, at } = await withTable({ rows, edges: [70, 104, 130, 300] });
  expect(tables).toEqual([rows.map((cells) => cells.map((cell) => cell.replace("\n", " ")))]);
  expect(at("art2").text).toBe(dutyOf(2));
});

it("repeats a cell that is merged down in each of its rows, and leaves an empty cell empty", async () => {
  const rows = [
    HEAD,
    ["Offshore", "Dark lamp", "2 hours"],
    ["^", "Mute horn", "^"],
    ["^", "Loose ladder", "9 days"],
    ["", "Lost flag", "30 days"],
  ];
  expect((await withTable({ rows })).tables).toEqual([
    [
      HEAD,
      ["Offshore", "Dark lamp", "2 hours"],
      ["Offshore", "Mute horn", "2 hours"],
      ["Offshore", "Loose ladder", "9 days"],
      ["", "Lost flag", "30 days"],
    ],
  ]);
});

it("gives a cell that is merged across once", async () => {
  const rows = [HEAD, ["Offshore", "Dark lamp", "2 hours"], ["Inland", "Nothing need be reported from here", "<"]];
  expect((await withTable({ rows })).tables[0]?.at(-1)).toEqual(["Inland", "Nothing need be reported from here", ""]);
});

it.for([true, false])("is one table over a page's end, with its headings repeated (%s) or not", async (headed) => {
  const first = [HEAD, ["Offshore", "Dark lamp", "2 hours"], ["Inland", "Mute horn", "1 day"]];
  const last = ["Harbour", "Lost flag", "30 days"];
  const { tables, all } = await withTable({ rows: first, top: 690 }, { rows: headed ? [HEAD, last] : [last], headed });
  expect(tables).toEqual([[...first, last]]);
  expect(all.find(({ cells }) => cells?.[0] === "Harbour")?.page).toBe(2);
});

it("takes a box around a paragraph for no table", async () => {
  const { tables, all } = await withTable({ rows: [["Take care on the stairs."]], headed: false });
  expect(tables).toEqual([]);
  expect(all.some(({ text }) => text.includes("Take care on the stairs."))).toBe(true);
});

it("makes provisions of rows that have ids in one column, with the other cells under them", async () => {
  const rows = [
    ["Id", "Requirement", "How it is tested"],
    ["8.2.1", "Each lamp is lit at dusk and put out at dawn.", "Read the log."],
    ["8.2.2", "Each horn is sounded once in every week.", "Ask the keeper."],
    ["8.2.3", "Each ladder is looked over after a storm.", "Climb it."],
  ];
  const { all } = await withTable({ rows, edges: [70, 110, 350, 480] });
  expect(all.find(({ number }) => number === "8.2.2")).toMatchObject({
    text: "Each horn is sounded once in every week.",
    children: [{ heading: "How it is tested", text: "Ask the keeper." }],
  });
});

it("keeps rising amounts as a table", async () => {
  const rows = [["Depth", "Fee", "Berth"], ...["1.1", "1.2", "1.3"].map((depth) => [depth, "40", "North"])];
  expect((await withTable({ rows })).tables).toEqual([rows]);
});
