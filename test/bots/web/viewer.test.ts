import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { bold, dutyOf, titleOf, upTo, withFifthAs } from "../../documents/duties.ts";
import { typeset } from "../../documents/typesetter.ts";
import { harbourLaw, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { served } from "./served.ts";

async function textAt(url: string) {
  const response = await fetch(url);
  expect(response.status).toBe(200);
  return response.text();
}

const hrefOf = (page: string, words: string) => new RegExp(`href="([^"]+)"[^>]*>(?:<mark>)?${words}`).exec(page)?.[1];

it("marks the quote beside its page of the PDF", async () => {
  const { app } = await served();
  const pdf = readFileSync("sample/sample-regulation.pdf");
  await app.add(pdf, { url: "https://law.example/sample" });
  const { url } = (await app.ask("How long do we have to report a serious incident?")).answer.sources[0];
  const page = await textAt(url);
  expect(page).toMatch(
    /<mark>[^<]*48 hours.*href="https:\/\/law\.example\/sample".*\/file#page=3.*\/pages\/3\.png.*<rect x="0\.\d+"/s,
  );
  expect(Buffer.from(await (await fetch(`${url}/pages/3.png`)).arrayBuffer()).toString("latin1", 1, 4)).toBe("PNG");
  expect(Buffer.from(await (await fetch(`${url}/file`)).arrayBuffer()).equals(pdf)).toBe(true);
  const statuses = await Promise.all(
    [`${url}/pages/4.png`, `${url}0`, `${url}0/file`, `${url}0/pages/1.png`].map(
      async (each) => (await fetch(each)).status,
    ),
  );
  expect(statuses).toEqual([404, 403, 403, 403]);
});

it("links references, defined terms and what cites it", async () => {
  const { app, root } = await served();
  await app.add(harbourLaw(), { name: "Harbour" });
  const page = await textAt((await app.ask("Harbour Article 3")).answer.sources[0].url);
  expect(await textAt(root + hrefOf(page, "operator"))).toContain("<h1>Harbour Article 1(1)</h1>");
  expect(await textAt(root + hrefOf(page, "Article 2<"))).toMatch(
    /<h1>Harbour Article 2<\/h1>.*Cited by.*Harbour Article 3/s,
  );
});

it("goes on showing what was cited, says that it was replaced, and then that it was removed", async () => {
  const { app, root } = await served();
  await app.add(harbourLaw(), { name: "Harbour", from: "2020-01-01" });
  const { url } = (await app.ask(SPILL_QUESTION)).answer.sources[0];
  expect(await textAt(url)).not.toContain("replaced");
  const { instrument } = await app.add(harbourLaw({ hours: 24 }), { name: "Harbour", from: "2024-01-01" });
  const page = await textAt(url);
  expect(page).toMatch(/was replaced on 1 January 2024.*changes this provision.*<mark>[^<]*72 hours/s);
  expect(await textAt(root + hrefOf(page, "See the redline"))).toMatch(/<del>72 ?<\/del><ins>24 ?<\/ins>/);
  await app.administration.remove("cli", instrument);
  expect(await (await fetch(url)).text()).toMatch(/^(?!.*72 hours).*has removed this document/s);
});

it("keeps a document's markup as text, and never serves its HTML as a page", async () => {
  const { app } = await served();
  const file =
    "<html><body><script>run()</script><h1>Notes</h1><p>Every bollard shall bear &lt;img src=x onerror=run()&gt; on it.</p></body></html>";
  await app.add(file, { name: '"><i>Notes' }, "notes.html");
  const { url } = (await app.ask("What must a bollard bear?")).answer.sources[0];
  expect(await textAt(url)).toMatch(/^(?!.*(<img src=x|<i>)).*&#60;img src=x/s);
  const { headers } = await fetch(`${url}/file`);
  expect([headers.get("content-type"), headers.get("content-disposition")]).toEqual([
    "application/octet-stream",
    expect.stringMatching(/^attachment; filename="?notes\.html/),
  ]);
});

it("names no restricted document on an open one's page, and renews no link", async () => {
  const { app, root } = await served({ PINCITE_LINK_HOURS: "2" });
  const open = await app.add(harbourLaw(), { name: "Harbour Act" });
  const memo = await app.add("Memo\n\nArticle 1\nPlan\nWe shall follow Article 2 of the Harbour Act.", {
    name: "Takeover",
    collection: "board",
  });
  const url = app.links.url({ readingId: open.version.readingId, path: "art2" });
  expect(await textAt(url)).toContain("Takeover");
  await app.administration.saveCollection("cli", "board", { restricted: true });
  expect(await textAt(url)).not.toContain("Takeover");

  const aged = (hours: number) =>
    app.links.token({ readingId: memo.version.readingId, path: "art1" }, new Date(Date.now() - hours * 3_600_000));
  for (const rest of ["", "/file"]) expect((await fetch(`${root}/s/${aged(3)}${rest}`)).status).toBe(410);
  const token = aged(0);
  const onward = hrefOf(await textAt(`${root}/s/${token}`), "Takeover")?.slice("/s/".length);
  const catalog = await app.library.catalog();
  expect((await app.links.resolve(onward, catalog)).issuedAt).toEqual(
    (await app.links.resolve(token, catalog)).issuedAt,
  );
});

it.for([
  ["AC-2", "heading", upTo(4).flatMap((at) => [`AC-${at} ${titleOf(at)}`, dutyOf(at)])],
  ["Recommendation 2", "heading", upTo(4).flatMap((at) => [`Recommendation ${at}`, dutyOf(at)])],
  ["§ 2º", "number", upTo(4).flatMap((at) => [`Art. ${at}º O óleo é guardado.`, "§ 1º É fechado.", "§ 2º É marcado."])],
] as const)("shows %s as the document prints it", async ([label, set, text]) => {
  const { app } = await served();
  await app.add(text.join("\n"), { name: "Lamps" });
  const { url } = (await app.ask(`Lamps ${label.replace("§", "art. 3, §")}`)).answer.sources[0];
  expect(await textAt(url)).toMatch(new RegExp(`class="${set}">${label}[ <]`));
});

it("says when words are cited by page", async () => {
  const { app } = await served();
  await app.add(await typeset(withFifthAs("Artlcle 5")), { name: "Lamps" });
  const page = await textAt((await app.ask("Who shall look after the horns?")).answer.sources[0].url);
  const [, cite, about] = /<h1>(.*?)<\/h1>\s*<p class="about">(.*?)<\/p>/s.exec(page) ?? [];
  expect(cite).toBe(`Lamps, “Artlcle 5 ${titleOf(5)}”, p. 2`);
  expect(about).toMatch(/cited by page, since the numbering could not be followed here/);
  expect(page).not.toContain(">…</a>");
});

it("gives a quote the page that it stands on, and says when a provision has more pages than are shown", async () => {
  const { app, root, call } = await served();
  const foghorn = "Each foghorn shall be sounded every ninety seconds in thick weather.";
  const duties = (last: number, first: number) => upTo(last, first).map(dutyOf).join(" ");
  const paragraphs = [
    ...upTo(3).flatMap((at) => [bold(`Article ${at} ${titleOf(at)}`), { text: dutyOf(at) }]),
    bold("Article 4 Other duties"),
    { text: `${duties(80, 5)} ${foghorn} ${duties(260, 81)}` },
  ];
  const { version } = await app.add(await typeset(paragraphs, { header: (page) => String(page + 40) }), {
    name: "Lamps",
  });
  const [source] = (await app.ask("How often must a foghorn be sounded in thick weather?")).answer.sources;
  expect(source).toMatchObject({ cite: "Lamps Article 4", quote: foghorn, page: 2, printedPage: "42" });
  const quoted = await textAt(source.url);
  expect(quoted).toMatch(/"about">p\. 2 \(printed 42\).*data-copy="Lamps Article 4, p\. 2 .*Page 2 \(printed 42\)/s);
  expect(quoted).not.toContain("Only the first");
  expect((await call("POST /passage", { citation: "Lamps Article 4", selectors: [foghorn] })).json.csl.page).toBe("42");
  expect((await call("POST /search", { query: "done within 265 days" })).json.hits[0].page).toBeGreaterThan(4);

  const across = await call("POST /passage", { citation: "Lamps Article 4", selectors: [dutyOf(5), foghorn] });
  expect(await textAt(across.json.url)).toContain('"about">pp. 1–2 (printed from 41)');
  const whole = await textAt(`${root}/s/${app.links.token({ readingId: version.readingId, path: "art4" })}`);
  expect(whole).toMatch(/"about">p\. 1 \(printed 41\).*Only the first 4 of its \d pages.*file#page=5/s);
});

it("shows nothing to a robot that makes previews of links", async () => {
  const { app } = await served();
  await app.add(harbourLaw(), { name: "Harbour" });
  const { url } = (await app.ask(SPILL_QUESTION)).answer.sources[0];
  for (const agent of [
    "Slackbot-LinkExpanding 1.0",
    "Mozilla/5.0 SkypeUriPreview Preview/0.5",
    "MicrosoftPreview/2.0",
  ]) {
    for (const address of [url, `${url}/file`]) {
      const response = await fetch(address, { headers: { "user-agent": agent } });
      expect([response.status, await response.text()]).toEqual([403, ""]);
    }
  }
});
