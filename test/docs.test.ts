import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { DomUtils, parseDocument } from "htmlparser2";
import { marked } from "marked";
import { expect, it, onTestFinished } from "vitest";

const NOT_OURS = new Set([".git", "node_modules", "dist"]);
const HAS_HOST_OR_SCHEME = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

function markdownFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return NOT_OURS.has(entry.name) ? [] : markdownFiles(path);
    return path.endsWith(".md") ? [path] : [];
  });
}

/** The page is rendered first, so that links in tables and raw HTML count, and those in code do not. */
function elementsOf(file: string) {
  return DomUtils.findAll(() => true, parseDocument(marked(readFileSync(file, "utf8"), { async: false })).children);
}

/** The anchors that GitHub gives a page. A heading that repeats gets "-1", "-2" and so on. */
function anchorsOf(file: string): Set<string> {
  const anchors = new Set<string>();
  for (const heading of elementsOf(file).filter(({ name }) => /^h[1-6]$/.test(name))) {
    const slug = DomUtils.textContent(heading)
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
    let anchor = slug;
    for (let repeat = 1; anchors.has(anchor); repeat++) anchor = `${slug}-${repeat}`;
    anchors.add(anchor);
  }
  return anchors;
}

function brokenLinks(file: string): string[] {
  return elementsOf(file)
    .flatMap(({ attribs }) => attribs.href ?? attribs.src ?? [])
    .filter((link) => {
      if (HAS_HOST_OR_SCHEME.test(link)) return false;
      const [path, anchor] = link.split("#").map(decodeURIComponent);
      const target = path ? resolve(dirname(file), path) : file;
      if (!existsSync(target)) return true;
      return Boolean(anchor) && target.endsWith(".md") && !anchorsOf(target).has(anchor);
    });
}

it("has no broken link or heading anchor in any Markdown file", () => {
  const files = markdownFiles(".");
  expect(files).toEqual(expect.arrayContaining(["README.md", join("docs", "admin", "README.md")]));
  expect(files.flatMap((file) => brokenLinks(file).map((link) => `${file}: ${link}`))).toEqual([]);
});

it("tells broken links from sound ones", () => {
  const folder = mkdtempSync(join(tmpdir(), "pincite-docs-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "more"));
  writeFileSync(join(folder, "more", "kite rules.md"), "# 1. A flyer's `.env`\n## Größe\n## Größe\n```\n# Code\n```");
  const page = join(folder, "page.md");
  writeFileSync(
    page,
    `# Start
[a](#start) [b](more/kite%20rules.md#1-a-flyers-env) [c](more/kite%20rules.md#größe-1) [d](more/)
[e](https://example.com/gone.md) \`[f](in-code.md)\`

[g](#end) [h](more/kite%20rules.md#code) ![i](gone.png) [j][far] <a href="raw.md">k</a>

| Page |
|---|
| [l](page.md#Start) |

[far]: far.md`,
  );
  expect(brokenLinks(page)).toEqual([
    "#end",
    "more/kite%20rules.md#code",
    "gone.png",
    "far.md",
    "raw.md",
    "page.md#Start",
  ]);
});
