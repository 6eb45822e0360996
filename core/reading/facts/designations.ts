import { findWrittenDates, monthOf } from "../../language/dates.ts";
import { cue, exactly } from "../../language/languages.ts";
import { oneOf, pattern, WORD_END } from "../../language/pattern.ts";
import { initialsOfTitle, isJoiningWord, isKindWord, KIND_WORD, LAW_WORD } from "../../language/title-words.ts";
import { withoutCapitals } from "./capitals.ts";
import type { Front } from "./front.ts";

/** The numbers that a document prints as its own. They find it, and do not by themselves make it a version of another. */
export type Designations = {
  /** A kind with its number: "Ley N° 28611", "Guideline E-23". */
  numbered?: string;
  /** Its number in a publisher's series: "NIST SP 800-171", "ISO/IEC 27001:2022". */
  series?: string;
  /** These, their other spellings, and file references: "EBA/GL/2022/14". */
  all: string[];
};

/** Further down, a cover lists what the document amends or replaces. */
const TOP_LINES = 12;

const NUMBER_WORD = String.raw`${cue("numberWord")}(?![a-z])\.? ?[º°]?\.? ?:? ?`;
const NUMBER = /\(?(?:[A-Z]{1,4}[ -]?)?\d+(?:[./:–-]\d+){0,3}(?:[/-]\p{L}{1,4}\d{0,2}(?:-\p{L}{1,4})?|[A-Z])?\)?/u;
const OF_YEAR = /,? (?:of|de|del|tahun) \d{4}(?!\d)/;
/** "Royal Decree", "Ley Orgánica". */
const KIND = String.raw`(?:[\p{L}-]+ ){0,2}?${KIND_WORD}(?:[ -]\p{L}+){0,3}?`;
const NUMBERED = pattern(
  "iu",
)`^(?:\d{3,6} )?(?<kind>${KIND}) (?<word>${NUMBER_WORD})?(?<number>${NUMBER})(?<year>${OF_YEAR})?${WORD_END}`;
/** "Decreto legislativo 30 giugno 2003, n. 196". */
const NUMBERED_AFTER_DATE = pattern("iu")`^(${LAW_WORD}(?:[ -]\p{L}+)?) \d{1,2} \p{L}+ (\d{4}),? ${NUMBER_WORD}(\d+)`;
const SERIES = pattern("u")`^${oneOf(
  /[A-Z]{2,6}(?:\/[A-Z]{2,5}){0,2}(?: [A-Z]{1,5}){0,2}/, // ISO/IEC, NIST AI
  /\d{1,2} (?!CFR|USC)[A-Z]{3,6}(?: Part)?/, // 23 NYCRR
  /[A-Z]{2,6} (?:Special Publication|PUB|Publication)/, // NIST Special Publication
)} [A-Z]?-?\d{1,6}[A-Z]?(?:[-.:]\d{1,4}[A-Z]?){0,3}(?![\p{L}\d/])`;
const REFERENCE = pattern("u")`^${oneOf(
  /(?=\S*\d)[A-Z]{2,8}(?:\/[\w.()-]{1,20}){2,7}/, // ABC/GL/2031/14
  /[A-Z]{2,4} ?\d{1,4}\/\d{1,4}/, // PS31/3
  /[A-Z]{2,4}\d{5,8}$/, // MA000004
  /(?:R\.)?S\.[A-Z]\. \d{4}, c\. [A-Z]?-?\d+/, // S.C. 2031, c. 5
  /(?:H\. ?[BR]|S\. ?B|A\. ?B)\.(?: No\.)? ?\d{1,5}/, // H.B. No. 4
)}`;
const NOT_A_SERIES = /^(?:ISBN|ISSN|DOI|PO|OJ|NO|TEL|FAX|BOX|RIN|SEC|VOL|COVID|FY|[A-Z]{2} \d{5}$)\b/;
const DIVISION = exactly("divisionWord", "editionWord", "numberWord", "draftMark");
const DATE_WORD = exactly("ownDate", "otherDate");
const EDITION = pattern("iu")`(?:^|[ ,])(${cue("editionWord")})\.? ?(\d{1,2}(?:\.\d{1,2}){0,2})${WORD_END}`;
const OF_ANOTHER = pattern("iu")`${cue("otherDate", "replacesLabel")}[^:]{0,20}:$`;

export function designationsOf(front: Front, title: string): Designations {
  const top = front.cover
    .slice(0, TOP_LINES)
    .map((line) => ({ ...line, text: line.text.replace(/^\[(.*)\]$/, "$1") }))
    .filter((line, at) => line.role !== "prose" && !OF_ANOTHER.test(front.cover[at - 1]?.text ?? ""))
    .map(({ text }) => text);
  const numbers = [title, ...top, ...front.heads].map((text) => numberedIn(text, text === title)).find(Boolean) ?? [];
  const numbered = numbers.map((each) => withoutCapitals(each, { language: front.language }));
  // A postcode or a room has the same form, but it is neither in the title's place nor on every page.
  const placed = [title, ...top.slice(0, 3), ...front.heads].flatMap((text) => seriesIn(text) ?? []);
  const series = placed.find((each) => each.endsWith(placed[0] ?? "") && each !== placed[0]) ?? placed[0];
  const references = top.slice(0, 6).flatMap((text) => REFERENCE.exec(text)?.[0] ?? []);
  return {
    numbered: numbered[0],
    series: series?.replace(/:\d{4}$/, ""),
    all: [
      ...numbered,
      ...(series ? spellingsOf(series) : []),
      ...references.slice(0, 2),
      ...numberUnderTitle(front, title),
    ],
  };
}

const ONLY_NUMBER = pattern("iu")`^${NUMBER_WORD}(\d{1,4})(?=${OF_YEAR}$)\D+(\d{4})$`;
const OF_A_STATE = / (?:Republi[ck]|Rep[uú]blica) .*/i;
/** Shorter initials stand for too many things. */
const LEAST_INITIALS = 3;

/** A title that is only a kind and its issuer has its number on a line below, and is known by its initials with that. */
function numberUnderTitle({ cover }: Front, title: string): string[] {
  const at = cover.slice(0, TOP_LINES).findIndex(({ text }) => ONLY_NUMBER.test(text));
  const [, number, year] = ONLY_NUMBER.exec(cover[at]?.text ?? "") ?? [];
  const above = cover[at - 1]?.text.toLowerCase();
  if (!number || !above || !title.toLowerCase().includes(above) || !isKindWord(title.split(" ")[0] ?? "")) return [];
  const name = title.slice(0, title.toLowerCase().indexOf(above) + above.length).replace(OF_A_STATE, "");
  const initials = initialsOfTitle(name);
  return [name, ...(initials.length >= LEAST_INITIALS ? [initials] : [])].map((each) => `${each} ${number}/${year}`);
}

/** Whether a line gives a document's number, perhaps with its date, and nothing of its subject. */
export function isOnlyDesignation(text: string): boolean {
  const number = numberedIn(text, true)
    ? (NUMBERED_AFTER_DATE.exec(text) ?? NUMBERED.exec(text))
    : seriesIn(text) && SERIES.exec(text);
  const rest = number ? text.slice(number[0].length).replace(/\(\p{Lu}{1,4}\)/u, "") : undefined;
  const isOfDate = (word: string): boolean => isJoiningWord(word) || DATE_WORD.test(word) || monthOf(word) > 0;
  return rest !== undefined && (rest.match(/\p{L}{2,}/gu) ?? []).every(isOfDate);
}

/** "Rev. 2" or "v3.2", where the title or the top of the cover gives one. */
export function editionOf({ cover }: Front, title = ""): string | undefined {
  const details = cover.slice(0, TOP_LINES).filter(({ role }) => role === "detail");
  const [, word, number] =
    [title, ...details.map(({ text }) => text)]
      .map((text, at) => EDITION.exec(at === 0 ? text : text.split(" ", 2).join(" ")))
      .find(Boolean) ?? [];
  return word && (/^r(?:ev|$)/i.test(word) ? `Rev. ${number}` : `v${number}`);
}

/** The number as it is printed, and then as people write it with its year. */
function numberedIn(text: string, isTitle: boolean): string[] | undefined {
  const [, datedKind, datedYear, datedNumber] = NUMBERED_AFTER_DATE.exec(text) ?? [];
  if (datedKind) return [`${datedKind} ${datedNumber}/${datedYear}`];
  const found = NUMBERED.exec(text);
  const { kind = "", word = "", number = "", year = "" } = found?.groups ?? {};
  if (!found || /^\(?\p{Ll}/u.test(number) || DIVISION.test(kind.split(" ").at(-1) ?? "")) return undefined;
  const rest = text.slice(found[0].length);
  const isYear = !word && !year && /^\(?(?:\p{L}+ )?(?:1[6-9]|2[01])\d\d\)?$/u.test(number);
  const isDate =
    !word && (/^\d{1,2}[./]\d{1,2}[./]\d{4}$/.test(number) || findWrittenDates(number + rest)[0]?.start === 0);
  // "Guidance on Article 5" and "Lamp Framework 2.0" have a number that is not their own.
  const isAnothers =
    kind.split(" ").some((each) => isJoiningWord(each) && !/^(?:by|the)$/i.test(each)) ||
    (!word && /^\d{1,2}\.\d$/.test(number));
  const isCounted = !isTitle && !word && !year && /^\d{1,2}$/.test(number);
  if (isYear || isDate || isAnothers || isCounted) return undefined;
  const printed = `${kind} ${word.includes(":") ? "" : word}${number}${year}`;
  const dated = year || /[/-]/.test(number) ? undefined : /^,? \p{L}{2,3} .{5,25}?(\d{4})/u.exec(rest)?.[1];
  // "Prudential Standard CPS 234" is also "CPS 234".
  const coded = /^[A-Z]{2,4} ?\d/.test(number) ? [number] : [];
  return [printed, ...coded, ...(dated ? [`${kind} ${number}/${dated}`] : [])];
}

function seriesIn(text: string): string | undefined {
  const series = SERIES.exec(text)?.[0];
  if (!series || NOT_A_SERIES.test(series) || / (?:19|20)\d\d$/.test(series)) return undefined;
  const isWord = (word: string): boolean => DIVISION.test(word) || isKindWord(word) || monthOf(word) > 0;
  return series.split(" ").some((word) => word.length > 2 && word !== "Part" && isWord(word))
    ? undefined
    : series.replace("Special Publication", "SP");
}

/** "ISO/IEC 27001:2022" is also "ISO 27001", and "NIST SP 800-171" also "SP 800-171" and "NIST 800-171". */
function spellingsOf(series: string): string[] {
  const words = series.split(" ");
  const number = words.at(-1) ?? "";
  const isTelling = /^[A-Z]/.test(series) && number.replace(/\D/g, "").length > 2;
  const shorter = [words.slice(1).join(" "), `${/^[A-Z]+/.exec(series)?.[0]} ${number}`].filter((each) =>
    each.includes(" "),
  );
  return [series, ...(isTelling ? shorter : [])].flatMap((each) => [each, each.replace(/:\d{4}$/, "")]);
}
