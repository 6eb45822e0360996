import { DIVISIONS, SECTIONS } from "./divisions.ts";
import { ARABIC, CLOSING, keyword, type Style } from "./style.ts";

export const PASSED = /^Der (?:Bundestag|Nationalrat) hat /;

/** German, Austrian and Danish acts: "§ 32", with its heading after or under it. */
export const GERMAN_SECTIONS: Style = {
  name: "German sections",
  units: [keyword("§", "section", "s", ARABIC)],
  divisions: [...DIVISIONS, ...SECTIONS],
  prior: 2.1,
  sign: PASSED,
  closing: CLOSING,
};
