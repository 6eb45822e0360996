import { pattern } from "../../language/pattern.ts";
import { DIVISIONS } from "./divisions.ts";
import type { Style } from "./style.ts";

const DOTTED = /\d{1,2}[A-Z]?(?:\.\d{1,3}[A-Z]{0,2}){1,5}(?:-[A-Z]{1,2})?/; // 3.2.1, 11A.7, 7.1.2-A
/** A rulebook's letter for a rule, guidance, an evidential provision or a direction: "7.1.4 R". */
const STATUS = / [RGED](?= \P{Ll}|$)/u;

const section = { kind: "section", prefix: "s", bare: true } as const;

/** Rulebooks, standards and policies: "3", "3.2", "3.2.1". */
export const DECIMAL: Style = {
  name: "decimal",
  units: [
    { ...section, pattern: pattern()`^(?:[A-Z]{2,6} )?(?<number>${DOTTED}${STATUS}?)(?=\.?(?: |$)|: \p{Lu})` },
    { ...section, pattern: /^(?<number>\d{1,3}[A-Z]{0,2})(?=\.? |\) \p{Lu}{3})/u, needs: "heading" },
    { ...section, pattern: /^(?:Section|SECTION) (?:[–—-] )?(?<number>\d{1,2})(?=[.:]?(?: |$))/, needs: "heading" },
  ],
  divisions: DIVISIONS,
  nested: true,
  prior: 1.1,
};
