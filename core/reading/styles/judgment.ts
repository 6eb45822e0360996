import { oneOf, pattern } from "../../language/pattern.ts";
import type { Style } from "./style.ts";

const paragraph = { kind: "paragraph", prefix: "para", bare: true } as const;

/** Judgments, and guidance whose paragraphs are numbered straight through: "34.", "[34]", or a hanging "34". */
export const JUDGMENT: Style = {
  name: "numbered paragraphs",
  units: [
    { ...paragraph, pattern: /^(?<number>\d{1,4})(?=\.(?!\d))/ },
    { ...paragraph, pattern: /^\[(?<number>\d{1,3})\]/ },
    { ...paragraph, pattern: /^(?<number>\d{1,4})(?= )/, needs: "set off" },
    { ...paragraph, pattern: /^¶ ?(?<number>\d{1,4})(?=\.? )/ },
  ],
  divisions: [],
  headings: "none",
  sign: pattern()`^${oneOf(
    /(?:Neutral Citation[^[]{0,12})?\[\d{4}\] [A-Z]{2,6}[ A-Za-z]{0,6} \d{1,5}(?: \(\w+\))?$/, // [2024] UKSC 28
    /(?:APPROVED |Approved )?(?:JUDGMENT|Judgment)\b/,
  )}`,
};

/** The European Commission's notices and decisions: "(34)". Its acts number their recitals so, and have articles too. */
export const BRACKETED_PARAGRAPHS: Style = {
  name: "bracketed paragraphs",
  units: [{ ...paragraph, pattern: /^\((?<number>\d{1,4})\)(?= )/ }],
  divisions: [],
  headings: "none",
  prior: 0.75,
};
