import { oneOf, pattern } from "../../language/pattern.ts";
import { DIVISIONS } from "./divisions.ts";
import { keyword, type Style } from "./style.ts";

const NUMBER = String.raw`\d{1,5}[A-Za-z]{0,3}(?:[.:–-]\d{1,5}[A-Za-z]{0,2}|\([a-z\d]{1,2}\)(?=[–-]\d)){0,4}`;

/** The US Code, the CFR, state codes and bills: "§ 164.404", "Sec. 541.001.", "1798.100.", "6-1-1301.". */
export const US_CODE: Style = {
  name: "US code",
  units: [
    keyword("§|§§|Sec\\.|Section", "section", "s", NUMBER),
    {
      pattern: pattern()`^(?<number>${oneOf(
        /\d{3,5}[A-Z]?(?:\.\d{1,4}){1,3}/, // 1798.100
        /\d{1,3}[A-Za-z]?(?:\.\d{1,2})?(?:-\d{1,4}[a-z]?){1,3}(?:\.\d{1,3})?/, // 59.1-575
      )})(?=\.(?: |$)| \p{Lu})`,
      kind: "section",
      prefix: "s",
      bare: true,
    },
    {
      pattern: /^(?<number>\d{1,2}\.\d{1,4}[a-z]?(?:[–-]\d{1,3}[A-Z]?)?)(?= [\p{Lu}[])/u,
      kind: "section",
      prefix: "s",
      bare: true,
      listed: true,
    },
  ],
  divisions: [...DIVISIONS, keyword("Article", "division", "article")],
  headings: "run-in",
  sparse: true,
  prior: 1.9,
};
