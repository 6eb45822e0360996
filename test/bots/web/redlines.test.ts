import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { DomUtils, parseDocument } from "htmlparser2";
import { expect, it } from "vitest";
import { html } from "../../../bots/web/html.ts";
import { withRedlines } from "../../../bots/web/viewer/redline-markup.ts";
import { diffBlocks } from "../../../core/chat/replies/redline-reply.ts";
import { diff, targetOfChange } from "../../../core/library/lookup/changes.ts";
import { EARLIER_BOATS, LATER_BOATS } from "../../documents/boats.ts";
import { dutyOf, upTo } from "../../documents/duties.ts";
import { pincite } from "../../support/processes.ts";
import { served } from "./served.ts";

async function amended() {
  const { app, root } = await served();
  await app.add(EARLIER_BOATS, { name: "Boats", from: "2020-01-01" });
  await app.add(LATER_BOATS, { name: "Boats", from: "2024-01-01" });
  const scope = { library: app.library, catalog: await app.library.catalog() };
  const compared = await diff(scope, "Boats");
  return { app, root, scope, compared, url: app.links.url(targetOfChange(compared)) };
}

/** A Word file's paragraphs once every change is accepted or rejected. One whose mark is gone joins the next. */
function paragraphsAfter(decision: "accept" | "reject", file: Uint8Array): string[] {
  const gone = decision === "accept" ? "w:del" : "w:ins";
  const tree = parseDocument(strFromU8(unzipSync(file)["word/document.xml"]), { xmlMode: true });
  const texts = DomUtils.getElementsByTagName("w:p", tree).map((paragraph) => {
    const changes = DomUtils.getElementsByTagName(gone, paragraph);
    const keepsMark = !changes.some(({ parent }) => parent !== paragraph);
    changes.forEach(DomUtils.removeElement);
    return DomUtils.textContent(paragraph) + (keepsMark ? "\n" : "");
  });
  return texts.join("").trimEnd().split("\n").slice(3);
}

it("opens the page with a count and an index, and shows each change under its headings", async () => {
  const page = await (await fetch((await amended()).url)).text();
  expect(page).toContain("<strong>4 provisions changed:</strong> 1 added, 2 amended, 1 renumbered.");
  expect([...page.matchAll(/href="#(change-\d)"><b>(.*?)<\/b> (.*?)<\/a>/g)].map((found) => found.slice(1))).toEqual([
    ["change-1", "Article 1", "Speed"],
    ["change-2", "Article 2", "Lamps"],
    ["change-3", "Article 3", "Moorings"],
    ["change-4", "Annex I", "Kinds of boat"],
  ]);
  expect(page).toMatch(/id="change-4".*Boats that need a licence.*<del>2\. Barges.*Other boats.*<ins>2\. Barges/s);
  expect(page).toContain("&#60;b&#62;red");
});

it("tells in chat and in an answer which section a point left, and which it joined", async () => {
  const { app, compared } = await amended();
  const move =
    /Annex I, point 2.*was Boats Annex I, point 2, Section A Boats that need a licence.*Kinds of boat › Section B Other boats/;
  expect(JSON.stringify(diffBlocks(app.links, compared))).toMatch(move);
  expect((await app.ask("What changed in Annex I of Boats?")).answer.text).toMatch(move);
});

it("sets an answer's redlines in colour, and leaves a document's own brackets alone", async () => {
  const { answer } = await (await amended()).app.ask("What changed in Article 1 of Boats?");
  expect(answer.text).toContain("[-six-]{+four+}");
  const { markup } = html`${withRedlines(answer, (text) => text)}`;
  expect(markup).toMatch(/Article 1\(1\).*Speed:\n.*<del>six <\/del><ins>four <\/ins>knots \[-sic-\].* \[1\]/);
  expect(markup).not.toContain("{+");
});

it("exports tracked changes that give the later text when accepted, and the earlier one when rejected", async () => {
  const { app, url } = await amended();
  const response = await fetch(`${url}/redline.docx`);
  expect(response.headers.get("content-disposition")).toMatch(/^attachment; filename="?boats-redline\.docx/);
  const path = join(app.env.PINCITE_DATA, "changes.docx");
  const { stdout } = await pincite(["diff", "Boats", "--docx", path], app.env);
  expect(stdout).toContain("renumbered: Boats Article 3 (was Boats Article 2) · Moorings");
  const written = readFileSync(path);
  // The file prints each citation in full, and a section of an annex by its letter.
  const printed = (law: string) =>
    law
      .replace(/^(Article|ANNEX) /gm, (word) => `Boats A${word.slice(1).toLowerCase()}`)
      .replace(/^Section (\w)\. /gm, "$1. ")
      .split("\n")
      .filter(Boolean)
      .slice(1);
  for (const file of [new Uint8Array(await response.arrayBuffer()), written]) {
    expect(paragraphsAfter("accept", file)).toEqual(printed(LATER_BOATS));
    expect(paragraphsAfter("reject", file)).toEqual(printed(EARLIER_BOATS));
  }
  const again = await pincite(["diff", "Boats", "--docx", path], app.env);
  expect([again.code, again.stderr, readFileSync(path)]).toEqual([
    1,
    expect.stringContaining("exists already"),
    written,
  ]);
  const source = app.links.url({
    readingId: (await app.library.catalog()).instruments[0].versions[0].readingId,
    path: "",
  });
  expect([(await fetch(`${source}/redline.docx`)).status, (await fetch(`${url}0/redline.docx`)).status]).toEqual([
    404, 403,
  ]);
});

it("tells what an article lost of its own words when it gained paragraphs too", async () => {
  const { app } = await served();
  const law = (words: string) => `Article 1\nOars\nEvery boat shall carry two oars.\n\nArticle 2\nTraining\n${words}\n`;
  await app.add(law("Owners shall ensure that every crew can swim."), { name: "Boats", from: "2020-01-01" });
  const later = law("1. Owners shall encourage that every crew can swim.\n2. The harbour shall give lessons.");
  await app.add(later, { name: "Boats", from: "2024-01-01" });
  const compared = await diff({ library: app.library, catalog: await app.library.catalog() }, "Boats");
  expect(JSON.stringify(diffBlocks(app.links, compared))).toContain('{"text":"ensure ","style":"removed"}');
  expect((await app.ask("What changed in Article 2 of Boats?")).answer.text).toContain("[-ensure-]{+encourage+}");
});

it("gives the start of a long redline in an answer, and says how many changes are left", async () => {
  const { app } = await served();
  const law = "Article 1\nOars\nEvery boat shall carry two oars.\n";
  await app.add(law, { name: "Boats", from: "2020-01-01" });
  const duties = upTo(20).map((at) => `${at}. ${dutyOf(at)}`);
  await app.add(`${law}\nArticle 2\nDuties\n${duties.join("\n")}`, { name: "Boats", from: "2024-01-01" });
  const { text, notices } = (await app.ask("What changed in Article 2 of Boats?")).answer;
  const shown = duties.filter((duty) => text.includes(`{+${duty}+}`));
  expect(shown.length).toBeGreaterThan(5);
  expect(notices.join()).toMatch(new RegExp(`\\b${20 - shown.length} more`));
});
