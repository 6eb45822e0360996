import { pattern } from "../../language/pattern.ts";
import type { Block } from "../block.ts";
import type { Style } from "../styles/style.ts";
import { commonest } from "../tally.ts";
import type { Fit } from "./choose-style.ts";
import { CHAPTER_AND_SECTION } from "./labels.ts";

/* A session law puts its chapter before each section's number, and prints the statutes that it amends in the same way. */

const CITED_CODE = /\b([A-Z]{2,6}) \d{1,3}(?:-[A-Z]{1,2})?:\d/;
/** The other law's words follow this, with no quotation marks. */
const AMENDS = /\b(?:[Aa]mend(?:ed)?|reenacted)\b.*:$/;
const NAME = "session law";

/** The style of the chapter that most of the numbers are in, if any are numbered so. */
export function sessionLawStyles(blocks: readonly Block[]): Style[] {
  const chapters = blocks.flatMap(({ text }) => CHAPTER_AND_SECTION.exec(text)?.groups?.chapter ?? []);
  const chapter = commonest(chapters, (each) => each);
  if (!chapter) return [];
  const own = pattern()`^${chapter}:(?<number>\d{1,4})(?= \p{Lu})`;
  const units = [{ pattern: own, kind: "section", prefix: "s", learnt: true } as const];
  return [{ name: NAME, units, divisions: [], headings: "run-in" }];
}

/** Gives each statute that is printed whole its own number, and marks the other inserted words as quoted. */
export function markAmendedStatutes(blocks: readonly Block[], { style, units }: Fit): void {
  if (style.name !== NAME) return;
  const code = commonest(
    blocks.flatMap(({ text }) => CITED_CODE.exec(text)?.[1] ?? []),
    (each) => each,
  );
  units.forEach(({ opening }, at) => {
    let [lead, isInStatute, isQuoted] = [opening.block.text, false, false];
    for (const block of blocks.slice(opening.index + 1, units[at + 1]?.opening.index)) {
      const printed = CHAPTER_AND_SECTION.exec(block.text)?.[0];
      isQuoted ||= !isInStatute && AMENDS.test(lead);
      if (printed && (isQuoted || isInStatute) && code && lead.includes(code)) {
        const [number, length] = [`${code} ${printed}`, printed.length];
        block.member = {
          series: NAME,
          kind: "requirement",
          number,
          label: number,
          step: code + printed.replace(":", "."),
          length,
        };
        [isInStatute, isQuoted, block.runsOn] = [true, false, false];
      } else if (isQuoted) block.quoted = true;
      else if (!isInStatute) lead += ` ${block.text}`;
    }
  });
}
