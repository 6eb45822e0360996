import { expect, it } from "vitest";
import { exportInstrument } from "../../../core/library/lookup/show.ts";
import { type Pdf, put } from "../../documents/drawing.ts";
import { bold, dutyOf, NEW_PAGE, titleOf, upTo } from "../../documents/duties.ts";
import { type PageSetup, type Paragraph, typeset } from "../../documents/typesetter.ts";
import { testApp } from "../../support/test-app.ts";

/* Whole PDFs, so that what their pages and properties say is seen to reach the name. titles.test.ts has the rules. */

const BODY = upTo(12).flatMap((at) => [
  ...(at % 4 === 1 && at > 1 ? [NEW_PAGE] : []),
  bold(`Article ${at} ${titleOf(at)}`),
  { text: dutyOf(at) },
]);
const large = (text: string, size = 20) => bold(text, { size, centred: true });

async function added(cover: Paragraph[], setup: PageSetup = {}) {
  const app = await testApp();
  const { instrument, warnings } = await app.add(await typeset([...cover, ...BODY], setup), {}, "download.pdf");
  return { ...app, instrument, warnings };
}

it.for<[string, Paragraph[], PageSetup, string]>([
  ["short-title clause", [large("AN ACT"), { text: "This Act may be cited as the Lamp Act." }], {}, "Lamp Act"],
  ["cover", [large("Final report", 26), large("Guidelines on lamp risk", 15)], {}, "Guidelines on lamp risk"],
  ["properties", [large("Table of Contents")], { title: "Lamp Keeping Handbook" }, "Lamp Keeping Handbook"],
  ["running head", [large("Table of Contents")], { header: () => "Lamp Keeping Handbook" }, "Lamp Keeping Handbook"],
])("names a document from its %s", async ([, cover, setup, name]) => {
  expect((await added(cover, setup)).instrument.name).toBe(name);
});

it("finds a document by its initials in a filter and an export, and suggests it after a slip", async () => {
  const { library, instrument, ask } = await added([large("Harbour Lamp and Wick Safety Act")]);
  const scope = { library, catalog: await library.catalog(), filters: {} };
  expect((await exportInstrument(scope, "HLWSA")).name).toBe(instrument.name);
  expect((await ask("Article 3", { filters: { in: ["HLWSA"] } })).answer.sources).toMatchObject([{ quote: dutyOf(3) }]);
  await expect(exportInstrument(scope, "Harbour Lump and Wik Safety Act")).rejects.toThrow(instrument.name);
});

it("tells the uploader and each asker of a stamp that says Withdrawn", async () => {
  const underlay = (pdf: Pdf) => put(pdf, "Withdrawn", 120, 500, { size: 60, colour: "#dddddd" });
  const { warnings, ask } = await added([large("Lamp Directions")], { underlay });
  expect(warnings).toEqual([expect.stringContaining("Withdrawn")]);
  expect((await ask("Lamp Directions Article 3")).answer.sources[0]?.remarks).toContain("withdrawn");
});
