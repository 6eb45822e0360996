import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Provision } from "../../../core/law/provision.ts";
import { analyseReading } from "../../../core/search/index/analyse-reading.ts";
import { BODY } from "../../../core/search/index/segment.ts";
import { SNIPPET_LIMIT, shown, snippetsOf } from "../../../core/search/text/snippets.ts";
import { termHash, termsOf } from "../../../core/search/text/terms.ts";
import { deployment } from "./fixture.ts";
import { article, HARBOUR } from "./regulations.ts";

const node = (path: string, kind: string, text: string, more: Partial<Provision> = {}): Provision => ({
  path,
  kind,
  text,
  children: [],
  ...more,
});

describe("snippets", () => {
  it("stay under the limit in a 30,000-character annex, and never span two articles", () => {
    const articles = Array.from({ length: 9 }, (_, n) => article(n + 1, "Short", `Only marker${n + 1} is here.`));
    const long = Array.from({ length: 800 }, (_, n) => `Item ${n} of the annex is to be checked.`).join(" ");
    const snippets = [...snippetsOf([...articles, node("annexI", "annex", long)])].map(shown);
    expect(long.length).toBeGreaterThan(30_000);
    expect(Math.max(...snippets.map(({ text }) => text.length))).toBeLessThanOrEqual(SNIPPET_LIMIT);
    expect(snippets.slice(0, 9).map(({ text }) => text)).toEqual(articles.map(({ children }) => children[0].text));
    expect(
      snippets
        .slice(9)
        .map(({ text }) => text)
        .join(" "),
    ).toBe(long);
    expect(snippets.slice(9).every(({ text }) => text.endsWith("checked."))).toBe(true);
  });

  it("keep every character within the limit, whatever the text", () => {
    const text = fc
      .array(fc.constantFrom("a", "word ", ". ", "; ", "\n", "😀", "法", "x".repeat(700)), {
        maxLength: 600,
        size: "max",
      })
      .map((parts) => parts.join(""));
    fc.assert(
      fc.property(text, text, (leadIn, point) => {
        const snippets = [
          ...snippetsOf([node("s1", "section", `${leadIn}:`, { children: [node("s1/a", "point", point)] })]),
        ];
        expect(
          snippets
            .map((each) => each.text)
            .join("")
            .replace(/\s/g, ""),
        ).toBe(`${leadIn}:${point}`.replace(/\s/g, ""));
        expect(snippets.every((each) => shown(each).text.length <= SNIPPET_LIMIT && each.text.isWellFormed())).toBe(
          true,
        );
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  it("show a point after its lead-in, and a lead-in before its points", () => {
    const texts = new Map([...snippetsOf(HARBOUR)].map((snippet) => [snippet.path, shown(snippet).text]));
    expect(texts.get("art4/2/a")).toBe("The notification shall contain:\nthe name of the vessel;");
    expect(texts.get("art4/2")).toMatch(/^The notification shall contain: the name of the vessel; the quantity/);
  });

  it("repeat the column headings in every snippet of a long table", async () => {
    const rows = Array.from({ length: 200 }, (_, n) =>
      node(`annexI/_1/_${n + 1}`, "row", `solvent${n} | ${n === 150 ? "see the note. ".repeat(200) : n}`),
    );
    const table = node("annexI/_1", "table", "", { columns: ["Substance", "Ceiling"], children: rows });
    const annex = [node("annexI", "annex", "", { children: [table] })];
    const snippets = [...snippetsOf(annex)].map(shown);
    expect(snippets.length).toBeGreaterThan(200);
    expect(snippets.every(({ text }) => text.startsWith("Substance | Ceiling\n"))).toBe(true);

    const bot = await (await deployment()).start();
    await bot.add("limits", annex);
    expect((await bot.find("ceiling for solvent199")).matches[0]?.text).toBe("Substance | Ceiling\nsolvent199 | 199");
  });

  it("let every word be found: in a paragraph, a heading, a note, and at the end of a long text", async () => {
    const paragraphs = Array.from({ length: 150 }, (_, n) => `The operator shall keep unique${n} on board.`);
    const bot = await (await deployment()).start();
    await bot.add("law", [
      node("chI", "chapter", "", { heading: "Capstans", children: [article(1, "Bollards", ...paragraphs)] }),
      node("art2", "article", `${"The rope is wet. ".repeat(900)}Finally a marlinspike.`, {
        notes: ["See the almanac."],
      }),
      node("art3", "article", "", { heading: "Repealed windlass" }),
    ]);
    for (const n of paragraphs.keys()) expect(await bot.paths(`unique${n}`)).toEqual([`law/art1/${n + 1}`]);
    for (const word of ["capstan", "bollard"]) expect((await bot.paths(word))[0]).toMatch(/^law\/art1\//);
    for (const word of ["marlinspike", "almanac", "wet rope"]) expect(await bot.paths(word)).toEqual(["law/art2"]);
    expect(await bot.paths("windlass")).toEqual(["law/art3"]);
  });
});

describe("a segment", () => {
  it("counts each term in each snippet as a plain count does", async () => {
    const text = fc
      .array(fc.stringMatching(/^[a-f]{1,3}$/), { minLength: 1, maxLength: 30, size: "max" })
      .map((words) => words.join(" "));
    await fc.assert(
      fc.asyncProperty(fc.array(text), async (texts) => {
        const provisions = texts.map((each, n) => node(`s${n}`, "section", each));
        const { segment } = await analyseReading({ readingId: "r", language: "en", provisions });
        expect(segment.size).toBe(texts.length);
        for (const term of new Set([...termsOf(texts.join(" "), "en"), "absent"])) {
          const postings = segment.find(termHash(term, "en"));
          const counts = texts.map((_, n) => (postings ? segment.count(postings, BODY, n, n + 1) : 0));
          expect(counts).toEqual(texts.map((each) => termsOf(each, "en").filter((other) => other === term).length));
        }
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  it("is built in slices, between which the event loop runs", async () => {
    const provisions = Array.from({ length: 5000 }, (_, n) =>
      article(n, "Buoys", `Buoy number${n} is painted red. `.repeat(9)),
    );
    let turns = 0;
    const timer = setInterval(() => turns++, 0);
    await analyseReading({ readingId: "r", language: "en", provisions }).finally(() => clearInterval(timer));
    expect(turns).toBeGreaterThan(0);
  });
});

describe("terms", () => {
  it.for([
    ["en", "notify notified notification Notifications"],
    ["en", "organisation organizations"],
    ["en", "erase erasure"],
    ["en", "ﬁne fi\u00adnes"],
    ["es", "notificación notificacion notificaciones notificar"],
    ["fr", "sécurité securite"],
    ["de", "Maßnahme Massnahmen"],
    ["da", "oplysninger oplysningerne"],
  ])("are one in %s for %s", ([language, words]) => {
    const [first, ...others] = termsOf(words, language);
    expect(others).toEqual(
      words
        .split(" ")
        .slice(1)
        .map(() => first),
    );
  });

  it("drop question words, and keep numbers and periods of time", () => {
    expect(termsOf("What does § 164.404 say?", "en")).toEqual(["164.404", ...termsOf("say", "en")]);
    expect(termsOf("¿Cuántas horas o días?", "es")).toHaveLength(2);
  });

  it("are pairs of characters where a script has no spaces", () => {
    expect(termsOf("个人信息", "zh")).toEqual(["个人", "人信", "信息"]);
  });
});
