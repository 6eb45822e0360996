import { stringify } from "csv-stringify/sync";
import { describe, expect, it } from "vitest";
import { isListOfFiles } from "../../../core/reading/sheets/list-of-files.ts";
import { inline, number, STYLE, struck, workbook } from "../../documents/workbook.ts";
import { read } from "./read.ts";

const LAMPS = "Keepers shall light every lamp at dusk.";
const LENSES = "Lenses shall be cleaned once a week, and after storms.";
const HORNS = "The horn shall sound whenever fog is reported.";
const LOGS = "A log of all passing vessels shall be kept.";

const csv = (rows: string[][], delimiter = ",") => read(stringify(rows, { delimiter }), { fileName: "list.csv" });
const xlsx = (...sheets: Parameters<typeof workbook>[0]) => read(workbook(sheets));
const controlsOf = ({ all }: Awaited<ReturnType<typeof read>>) =>
  all.filter(({ kind }) => kind === "control").map(({ path, text }) => [path, text]);

const LIST = [
  ["Family", "Ref", "Title", "Requirement", "Owner"],
  ["Lights", "LT-1", "Lighting", LAMPS, "Keeper"],
  ["Lights", "LT-2", "Cleaning", LENSES, "Mate"],
  ["Signals", "SG-1", "Fog", HORNS, "Keeper"],
  ["Signals", "SG-2", "Log", LOGS, ""],
];

describe("a control list", () => {
  it.for([",", ";", "\t", "|"])(
    "with %j between its cells gives families, controls and their other columns",
    async (delimiter) => {
      const list = await csv([["Lighthouse Controls"], ["Version", "1.0"], [], ...LIST], delimiter);
      expect(list).toMatchObject({ format: "csv", warnings: [], facts: { title: "Lighthouse Controls" } });
      expect(list.verdict).toEqual({ grade: "followed", text: "Found 4 controls by the ids under “Ref”.", byPage: [] });
      expect(list.provisions.filter(({ kind }) => kind === "division").map(({ heading }) => heading)).toEqual([
        "Lights",
        "Signals",
      ]);
      expect(list.at("LT-2")).toMatchObject({
        kind: "control",
        number: "LT-2",
        heading: "Cleaning",
        text: LENSES,
        children: [{ heading: "Owner", text: "Mate" }],
      });
    },
  );

  it("is told by its content, in UTF-16 too, while numbered text with tabs or commas stays text", async () => {
    expect((await read(Buffer.from(`\ufeff${stringify(LIST, { delimiter: "\t" })}`, "utf16le"))).paths).toContain(
      "SG-2",
    );
    expect((await read(`sep=;\n${stringify(LIST, { delimiter: ";" })}`)).paths).toContain("SG-2");
    expect(
      (await read([LAMPS, LENSES, HORNS, LOGS].map((line, at) => `${at + 1}.\tRule\t${line}`).join("\n"))).format,
    ).toBe("text");
    expect((await read("Lamps, lenses, horns\n".repeat(6))).format).toBe("text");
  });

  it.for([
    ["3.1.1", "3.1.2", "3.1.1"],
    ["A.8.24", "A.8.25", "A.8.24"],
    ["GV.OC-01", "GV.OC-02", "GV.OC-01"],
    ["GOVERN 1.1", "GOVERN 1.2", "GOVERN1.1"],
    ["OPS/01", "OPS/02", "OPS01"],
    ["op.acc.1", "op.acc.2", "op.acc.1"],
    ["5.9", "5.10", "5.9"],
  ])("with no header has its ids found by their look: %s", async ([first, second, path]) => {
    expect(
      (
        await csv([
          [LAMPS, first],
          [LENSES, second],
        ])
      ).at(path),
    ).toMatchObject({ kind: "control", number: first, text: LAMPS });
  });

  it("is not numbered by a row counter, a sort key or another framework's ids", async () => {
    const list = await csv([
      ["#", "Sort as", "Control", "Requirement", "ISO 27001"],
      ["1", "01.01", "LT-1", LAMPS, "A.5.1"],
      ["2", "01.02", "LT-2", LENSES, "A.5.2"],
      ["3", "01.03", "LT-3", HORNS, "A.5.3"],
    ]);
    expect(controlsOf(list)).toEqual([
      ["LT-1", LAMPS],
      ["LT-2", LENSES],
      ["LT-3", HORNS],
    ]);
  });

  it("keeps its own ids when it is sorted by another framework's, and takes no classes for ids", async () => {
    const rows = [
      ["LT-1", LAMPS],
      ["LT-2", LENSES],
      ["LT-1", LAMPS],
      ["LT-2", LENSES],
    ];
    const mapped = await csv([["ID", "Text", "ISO 27001"], ...rows.map((row, at) => [...row, `A.5.${at + 1}`])]);
    expect(controlsOf(mapped).map(([path]) => path)).toEqual(["LT-1", "LT-2", "LT-1~2", "LT-2~2"]);
    const vendors = Array.from({ length: 10 }, (_, at) => [
      `Supplier of ${"ABCDEFGHIJ"[at]} lamps`,
      at < 5 ? "Tier 1" : "Tier 2",
    ]);
    expect(controlsOf(await csv([["Vendor", "Criticality"], ...vendors]))).toEqual([]);
  });

  it("puts points and enhancements under their control, with their words from whichever column has them", async () => {
    const list = await csv([
      ["Identifier", "Requirement", "Objective"],
      ["3.1.1", LAMPS, "Determine if:"],
      ["3.1.1[a] ", "", "lamps are identified."],
      ["3.1.2", "Keepers shall:\na. clean:\n1. lenses; and\n2. panes.\nb. trim wicks.", ""],
      ["3.1.2(1)", HORNS, ""],
      ["3.1.3(a)(2)", LOGS, ""],
    ]);
    expect(list.at("3.1.1/a")).toMatchObject({ kind: "paragraph", number: "a", text: "lamps are identified." });
    expect(["3.1.2", "3.1.2/a/2", "3.1.2/b", "3.1.2/1", "3.1.3/a/2"].map((path) => list.at(path).text)).toEqual([
      "Keepers shall:",
      "panes.",
      "trim wicks.",
      HORNS,
      LOGS,
    ]);
  });

  it.for([
    ["stated once", ""],
    ["repeated", "LT-1"],
  ])("gathers the sub-rows of an id that is %s", async ([, again]) => {
    const list = await csv([
      ["ID", "Part", "Requirement", "How often"],
      ["LT-1", "a", LAMPS, "Daily"],
      [again, "b", LENSES, "Weekly"],
      ["LT-2", "", HORNS, "Always"],
    ]);
    expect(list.warnings).toEqual([]);
    expect(list.at("LT-1/b")).toMatchObject({ text: LENSES, children: [{ heading: "How often", text: "Weekly" }] });
    expect(list.at("LT-2").text).toBe(HORNS);
    const plain = await csv([
      ["ID", "Requirement"],
      ["LT-1", LAMPS],
      [again, LENSES],
      ["LT-2", "Keepers shall:"],
      ["(a)", HORNS],
      ["LT-3", LOGS],
    ]);
    expect([plain.at("LT-1").text, plain.at("LT-2/a").text]).toEqual([`${LAMPS}\n${LENSES}`, HORNS]);
  });

  it("never gives the id above to a row that is another control's", async () => {
    const list = await csv([
      ["ID", "Title", "Requirement"],
      ["LT-1", "Lighting", LAMPS],
      ["", "Cleaning", LENSES],
      ["LT-3", "Fog", HORNS],
      ["TBD", "", LOGS],
      ["LT-5", "Oil", "Oil shall be stored away from the lamp."],
    ]);
    expect([list.at("LT-1"), list.at("LT-3")]).toMatchObject([
      { text: LAMPS, children: [] },
      { text: HORNS, children: [] },
    ]);
    expect(list.all.map(({ text }) => text)).toEqual(expect.arrayContaining([`Cleaning | ${LENSES}`, `TBD | ${LOGS}`]));
  });

  it("follows ids through several columns, and ids that have their words beside them", async () => {
    const chapters = await csv([
      ["chapter_id", "chapter_name", "req_id", "req_description"],
      ["V1", "Lights", "V1.1", LAMPS],
      ["V1", "Lights", "V1.2", LENSES],
      ["V2", "Signals", "V2.1", HORNS],
    ]);
    expect(chapters.provisions).toMatchObject([
      { kind: "division", heading: "V1 Lights", children: [{ path: "V1.1" }, { path: "V1.2" }] },
      { heading: "V2 Signals" },
    ]);
    const safeguards = await csv([
      ["Control", "Safeguard", "Title", "Description"],
      ["1", "", "Lights", "Look after all the lights of the station."],
      ["1", "1.1", "Lighting", LAMPS],
      ["1", "1.2", "Cleaning", LENSES],
      ["2", "", "Signals", "Warn every vessel that comes near."],
      ["2", "2.1", "Fog", HORNS],
    ]);
    expect(safeguards.at("1")).toMatchObject({
      heading: "Lights",
      children: [{ path: "1.1", text: LAMPS }, { path: "1.2" }],
    });
    const outcomes = await csv([
      ["Subcategory", "Examples"],
      [`GV.OC-01: ${LAMPS}`, "Use a clock that is set by the harbour."],
      [`GV.OC-02: ${LENSES}`, "Use a soft cloth."],
    ]);
    expect(controlsOf(outcomes)).toEqual([
      ["GV.OC-01", LAMPS],
      ["GV.OC-02", LENSES],
    ]);
  });

  it("takes banners as divisions, passes over a repeated header, and says when an id is used twice", async () => {
    const header = ["ID", "Requirement"];
    const list = await csv([
      header,
      ["Lights"],
      ["LT-1", LAMPS],
      ["LT-2", LENSES],
      header,
      ["Signals"],
      ["SG-1", HORNS],
      ["SG-2", HORNS.replace("fog", "snow")],
      ["LT-1", LOGS],
    ]);
    expect(list.provisions.map(({ heading }) => heading)).toEqual(["Lights", "Signals"]);
    expect(list.at("LT-1~2").text).toBe(LOGS);
    expect(list).toMatchObject({ verdict: { grade: "partial" }, warnings: [expect.stringContaining("LT-1")] });
  });

  it("keeps a table with amounts and dates, and no ids, as rows", async () => {
    const table = await csv([
      ["Record", "Years", "Since"],
      ["Gate camera footage", "1.5", "01.03.2024"],
      ["Visitors' book entries", "7.25", "02.03.2024"],
      ["Payroll and tax records", "2.5", "03.03.2024"],
    ]);
    expect(table.verdict.grade).toBe("pages");
    expect(table.provisions).toMatchObject([
      { columns: ["Record", "Years", "Since"], children: [{ text: "Gate camera footage | 1.5 | 01.03.2024" }, {}, {}] },
    ]);
  });

  it("names a row by its words where its first cell is a number that repeats", async () => {
    const { all } = await csv([
      ["Level", "Record"],
      ["1", "Footage"],
      ["1", "Badges"],
    ]);
    expect(all.map(({ heading }) => heading)).toEqual([undefined, "Footage", "Badges"]);
    await expect(csv([["Level", "Record"]])).rejects.toThrow("has no rows below its header");
  });

  it("names a broken quotation, and a row with too many cells", async () => {
    await expect(
      read(`ID,Requirement\nLT-1,${LAMPS}\nLT-2,"Never closed\n`, { fileName: "a.csv" }),
    ).rejects.toMatchObject({ code: "corrupt_file" });
    const list = await read(`ID,Requirement\nLT-1,${LAMPS}\nLT-2,${LENSES}\nLT-3,${HORNS}\n`, { fileName: "a.csv" });
    expect(list.warnings).toEqual([expect.stringContaining("Row 3 has more cells")]);
  });
});

it.for([
  [true, "file,name\na.pdf,A\n"],
  [true, "url\nhttps://example.test/a\n"],
  [true, "path,name\na.pdf,A\nb.pdf,B\n"],
  [true, `id,url,summary\nC-1,https://example.test/1,${LAMPS}\nC-2,https://example.test/2,${HORNS}\n`],
  [false, `id,requirement,url\nC-1,${LAMPS},https://example.test/1\nC-2,${HORNS},https://example.test/2\n`],
  [false, `id,text,url\nC-1,${LAMPS},https://example.test/#1\nC-2,${HORNS},https://example.test/#2\n`],
  [false, "Record,Kept for\nFootage,Thirty days\n"],
] as const)("a list of files to import is told from a document: %s for %j", async ([isList, text]) => {
  expect(isListOfFiles(Buffer.from(text))).toBe(isList);
  if (isList && text.includes(","))
    await expect(read(text, { fileName: "a.csv" })).rejects.toThrow("is a list of files to import");
});

describe("a workbook", () => {
  it("has a division for each sheet that is shown, and names the hidden ones", async () => {
    const book = await xlsx(
      { name: "Read me", rows: [], box: "Lighthouse Control Catalogue" },
      { name: "Controls", rows: LIST },
      {
        name: "Old",
        state: "veryHidden",
        rows: [
          ["ID", "Requirement"],
          ["XX-1", LAMPS],
        ],
      },
      {
        name: "Retention",
        rows: [
          ["Record", "Kept for"],
          ["Footage", "Thirty days"],
        ],
      },
    );
    expect(book).toMatchObject({
      format: "xlsx",
      warnings: ["Hidden sheets were left out: “Old”."],
      facts: { title: "Lighthouse Control Catalogue" },
    });
    expect(book.provisions.map(({ heading }) => heading)).toEqual(["Read me", "Controls", "Retention"]);
    expect(controlsOf(book).map(([path]) => path)).toEqual(["LT-1", "LT-2", "SG-1", "SG-2"]);
    expect(book.all.at(-1)).toMatchObject({ kind: "row", cells: ["Footage", "Thirty days"] });
  });

  it("repeats cells that are merged down, and joins a header of two rows", async () => {
    const rows = [
      ["Record", "Kept", ""],
      ["", "On site", "In all"],
      ["Footage", "Thirty days", "A year"],
      ["Badges", "", "Two years"],
    ];
    const [table] = (await xlsx({ rows, merges: ["A1:A2", "B1:C1", "B3:B4"] })).provisions;
    expect(table).toMatchObject({
      columns: ["Record", "Kept On site", "Kept In all"],
      children: [{}, { cells: ["Badges", "Thirty days", "Two years"] }],
    });
    const list = await xlsx({
      rows: [
        ["ID", "Requirement"],
        ["LT-1", LAMPS],
        ["", LENSES],
        ["LT-2", HORNS],
      ],
      merges: ["A2:A3"],
    });
    expect(list.at("LT-1").text).toBe(`${LAMPS}\n${LENSES}`);
  });

  it("shows numbers and dates as Excel does", async () => {
    const values = [
      number(45352, STYLE.date),
      number(45352, STYLE.longDate),
      number(0.995 - 0.005, STYLE.percent),
      number(3.1, STYLE.twoPlaces),
      number(25000, STYLE.money),
      number(0.1 + 0.2),
      { raw: 't="b"><v>1</v>' },
      { raw: 't="str"><f>A1</f><v>Two_x000D_lines</v>' },
    ];
    const rows = [["Limits", ...values]];
    expect((await xlsx({ rows })).all.at(-1)?.cells).toEqual([
      "Limits",
      "2024-03-01",
      "1 March 2024",
      "99%",
      "3.10",
      "€25,000",
      "0.3",
      "TRUE",
      "Two lines",
    ]);
    expect((await read(workbook([{ rows }], 'date1904="1"'))).all.at(-1)?.cells?.[1]).toBe("2028-03-02");
    expect((await xlsx({ rows: [["Limit", { raw: "><f>1+1</f>" }]] })).warnings).toEqual([
      expect.stringContaining("1 formula"),
    ]);
  });

  it("leaves out what is struck or hidden, and says so once", async () => {
    const amended = inline(
      '<r><t xml:space="preserve">Report within </t></r><r><rPr><strike/></rPr><t>48</t></r><r><rPr><strike val="0"/></rPr><t> 12 hours.</t></r><rPh><t>reading</t></rPh>',
    );
    const book = await xlsx({
      rows: [
        ["ID", "Requirement", "Draft", "Note"],
        ["LT-1", amended, "Secret", inline("<t>Unseen</t>", STYLE.invisible)],
        [struck("LT-2"), LENSES],
        [struck("LT-3"), struck(LAMPS)],
        ["LT-4", HORNS],
        ["LT-5", "Hidden row."],
        ["", "More of the hidden control."],
        ["LT-6", LOGS],
      ],
      rowAttributes: { 6: 'hidden="1"', 8: 'hidden="1" outlineLevel="1"' },
      before: '<cols><col min="3" max="3" hidden="1"/></cols>',
    });
    expect(controlsOf(book)).toEqual([
      ["LT-1", "Report within 12 hours."],
      ["LT-4", HORNS],
      ["LT-6", LOGS],
    ]);
    expect(JSON.stringify(book.provisions)).not.toMatch(/Secret|Unseen|dusk|Hidden row/);
    expect(book.warnings).toEqual(["Struck-through words and hidden text were left out."]);
  });

  it("keeps rows that a filter hides", async () => {
    const book = await xlsx({
      rows: LIST,
      rowAttributes: { 3: 'hidden="1"' },
      after: '<autoFilter><filterColumn colId="4"/></autoFilter>',
    });
    expect([book.at("LT-2").text, book.warnings]).toEqual([LENSES, []]);
  });

  it("is refused when it is empty or cut short", async () => {
    await expect(xlsx({ rows: [] })).rejects.toMatchObject({ code: "empty_file" });
    await expect(read(workbook([{ rows: LIST }]).slice(0, 300))).rejects.toMatchObject({ code: "corrupt_file" });
  });
});
