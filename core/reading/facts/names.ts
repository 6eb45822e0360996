import { isSmallWord } from "../../language/abbreviations.ts";
import { cue } from "../../language/languages.ts";
import { oneOf, pattern } from "../../language/pattern.ts";

const EDITION = pattern("iu")`,? ${oneOf(
  String.raw`\(?${cue("editionWord")}\.? ?\d[\d.]{0,7}\)?`, // Version 3.2
  /\d{1,2}\.\d/, // 2.0
  /\(\d{4}\)/, // (2027)
  /\(c\. ?\d+\)|\[\w{2,12}\]/, // (c. 15), [HL]
)}$`;

/** What people shorten a name to: "Digital Personal Data Protection Act, 2023" gives "DPDP Act" and "DPDPA". */
export function shortForms(name: string): string[] {
  const words = name.split(/[ ,-]+/).filter((word) => /^\p{L}/u.test(word) && !isSmallWord(word));
  if (words.length < 3 || words.length > 6 || name.includes("(")) return [];
  const initials = words.map((word) => word.charAt(0).toUpperCase()).join("");
  const last = words.at(-1) ?? "";
  return /^(?:Act|Rules|Regulations?|Directive)$/.test(last)
    ? [initials, `${initials.slice(0, -1)} ${last}`]
    : [initials];
}

/** "Consumer Rights Act 2015" gives "Consumer Rights Act". */
export function withoutYear(name: string): string {
  return name.replace(/,?(?: of)? (?:1[6-9]|2[01])\d\d$/, "");
}

/** "Lamp Standard, v3.2" gives "Lamp Standard". */
export function withoutEdition(name: string): string {
  return name.replace(EDITION, "");
}

/** The short title and abbreviation that end a German title: "(Leuchtturmgesetz – LTG)". */
export function bracketedNames(title: string): string[] {
  return /\(([^()]{2,120})\)$/.exec(title.slice(-130))?.[1]?.split(/ [–-] |, (?=\S+$)/) ?? [];
}

/** A text that is not law yet must not take the name of the law that it became. */
export function asDraft(name: string): string {
  return `${name} (draft)`;
}
