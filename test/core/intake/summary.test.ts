import { expect, it } from "vitest";
import { parseFile } from "../../../core/intake/parse-file.ts";
import { dutyOf, titleOf, upTo } from "../../documents/duties.ts";
import { workbook } from "../../documents/workbook.ts";
import { lines } from "../reading/read.ts";

const summaryOf = async (content: string | Uint8Array, fileName: string) =>
  (await parseFile(Buffer.from(content), { fileName })).summary;

const IDS = ["LM-1", "LM-2", "LM-2(1)", "LM-2(2)", "LM-3", "WK-1"];
const ROWS = [
  ["Family", "Id", "Title", "Requirement"],
  ...IDS.map((id, at) => [id.startsWith("LM") ? "Lamps" : "Wicks", id, titleOf(at + 1), dutyOf(at + 1)]),
];

it.for([
  ["controls.csv", lines(...ROWS.map((cells) => cells.map((cell) => `"${cell}"`).join(",")))],
  ["controls.xlsx", workbook([{ name: "Controls", rows: ROWS }])],
] as const)("counts the controls of %s as its verdict does", async ([fileName, content]) => {
  const { summary, verdict } = await parseFile(Buffer.from(content), { fileName });
  expect([summary, verdict.text]).toEqual(["4 controls", "Found 4 controls by the ids under “Id”."]);
});

it("counts a catalogue's controls through its groups, without their parts", async () => {
  const control = (id: string, controls: unknown[] = []) => ({
    id,
    title: titleOf(1),
    parts: [{ name: "statement", prose: dutyOf(1) }],
    controls,
  });
  const groups = [
    { title: "Lamps", controls: [control("lm-1"), control("lm-2", [control("lm-2.1")])] },
    { title: "Wicks", groups: [{ title: "Trimming", controls: [control("wk-1")] }] },
  ];
  const catalog = { uuid: "0", metadata: { title: "Lamp Controls", "oscal-version": "1.1.2" }, groups };
  expect(await summaryOf(JSON.stringify({ catalog }), "catalog.json")).toBe("3 controls");
});

it("counts the rows of a list with no ids", async () => {
  expect(await summaryOf(lines("Pier,Fee,Due", "North,40,March", "South,55,June"), "fees.csv")).toBe("2 rows");
});

it("counts the articles of every part, where their numbers start again", async () => {
  const part = (numeral: string) => [`PART ${numeral}`, ...upTo(4).flatMap((at) => [`Article ${at}`, dutyOf(at)])];
  expect(await summaryOf(lines(...part("I"), ...part("II")), "code.txt")).toBe("8 articles");
});
