import { DIVISIONS } from "./divisions.ts";
import type { Style } from "./style.ts";

/** Guidance and memoranda: headings that are numbered I, II, III, with A, B, C and 1, 2, 3 under them. */
export const OUTLINE: Style = {
  name: "outline",
  units: [
    { pattern: /^(?<number>[IVX]{1,6})(?=\.(?: |$))/, kind: "section", prefix: "s", bare: true, needs: "heading" },
  ],
  divisions: DIVISIONS,
  prior: 0.95,
};
