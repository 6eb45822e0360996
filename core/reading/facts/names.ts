import { isSmallWord } from "../../language/abbreviations.ts";

/** "CALIFORNIA CONSUMER PRIVACY ACT OF 2018" gives "California Consumer Privacy Act of 2018". Others stay as they are. */
export function withoutCapitals(title: string): string {
  if (/\p{Ll}{3}/u.test(title)) return title;
  return title.replace(/\p{L}[\p{L}’']*/gu, (word, at: number) => {
    if (at > 0 && isSmallWord(word)) return word.toLowerCase();
    const isShortForm =
      word.length <= 2 || /^(?:EEC|CEE|EWG|EØF|ICT|[IVX]+)$/.test(word) || !/[AEIOUYÆØÅÄÖÜÉ]/.test(word);
    return isShortForm ? word : word.charAt(0) + word.slice(1).toLowerCase();
  });
}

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
  return name.replace(/,?(?: of)? \d{4}$/, "");
}

/** The short title and abbreviation that end a German title: "(Leuchtturmgesetz – LTG)". */
export function bracketedNames(title: string): string[] {
  return /\(([^()]{2,120})\)$/.exec(title.slice(-130))?.[1]?.split(/ [–-] /) ?? [];
}
