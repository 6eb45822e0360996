import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { forThePage } from "../../../bots/web/page-wording.ts";
import { harbourLaw } from "../../support/harbour-law.ts";
import { TOKEN } from "../../support/test-app.ts";
import { served } from "./served.ts";
import { visitor } from "./visitor.ts";

it("searches, filters, orders and pages the library", async () => {
  const { app, root } = await served();
  await app.administration.saveCollection("cli", "hr");
  for (let number = 1; number <= 27; number++) {
    const details = {
      name: `Rule ${number}`,
      title: "Quay rules",
      type: number % 9 ? "policy" : "act",
      date: `${2000 + number}-01-01`,
    };
    await app.add(harbourLaw({ hours: number }), details);
  }
  const tags = { jurisdiction: "ES", owner: "Muñoz" };
  await app.add("A note with no numbering at all, on lunch.", {
    name: "Quay",
    title: "Código de ética",
    collection: "hr",
    tags,
  });
  const open = await visitor(root, TOKEN);
  const names = async (query: string) =>
    [...(await open(`/library?${query}`)).markup.matchAll(/class="name"[^>]*>([^<]*)/g)].map(([, name]) => name);

  const first = await names("");
  expect([first.length, ...first.slice(0, 3)]).toEqual([25, "Quay", "Rule 1", "Rule 2"]);
  for (const page of [2, 99]) expect(await names(`page=${page}`)).toEqual(["Rule 25", "Rule 26", "Rule 27"]);
  expect(await names("page=x&order=nonsense&find=a&find=b")).toEqual(first);
  for (const query of ["find=ETICA+codigo", "find=munoz", "collection=hr", "jurisdiction=ES", "reading=doubtful"])
    expect(await names(query), query).toEqual(["Quay"]);
  expect(await names("type=act&order=date")).toEqual(["Rule 27", "Rule 18", "Rule 9"]);
  expect((await names("order=added")).slice(0, 2)).toEqual(["Quay", "Rule 27"]);
  expect((await names("find=rule+2"))[0]).toBe("Rule 2");
  for (const query of ["status=repealed", "find=%25", "find=zebra"]) expect(await names(query), query).toEqual([]);
  const { text, markup } = await open("/library?find=rules");
  expect([text, markup]).toEqual([
    expect.stringContaining("27 of 28 documents"),
    expect.stringContaining("?find=rules&#38;page=2"),
  ]);
});

it("words an older release's advice and a stored warning for the page, and leaves the API's as they were", async () => {
  const { app, root, call, jobEnd, tokenFor } = await served();
  await app.add(harbourLaw(), { name: "Harbour", from: "2020-01-01" });
  const job = await jobEnd((await call("POST /documents?name=Harbour", harbourLaw({ hours: 24 }))).json.id);
  expect(job.result.warnings.join()).toContain('Correct it with "edit"');
  await app.library.change(async (trx, revision) => {
    await trx.updateTable("readings").set({ reader_version: 1 }).execute();
    await trx.updateTable("instruments").set({ revision }).execute();
  });
  const open = await visitor(root, TOKEN);
  const { text } = await open("/library");
  expect(text).toMatch(/reads files better.*Read the files again.*Correct it on the document's Versions tab/);
  expect(text).not.toMatch(/"edit"|--reread/);
  expect((await (await visitor(root, await tokenFor("reader", "ask")))("/library")).text).not.toContain("files better");
  const refusal = await open("/api/v1/documents/zebra", { method: "DELETE", headers: { "x-pincite-page": "1" } });
  expect(refusal.text).toContain("The Library page shows what is.");
  expect((await call("DELETE /documents/zebra")).json.error.message).toContain('Use "list"');
});

it("has the page's words for every message in core/ that names a command", () => {
  const command =
    /(?:with|[Uu]se|See) "(?:edit|list|show|diff|undo|remove|collection|token)\b|["`]pincite [a-z]| --[a-z]{2}|"diff" lists/;
  // Only the terminal and chat reach these.
  const elsewhere = /^(?:chat|answering\/eval|intake\/bulk|library\/storage|models|language\/(?!en\/phrases))/;
  const lines = readdirSync("core", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts") && !elsewhere.test(file))
    .flatMap((file) => readFileSync(`core/${file}`, "utf8").replaceAll("\\`", "`").split("\n"))
    .filter((line) => command.test(line) && !/^\s*(?:\/?\*|\/\/)/.test(line));
  expect(lines.length).toBeGreaterThan(15);
  expect(lines.map(forThePage).filter((line) => command.test(line))).toEqual([]);
});
