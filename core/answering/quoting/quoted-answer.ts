import { phraseIn } from "../../language/phrases.ts";
import type { Finding, Source } from "../answer.ts";
import type { Asking, Extract } from "../asking.ts";
import { columnsOf } from "../excerpts/quote-text.ts";
import { sourceOf } from "../source.ts";

/** The extracts as they stand, each with its mark, and with its instrument's name where there are several. */
export async function quotedAnswer(asking: Asking, extracts: readonly Extract[]): Promise<Finding> {
  const sources = await Promise.all(extracts.map((extract) => sourceOf(asking, extract)));
  const several = new Set(sources.map(({ instrumentId }) => instrumentId)).size > 1;
  const paragraphs = extracts.map((extract, index) => {
    const owner = several ? `${extract.edition.instrument.name}: ` : "";
    const columns = columnsOf(extract);
    const words = `${owner}${columns ? `(${columns.replace(/^[ |]+/, "")})\n` : ""}“${(sources[index] as Source).quote}”`;
    return `${withoutMarks(words).replace(/\n\s*\n/g, "\n")} [${index + 1}]`;
  });
  const abridged = sources.filter((_, index) => extracts[index]?.abridged);
  const notices =
    abridged.length > 0 ? [phraseIn(asking.language, "shortened", abridged.map(({ cite }) => cite).join("; "))] : [];
  return { status: "answered", mode: "quoted", text: paragraphs.join("\n\n"), sources, nearest: [], notices };
}

/** A document's own "[2]" would read as the mark of a source. */
export function withoutMarks(text: string): string {
  return text.replace(/\[(\d{1,3})\]/g, "($1)");
}
