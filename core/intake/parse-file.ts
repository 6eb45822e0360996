import { flatten, type Provision } from "../law/provision.ts";
import { isDivision } from "../law/unit.ts";
import { countedUnits, nounOf } from "../law/unit-noun.ts";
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
    summary: summaryOf(provisions, rest.facts.language, rest.pages),
    readerVersion: READER_VERSION,
  };
}

const UNITS = ["article", "section", "rule", "control", "recital", "annex", "schedule"];

/** "99 articles, 173 recitals, 88 pages". */
function summaryOf(provisions: readonly Provision[], language: string | undefined, pages?: number): string {
  const counted = (count: number, noun: string): string[] => (count ? [countedUnits(count, noun)] : []);
  const all = flatten(provisions);
  // Only those at the top of a path or of a part: the articles that an amending act quotes are not its own.
  const tops = new Set([
    "",
    ...all.filter((each) => isDivision(each) && !each.path.includes("/")).map(({ path }) => path),
  ]);
  const own = all.filter(({ path }) => path.startsWith("/") || tops.has(path.replace(/\/?[^/]*$/, "")));
  const units = UNITS.flatMap((kind) => {
    const alike = own.filter((provision) => provision.kind === kind);
    return alike[0] ? counted(alike.length, nounOf(alike[0], language)) : [];
  });
  const paragraphs = own.filter(({ path }) => /^para\d/.test(path)).length || all.filter(({ text }) => text).length;
  const rows = all.filter(({ kind }) => kind === "row").length;
  const plain = rows > paragraphs / 2 && !pages ? counted(rows, "row") : counted(paragraphs, "paragraph");
  const body = units.length > 0 ? units : plain;
  return [...body, ...counted(pages ?? 0, "page")].join(", ");
}
