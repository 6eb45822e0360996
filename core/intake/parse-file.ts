import { flatten, type Provision } from "../law/provision.ts";
import { isDivision } from "../law/unit.ts";
import type { ParsedFile, ParsedText } from "../library/readings.ts";
import { packTree } from "../library/stored-tree.ts";
import type { ReadDocument } from "../reading/document.ts";
import { READER_VERSION, type ReadOptions } from "../reading/document.ts";
import { readDocument } from "../reading/read-document.ts";

/** `parseFile`, wherever it runs. The product runs it in a process of its own. */
export type Parser = (bytes: Uint8Array, options: ReadOptions) => Promise<ParsedFile>;

export const parseFile: Parser = async (bytes, options) => {
  const { translation, ...document } = await readDocument(bytes, options);
  return { ...packed(document), ...(translation && { translation: packed(translation) }) };
};

function packed({ provisions, ...rest }: Omit<ReadDocument, "translation">): ParsedText {
  return {
    ...rest,
    tree: packTree(provisions),
    summary: summaryOf(provisions, rest.pages),
    readerVersion: READER_VERSION,
  };
}

const UNITS = {
  article: "articles",
  section: "sections",
  rule: "rules",
  control: "controls",
  recital: "recitals",
  annex: "annexes",
  schedule: "schedules",
};

/** "99 articles, 173 recitals, 88 pages". */
function summaryOf(provisions: readonly Provision[], pages?: number): string {
  const counted = (count: number, one: string, many: string): string[] =>
    count ? [`${count.toLocaleString("en")} ${count === 1 ? one : many}`] : [];
  const all = flatten(provisions);
  // Only those at the top of a path or of a part: the articles that an amending act quotes are not its own.
  const tops = new Set([
    "",
    ...all.filter((each) => isDivision(each) && !each.path.includes("/")).map(({ path }) => path),
  ]);
  const own = all.filter(({ path }) => path.startsWith("/") || tops.has(path.replace(/\/?[^/]*$/, "")));
  const count = (kind: string): number => own.filter((provision) => provision.kind === kind).length;
  const units = Object.entries(UNITS).flatMap(([kind, many]) => counted(count(kind), kind, many));
  const paragraphs = own.filter(({ path }) => /^para\d/.test(path)).length || all.filter(({ text }) => text).length;
  const rows = all.filter(({ kind }) => kind === "row").length;
  const plain =
    rows > paragraphs / 2 && !pages ? counted(rows, "row", "rows") : counted(paragraphs, "paragraph", "paragraphs");
  const body = units.length > 0 ? units : plain;
  return [...body, ...counted(pages ?? 0, "page", "pages")].join(", ");
}
