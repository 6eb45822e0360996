import type { Facts } from "../document.ts";
import type { FrontLine } from "../extracted.ts";

/** The start of a document. `text` is its running header and its lines, one to a line. */
export type Front = {
  lines: FrontLine[];
  text: string;
  /**
   * The kinds of its numbered provisions. A paper that only opens with a law's title has none of that law's, and must
   * not get its official number, which would make it a version of that law.
   */
  kinds: Set<string>;
};

/** Knows one family of publishers by how their documents begin. */
export type Recogniser = (front: Front) => Partial<Facts> | undefined;

/** The lines from `start` on that are set as the first is, as one: a title that was set on several. */
export function runOfLines(lines: readonly FrontLine[], start: number): string {
  const first = lines[start];
  const run = lines.slice(start, start + 5);
  const end = run.findIndex((line, index) => index > 0 && (!line.prominent || line.size !== first?.size));
  return run
    .slice(0, end < 0 ? undefined : end)
    .map((line) => line.text)
    .join(" ");
}
