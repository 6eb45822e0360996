import { ENGLISH_ORDINALS } from "../../language/ordinals.ts";
import { romanNumeral, romanValue } from "../../language/roman.ts";
import { bareNumberAt, type Pinpoint } from "./citation.ts";
import { matchAt } from "./citation-group.ts";

/* United States federal law has identifiers of its own ("/us/usc/t17/s501/a"), and a settled way to cite each. */

/** "17 USC 501(a)": `code` is "/us/usc/t17", `path` is "/us/usc/t17/s501/a" and `name` is "17 USC". */
export type CodeCitation = {
  code: string;
  name: string;
  path: string;
  pinpoint?: Pinpoint;
  start: number;
  end: number;
};

const CODE = /\b(\d{1,2}) ?(U\.? ?S\.? ?C|C\.? ?F\.? ?R)\b\.?,? ?(?:(?:§{1,2}|sec(?:tion|\.)?|s\.?) ?)?/giu;
const AMENDMENTS = 27;
const AMENDMENT = new RegExp(
  "\\b(?:(?:section|§) ?(\\d) of (?:the )?)?(?:U\\.?S\\.? Const(?:\\.|itution),? )?" +
    `(?:amend(?:ment|\\.) ([IVX]{1,5}|\\d{1,2})|(${ENGLISH_ORDINALS.join("|")}|\\d{1,2}(?:st|nd|rd|th)) amendment)\\b` +
    "(?:,? (?:section|sec\\.|§) ?(\\d))?",
  "giu",
);

export function findCodeCitations(text: string): CodeCitation[] {
  return [...text.matchAll(CODE)].flatMap((found) => {
    const series = /^u/i.test(found[2] ?? "") ? "usc" : "cfr";
    const [code, name] = [`/us/${series}/t${found[1]}`, `${found[1]} ${series.toUpperCase()}`];
    const pinpoint = bareNumberAt(text, found.index + found[0].length);
    if (!pinpoint) return [];
    if (pinpoint.steps[0]) pinpoint.steps[0].level = "section";
    const path = `${code}/s${pinpoint.steps.map((step) => step.number).join("/")}`;
    return [{ code, name, path, pinpoint, start: found.index, end: pinpoint.end }];
  });
}

/** "Amendment XIV, section 1" and "the Fifth Amendment". */
export function findAmendmentCitations(text: string): CodeCitation[] {
  const citations: CodeCitation[] = [];
  for (let found = matchAt(AMENDMENT, text, 0); found; found = AMENDMENT.exec(text)) {
    const written = (found[2] ?? found[3] ?? "").toLowerCase();
    const count = Number.parseInt(written, 10) || romanValue(written) || ENGLISH_ORDINALS.indexOf(written) + 1;
    const numeral = count <= AMENDMENTS && romanNumeral(count);
    if (!numeral) continue;
    const section = found[1] ?? found[4];
    const path = `/us/const/amendment/${numeral}${section ? `/${section}` : ""}`;
    citations.push({ code: "/us/const", name: "U.S. Const.", path, start: found.index, end: AMENDMENT.lastIndex });
  }
  return citations;
}

/** The citation of an identifier, or nothing if it is of no series that has a settled form. */
export function citeIdentifier(path: string): string | undefined {
  const [, country, series, ...steps] = path.split("/").filter((step) => !step.startsWith("_"));
  if (country !== "us") return undefined;
  if (series === "const") {
    const [kind, number, section, clause] = steps;
    const head = { amendment: `amend. ${number}`, article: `art. ${number}` }[kind ?? ""];
    if (!head || !number) return kind === "preamble" ? "U.S. Const. pmbl." : "U.S. Const.";
    return `U.S. Const. ${head}${section ? `, § ${section}` : ""}${clause ? `, cl. ${clause}` : ""}`;
  }
  const at = steps.findIndex((step) => /^s\d/.test(step));
  const below = steps.slice(at + 1).map((step) => `(${step.replace(/~\d+$/, "")})`);
  const section = at < 0 ? "" : `§ ${steps[at]?.slice(1)}${below.join("")}`;
  if (series === "pl" && section) return `Pub. L. ${steps[0]}-${steps[1]}, ${section}`;
  const code = { usc: "U.S.C.", cfr: "C.F.R." }[series ?? ""];
  const part = /^p(\d+)(?:\/sp([A-Z]+))?$/.exec(steps.slice(1).join("/"));
  if (code && part) return `${steps[0]?.slice(1)} ${code} Part ${part[1]}${part[2] ? `, Subpart ${part[2]}` : ""}`;
  if (!code || !steps[0]?.startsWith("t") || (!section && steps.length > 1)) return undefined;
  return `${steps[0].slice(1)} ${code} ${section}`.trim();
}

/** What all identifiers of one title, law or constitution start with. */
export function codeOf(path: string): string {
  const steps = path.split("/");
  return steps.slice(0, { const: 3, pl: 5 }[steps[2] ?? ""] ?? 4).join("/");
}
