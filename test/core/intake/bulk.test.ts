import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { crawl } from "../../../core/intake/bulk/crawl.ts";
import { findItems } from "../../../core/intake/bulk/find-items.ts";
import { importItems } from "../../../core/intake/bulk/import-items.ts";
import { refreshItems } from "../../../core/intake/bulk/refresh.ts";
import { today } from "../../../core/library/instrument.ts";
import { harbourLaw } from "../../support/harbour-law.ts";
import { listen } from "../../support/listen.ts";
import { testApp } from "../../support/test-app.ts";

async function office(pages: Record<string, string> = {}) {
  const requests: { path: string; at: number }[] = [];
  const site = await listen(({ url: path = "" }, response) => {
    requests.push({ path, at: Date.now() });
    if (pages[path]?.startsWith("http")) response.writeHead(302, { location: pages[path] }).end();
    else response.writeHead(path in pages ? 200 : 404).end(pages[path]);
  });
  const app = await testApp({ PINCITE_ALLOWED_HOSTS: site.host });
  const run = async (items, more = {}) => importItems(app.intake, items, { actor: "cli", details: {}, ...more });
  return {
    app,
    site,
    requests,
    run,
    find: (inputs: string[], more = {}) => findItems(inputs, { download: app.download, mostBytes: 1e6, ...more }),
    write(name: string, content: string) {
      const path = join(app.env.PINCITE_DATA, "in", name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
      return path;
    },
  };
}

it("adds the good files of a folder, names the bad one, and resumes", async () => {
  const { app, find, run, write } = await office();
  const folder = dirname(write("a.txt", harbourLaw({ subject: "quays" })));
  write("b.pdf", "%PDF-1.4 torn");
  write("more/c.txt", harbourLaw({ subject: "docks" }));
  write(".DS_Store", "x");
  const items = await find([folder, join(folder, "missing.pdf")]);

  const estimate = await run(items, { dryRun: true });
  expect(estimate).toMatchObject({ added: 2, failed: 2 });
  expect(estimate.embeddingTokens).toBeGreaterThan(harbourLaw().length / 4);
  expect((await app.library.catalog()).instruments).toEqual([]);

  await run(items.slice(0, 1));
  const summary = await run(items);
  expect(summary.items.map(({ outcome }) => outcome)).toEqual(["unchanged", "failed", "added", "failed"]);
  expect(summary.items[1]).toMatchObject({ code: "corrupt_file", message: expect.stringContaining("b.pdf") });
  await expect(find([folder], { named: true })).rejects.toThrow("--name");
});

it("adds a list's files and addresses with their details, and fetches nothing twice", async () => {
  const { app, site, requests, find, run, write } = await office({ "/b.txt": harbourLaw({ subject: "docks" }) });
  write("laws/a.txt", harbourLaw());
  const list = write(
    "list.csv",
    `File;URL;Name;Type;Date;Subject\nlaws\\a.txt;https://law.example/a;A;Guidance;2021-05-06;ports\n;${site.url}/b.txt;B;;;\n;${site.url}/gone;C;;;\n`,
  );
  expect(await run(await find([list]))).toMatchObject({
    added: 2,
    failed: 1,
    items: [{}, {}, { source: `${list} row 4` }],
  });
  const { editions } = (await app.library.catalog()).select({
    year: { from: 2021, to: 2021 },
    tags: { subject: "Ports" },
  });
  expect(editions).toMatchObject([
    {
      instrument: { name: "A", type: "guidance", officialUrl: "https://law.example/a" },
      version: { from: "2021-05-06" },
    },
  ]);
  expect(await run(await find([list]))).toMatchObject({ added: 0, unchanged: 2 });
  expect(requests.filter(({ path }) => path === "/b.txt")).toHaveLength(1);
});

it("refuses what is already in another collection, in a dry run and on resuming too", async () => {
  const { site, requests, find, run, write } = await office({ "/b.txt": harbourLaw({ subject: "docks" }) });
  write("a.txt", harbourLaw());
  const listIn = (collection: string) =>
    find([write("list.csv", `file,url,collection\na.txt,,${collection}\n,${site.url}/b.txt,${collection}\n`)]);
  expect(await run(await listIn("general"))).toMatchObject({ added: 2 });
  const refused = { outcome: "failed", code: "conflict", message: expect.stringContaining('collection "general"') };
  for (const dryRun of [true, false]) {
    expect(await run(await listIn("general"), { dryRun })).toMatchObject({ unchanged: 2, failed: 0 });
    expect((await run(await listIn("board"), { dryRun })).items).toMatchObject([refused, refused]);
    const forAll = { dryRun, details: { collection: "board" } };
    expect((await run(await listIn(""), forAll)).items).toMatchObject([refused, refused]);
  }
  expect(requests).toHaveLength(1);
});

it("adds one document for each line, with other fields as tags", async () => {
  const { app, find, run, write } = await office();
  const judgment = (words: string) =>
    JSON.stringify({
      caseName: "R v Harbour",
      decision_date: "2019-07-01",
      court: "High",
      judges: ["A", "B"],
      text: `1. ${words}\n2. Appeal dismissed.`,
    });
  const file = write(
    "cases.jsonl",
    [judgment("The quay was unlit."), "", "{broken", '{"court": "High"}', judgment("The ladder was loose.")].join(
      "\r\n",
    ),
  );
  const summary = await run(await find([file], { documents: true }));
  expect(summary.items.map(({ source, outcome }) => `${source.slice(file.length)} ${outcome}`)).toEqual([
    " line 1 added",
    " line 3 failed",
    " line 4 failed",
    " line 5 added",
  ]);
  expect((await app.library.catalog()).instruments).toMatchObject([
    { name: "R v Harbour", date: "2019-07-01", tags: { court: "High", judges: "A, B" } },
    { name: "R v Harbour-2" },
  ]);
});

it("crawls one host, within robots.txt, the page limit and the delay", async () => {
  const elsewhere: string[] = [];
  const other = await listen(({ url = "" }, response) => response.end(`${elsewhere.push(url)}`));
  const { app, site, requests, run } = await office({
    "/robots.txt": "User-agent: *\nDisallow: /private/\nCrawl-delay: 0.1",
    "/list": `<a href="a.txt#top">A</a><a href="/about">About</a><a href="/private/p.txt">P</a><a href="${other.url}/x.pdf">X</a><a href="?page=2">Next »</a>`,
    "/list?page=2":
      '<a href="/a.txt">A</a><a href="/get?id=7">Download</a><a href="/moved.pdf">M</a><a rel="next" href="/list?page=3">3</a>',
    "/a.txt": harbourLaw({ subject: "quays" }),
    "/get?id=7": harbourLaw({ subject: "docks" }),
    "/moved.pdf": `${other.url}/moved.pdf`,
  });
  const { items, notes } = await crawl(`${site.url}/list`, app.download, { mostPages: 2, delayMs: 0 });
  expect(notes).toEqual([expect.stringContaining("--max-pages"), expect.stringContaining("robots.txt")]);
  expect(await run(items)).toMatchObject({ added: 2, failed: 1 });
  expect(requests.map(({ path }) => path)).toEqual([
    "/robots.txt",
    "/list",
    "/list?page=2",
    "/a.txt",
    "/get?id=7",
    "/moved.pdf",
  ]);
  expect(requests[5].at - requests[0].at).toBeGreaterThanOrEqual(490);
  expect(elsewhere).toEqual([]);
});

it("refreshes to a new version only where the words changed", async () => {
  const pages = { "/a.txt": harbourLaw() };
  const { app, site, find, run } = await office(pages);
  await run(await find([`${site.url}/a.txt`]), { details: { name: "Harbour", from: "2020-01-01" } });
  const refresh = async () => (await run(refreshItems((await app.library.catalog()).instruments, app.download))).items;
  pages["/a.txt"] = harbourLaw().replaceAll("\n", "\r\n");
  expect(await refresh()).toMatchObject([{ outcome: "unchanged" }]);
  pages["/a.txt"] = harbourLaw({ hours: 24 });
  expect(await refresh()).toMatchObject([{ outcome: "new-version", name: "Harbour", version: { from: today() } }]);
  expect(await refresh()).toMatchObject([{ outcome: "unchanged" }]);

  const { instrument } = await app.add(harbourLaw({ hours: 12 }), { name: "Harbour", from: today() });
  pages["/a.txt"] = harbourLaw({ hours: 24, extra: "This page is no longer kept up." });
  expect([instrument.versions.length, await refresh()]).toEqual([3, []]);
});

it("keeps two cases that have the same words, and each only once", async () => {
  const { find, run, write } = await office();
  const lines = [1, 2].map((number) =>
    JSON.stringify({ citation: `[2024] EXHC ${number}`, text: "Permission to appeal is refused." }),
  );
  const items = await find([write("cases.jsonl", lines.join("\n"))], { documents: true });
  await run(items.slice(0, 1));
  for (const more of [{ dryRun: true }, {}]) expect(await run(items, more)).toMatchObject({ added: 1, unchanged: 1 });
});
