import { factsOf } from "../../../core/reading/facts/facts.ts";

type More = {
  heads?: string[];
  stamps?: string[];
  fileTitle?: string;
  rows?: string[];
  body?: string;
  language?: string;
};

/**
 * The facts of a first page whose lines are parted by " | ". A line that starts with "*" is bold, and "*1.5" is also
 * half as large again as the text. It has one section, so that no test depends on how trees are read.
 */
export function factsOfCover(cover: string, { heads, stamps, fileTitle, rows, body, language = "en" }: More = {}) {
  const opening = cover.split(" | ").map((line) => {
    const [, mark, size = "1", text = ""] = /^(\*(\d\.\d)? )?(.*)$/.exec(line) ?? [];
    return { text, size: Number(size), prominent: Boolean(mark), page: 1 };
  });
  const section = { path: "s1", kind: "section", number: "1", text: body ?? "Lamps are lit.", children: [] };
  const source = { opening, runningHeads: heads, stamps, title: fileTitle, header: rows?.join("\n") };
  const facts = factsOf({ ...source, provisions: [section], warnings: [], stated: { language } });
  return { ...facts, names: [facts.shortName, ...facts.aliases], status: facts.marked?.status };
}
