import { Parser } from "htmlparser2";
import { mayOpenProvision } from "../numbering/labels.ts";

/** In characters: a few sentences and a signature with its disclaimer. A circular that says anything is longer. */
const LONGEST_NOTE = 1000;
const MOST_NUMBERED_LINES = 1;

/** Whether words only pass on the files that come with them, and are no document themselves. */
export function isCoveringNote(text: string): boolean {
  const lines = text
    .split("\n")
    .map((line) => line.trim().replace(/\s+/g, " "))
    .filter(Boolean);
  if (lines.join(" ").length > LONGEST_NOTE) return false;
  return (
    lines.filter((line) => /^[^•*–-]/.test(line) && mayOpenProvision({ text: line })).length <= MOST_NUMBERED_LINES
  );
}

/** The lines of a web page, roughly, to judge whether it is a document. */
export function roughLines(html: string): string {
  let [text, isText] = ["", true];
  new Parser({
    onopentag(name) {
      isText = !/^(?:style|script|title)$/.test(name);
      if (/^(?:p|div|br|li|tr|h\d)$/.test(name)) text += "\n";
    },
    onclosetag() {
      isText = true;
    },
    ontext(words) {
      if (isText) text += words.replace(/\s+/g, " ");
    },
  }).end(html);
  return text;
}
