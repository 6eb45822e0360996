import { firstDate, isoDate } from "../../language/dates.ts";
import { cue } from "../../language/languages.ts";
import { oneOf, pattern } from "../../language/pattern.ts";
import { popularNames } from "../../law/citing/well-known.ts";
import type { Facts } from "../document.ts";
import { withoutCapitals } from "./capitals.ts";
import type { Front } from "./front.ts";
import { shortForms } from "./names.ts";

const TYPES: [type: string, words: RegExp][] = [
  ["Regulation", pattern("iu")`${cue("euRegulation")}`],
  ["Directive", pattern("iu")`${cue("euDirective")}`],
  ["Decision", pattern("iu")`${cue("euDecision")}`],
  ["Recommendation", pattern("iu")`${cue("euRecommendation")}`],
];
const UNION = "EU|UE|EC|CE|EG|EF|EEC|CEE|EWG|EØF";
const NUMBER_WORD = /(?:No|[Nn]r?\.? ?[oº°]?\.?) ?/;
const NUMBER = pattern("")`${oneOf(
  // (EU) No 575/2013
  pattern("")`\((?<before>${UNION})(?:, Euratom)?\) (?<no>${NUMBER_WORD})?(?<number>\d{1,4}/(?:\d{1,4}|…))`,
  String.raw`(?<old>\d{2,4}/\d{1,4})/(?<after>${UNION})\b`, // 95/46/EC
)}`;
const AFTER_TITLE =
  /^\((?:Text|OJ|ABl|JO|DO|EUT|EØS|recast|codifi)|^(?:THE|EL|LA|LE|DAS|DER|DIE) [^\p{Ll}]{8}|^(?:EUROPA-|RÅDET )|^Having regard|^Whereas/u;
/** A title that is about another act ends with that act's short title, not its own. */
const ABOUT_ANOTHER =
  /\d{4} (?:amending|supplementing|correcting|implementing|laying down (?:rules for the application|implementing))/;

export function euAct({ lines, text, kinds }: Front): Partial<Facts> | undefined {
  const start = lines
    .slice(0, 60)
    .findIndex(
      (line, index) => isTitle(line.text) && (index < 2 || line.prominent || !/\p{Ll}/u.test(line.text.slice(0, 9))),
    );
  const head = lines[start]?.text;
  const groups = head ? NUMBER.exec(head)?.groups : undefined;
  if (!head || !groups || !(kinds.has("article") || /RECOMM/.test(head))) return undefined;
  const type = TYPES.find(([, words]) => words.test(head.slice(0, head.search(NUMBER))))?.[0] ?? "Regulation";
  const following = lines.slice(start + 1, start + 10).map((line) => line.text);
  const end = following.findIndex(
    (line, index) => AFTER_TITLE.test(line) || !(lines[start + 1 + index]?.prominent || /^\p{Ll}/u.test(line)),
  );
  const title = [head, ...following.slice(0, end < 0 ? 3 : end)].join(" ").replace(/ \(Text with EEA.*/, "");
  const officialNumber = officialNumberOf(type, groups);
  const own = ABOUT_ANOTHER.test(title) ? undefined : /\(‘?(\p{Lu}[^()’]{5,80})’?\)$/u.exec(title.slice(-90))?.[1];
  const popular = officialNumber ? popularNames(officialNumber) : [];
  const consolidated = /\d{4,5}[A-Z]\d{4} — [A-Z]{2} — (\d\d)\.(\d\d)\.(\d{4})/.exec(text);
  const initials = own && popular.length === 0 ? shortForms(own).slice(0, 1) : [];
  const shortName = popular[0] ?? (own && own.split(" ").length > 3 ? (initials[0] ?? own) : own);
  const aliases = [...popular, ...(own ? [own] : []), ...initials];
  return {
    title: title.replace(/^[^\p{Ll}]{20,}?(?= \p{Ll}|$)/u, (capitals) => withoutCapitals(capitals)),
    shortName,
    aliases,
    officialNumber,
    type: officialNumber ? type.toLowerCase() : "draft",
    jurisdiction: "EU",
    date: firstDate(title.slice(0, 160)),
    from: consolidated ? isoDate(consolidated[3], consolidated[2], consolidated[1]) : undefined,
    marked: officialNumber ? undefined : { status: "draft", words: head },
  };
}

/** The act's type and number open its title, after the name of its author at most, and not in a sentence. */
function isTitle(line: string): boolean {
  const at = line.slice(0, 120).search(NUMBER);
  const before = line.slice(0, Math.max(at, 0));
  const isOwn =
    !/\p{Ll}/u.test(before) || /^(?:(?:Commission|Council|Implementing|Delegated) ){0,2}\p{Lu}\p{L}+ $/u.test(before);
  const isCited =
    /\p{Ll}/u.test(before) &&
    !/^[^ ]+ (?:[^ ]+ ){1,5}(?:of the European|of \d|del Parlamento|du Parlement|des Europäischen)/.test(line);
  const isSubject = /\b(?:ON|TO|OF|FOR|UNDER|AMENDING|SOBRE|DEL?|DU|SUR|ZUR?|DER|TIL|AF|OM)\b/.test(before);
  return at > 0 && isOwn && !isCited && !isSubject && TYPES.some(([, words]) => words.test(before));
}

function officialNumberOf(
  type: string,
  { before, no, number, old, after }: Record<string, string | undefined>,
): string | undefined {
  const printed = before ?? after ?? "";
  const union = printed.length === 3 ? "EEC" : printed.includes("U") ? "EU" : "EC";
  if (old) return `${type} ${old}/${union}`;
  return number?.includes("…") ? undefined : `${type} (${union}) ${no ? "No " : ""}${number}`;
}
