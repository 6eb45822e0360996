import { oneOf, pattern } from "../../language/pattern.ts";
import { DIVISIONS } from "./divisions.ts";
import { keyword, type Style } from "./style.ts";

function bareNumbers(name: string, kind: string, sign: RegExp, prior: number): Style {
  const unit = { kind, prefix: "s", bare: true } as const;
  return {
    name,
    units: [
      { ...unit, pattern: /^(?:[\d⁰¹²³⁴-⁹]{0,2}\[|[⁰¹²³⁴-⁹]{1,2})?(?<number>\d{1,3}-?[A-Z]{0,3})(?=\.(?!\d))/ },
      { ...unit, pattern: /^\[?(?<number>\d{1,3}(?:\.\d{1,3})?[A-Z]{0,3})(?= |$)/, needs: "set off" },
    ],
    divisions: DIVISIONS,
    headings: "above",
    prior,
    sign,
    closing: /^(?:—{3,}$|© Crown copyright|Signed by authority|EXPLANATORY NOTE|\[F\. ?No\.)/,
  };
}

/** UK, Irish, Indian and Canadian Acts: a bare number, with the heading after it, over it or in the margin. */
export const ACTS = bareNumbers(
  "Acts",
  "section",
  pattern()`^${oneOf(
    /An Act to |AN ACT TO |ENACTED by |B ?E it enacted|B? ?E IT ENACTED|Be it enacted|\[?1\.? Short [Tt]itle|Short [Tt]itle\b/,
    /Loi (?:visant|concernant) |Sa Majesté, sur l['’]avis|Titre abrégé$/, // Canada's, in French
  )}`,
  0.8,
);

/** Rules and regulations made under such Acts, which are set alike. */
export const RULES = bareNumbers(
  "rules",
  "rule",
  /^.{0,80}?(?:These|these) (?:[Rr]ules|[Rr]egulations) may be (?:called|cited)/,
  0.79,
);

/** Rules that name themselves: "Rule 12", "Regulation 4". */
export const NAMED_RULES: Style = {
  name: "named rules",
  units: [keyword("Rule|Regulation|Clause", "rule", "s", String.raw`\d{1,4}[A-Za-z]?(?:\.\d{1,3}){0,3}`)],
  divisions: DIVISIONS,
  headings: "run-in",
  prior: 1.8,
};
