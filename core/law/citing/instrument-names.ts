import { initialsOf } from "../../language/abbreviations.ts";
import { cue } from "../../language/languages.ts";
import { oneOf, pattern } from "../../language/pattern.ts";
import { slugOf } from "../path.ts";

/** An instrument's name in a text. `key` is the same however the name is spelt, in whichever language. */
export type NameMatch = { key: string; text: string; start: number; end: number; kind: "number" | "title" | "acronym" };

export const EU_TYPES = { regulation: cue("euRegulation"), directive: cue("euDirective"), decision: cue("euDecision") };
const EU_TYPE_PATTERNS = Object.entries(EU_TYPES).map(
  ([type, words]) => [type, new RegExp(`^(?:${words})`, "i")] as const,
);
const BLOC = "(?:E[UCGF]|EEC|EWG|EØF|UE|CEE?|Euratom|JHA|JAI|CFSP)";
const EU_NUMBER = `(?:\\(?${BLOC}(?:, ?Euratom)?\\)? ?)?(?:(No|Nr|n)\\.? ?[oº°ᵒ]? ?)?(\\d{1,4})/(\\d{1,4})(/${BLOC})?(?![\\d/])`;
const EU_ACT = pattern("giu")`(?<![a-zà-ÿ])(${oneOf(...Object.values(EU_TYPES))}) ${EU_NUMBER}`;
const EU_NEXT = new RegExp(`(?:,| ${cue("and")}) ()${EU_NUMBER}`, "iy");
const NATIONAL_ACT = pattern("giu")`\b(${cue("numberedAct")}) (?:n[oº°.]{1,2} ?)?(\d{1,4})(?:[/–\-]| del? )(\d{1,4})\b`;
const JUDGMENT = /\[(\d{4})\] ([A-Z]{2,6}(?: [A-Z][a-z]{1,4})?) (\d{1,5})/gi;
const US_CODE = /\b(\d{1,2}) ?(U\.? ?S\.? ?C|C\.? ?F\.? ?R)\b\.?/gi;

const YEAR = /,? (?:of )?(?:1[6-9]|20)\d\d\b(?![/.]\d)/;
const NOUN = /Act|Regulations?|Rules|Directive|Code|Order|Ordinance|Convention|Treaty|Charter|Protocol|Rulebook/;
const TITLE_NOUN = pattern("g")`\b${NOUN}\b${YEAR}?`;
const TITLE_WORDS = /(?:(?:\(?[A-Z][\w’'-]{0,30}\)?,?|\d|and|of|for|at|etc\.?) ){1,10}$/;
/** Words before a title that have capitals too, and are no part of it. */
const OPENERS = pattern()`^(?:${oneOf(
  /The|This|That|These|Those|An?|Any|Each/, // This Act
  /In|Under|See|If|For|Per|Whereas|Does|Do|Is|Are|What|Which|How|When|Can/, // Does the Data Act apply?
  /Amendments?|Repeal|Commission|Council|Implementing|Delegated|EU|Union/, // Commission Delegated Regulation
  /and|of|for|at|\d/,
)},? )+`;
const TREATY_JOINT = /(?:on|of|de) (?:the |la )?/;
/** "Treaty on the Functioning of the European Union". */
const TREATY = pattern(
  "g",
)`\b(?:Treaty|Charter|Convention|Tratado) ${TREATY_JOINT}[A-Z]\S{2,20}(?: ${TREATY_JOINT}?[A-Z][a-zó]{2,20}){1,6}`;
const GERMAN_TITLE =
  /(?<![\wäöü-])[A-ZÄÖÜ][\wäöüß-]{2,60}?(?:gesetz|verordnung|gesetzbuch|-Gesetz|-Verordnung)(?=(?:es|s)?\b)/g;
const ACRONYM = /\b[A-Z][A-Za-z]{0,5}[A-Z](?:-?[A-Z]{1,4})?\d?\b/g;

/** Official numbers: "Regulation (EU) 2016/679", "Ley 1581 de 2012", "[2024] UKSC 28", "45 CFR". */
function findOfficialNumbers(text: string): NameMatch[] {
  const names: NameMatch[] = [];
  if (!/\d/.test(text)) return names;
  const add = (found: RegExpExecArray, key: string): void => {
    names.push({ key, text: found[0], start: found.index, end: found.index + found[0].length, kind: "number" });
  };
  for (const found of text.includes("/") ? text.matchAll(EU_ACT) : []) {
    const type = EU_TYPE_PATTERNS.find(([, words]) => words.test(found[1] ?? ""))?.[0];
    // "Regulations (EC) No 300/2008, (EU) No 167/2013 and (EU) 2018/858".
    for (let next: RegExpExecArray | null = found; next; next = EU_NEXT.exec(text)) {
      add(next, `${type}-${Number(next[3])}-${Number(next[4])}`);
      EU_NEXT.lastIndex = next.index + next[0].length;
    }
  }
  for (const found of text.matchAll(NATIONAL_ACT)) {
    const type = slugOf(found[1] ?? "")
      .replace("-estatutaria", "")
      .replace(/^pub-?l$/, "public-law");
    add(found, `${type}-${found[2]}-${found[3]}`);
  }
  for (const found of text.includes("[") ? text.matchAll(JUDGMENT) : []) add(found, slugOf(found[0]));
  for (const found of text.matchAll(US_CODE)) add(found, `${found[1]}-${/^u/i.test(found[2] ?? "") ? "usc" : "cfr"}`);
  return names;
}

function findTitles(text: string): NameMatch[] {
  const names: NameMatch[] = [];
  const add = (start: number, end: number): void => {
    names.push({
      key: slugOf(text.slice(start, end)).replace(/-of-(?=\d{4}$)/, "-"),
      text: text.slice(start, end),
      start,
      end,
      kind: "title",
    });
  };
  for (const found of text.matchAll(TREATY)) add(found.index, found.index + found[0].length);
  let from = 0;
  for (const noun of text.matchAll(TITLE_NOUN)) {
    from = Math.max(noun.index - 120, from);
    if (!/(?:[A-Z][\w’'-]*\)?|\d|etc\.?) $/.test(text.slice(Math.max(from, noun.index - 30), noun.index))) continue;
    const words = TITLE_WORDS.exec(text.slice(from, noun.index))?.[0]
      .replace(/^.*\b(?:Article|Section|Part|Chapter|Schedule|Annex|Rule) \S+ /, "")
      .replace(OPENERS, "");
    if (!words) continue;
    from = noun.index + noun[0].length;
    add(noun.index - words.length, from);
  }
  if (/gesetz|verordnung/i.test(text))
    for (const found of text.matchAll(GERMAN_TITLE)) add(found.index, found.index + found[0].length);
  return names;
}

function findAcronyms(text: string): NameMatch[] {
  return [...text.matchAll(ACRONYM)]
    .filter(([word]) => word.length > 2 && !/^[IVXL]+$/.test(word))
    .map(({ 0: word, index }) => ({
      key: slugOf(word),
      text: word,
      start: index,
      end: index + word.length,
      kind: "acronym",
    }));
}

/** Whatever has the form of an instrument's name, in order and without overlaps. Any acronym has that form. */
export function findNames(text: string): NameMatch[] {
  const taken = new Uint8Array(text.length);
  return [...findOfficialNumbers(text), ...findTitles(text), ...findAcronyms(text)]
    .filter(({ start, end }) => !taken.subarray(start, end).includes(1) && taken.fill(1, start, end))
    .sort((a, b) => a.start - b.start);
}

/**
 * The keys under which other texts may mention an instrument that has this name: with and without its year, by its
 * number, and by its initials ("DPDP Act", "DPDPA").
 */
export function keysOfName(name: string): string[] {
  const slug = slugOf(name)
    .replace(/^the-/, "")
    .replace(/-of-(?=\d{4}$)/, "-");
  const keys = [slug];
  // A long title goes on to name the acts that it repeals, so only a number at its start is its own.
  const [number] = /\d/.test(name) ? findOfficialNumbers(name.slice(0, 90)) : [];
  if (number && /^(?:(?:the|commission|council|implementing|delegated) )*$/i.test(name.slice(0, number.start)))
    keys.push(number.key);
  // "Ley 1581", without its year.
  if (number?.start === 0 && /^(?:ley|decreto|real-decreto)-\d{3,}-/.test(number.key))
    keys.unshift(number.key.replace(/-\d+$/, ""));
  const [, words, noun, year = ""] = /^(.{1,90})-(act|rules|regulations?|code|directive)(-\d{4})?$/.exec(slug) ?? [];
  if (words && noun) {
    const initials = initialsOf(words.split("-"));
    keys.push(`${words}-${noun}`);
    if (initials.length > 1) keys.push(`${initials}-${noun}`, `${initials}-${noun}${year}`);
    if (initials.length > 2) keys.push(`${initials}${noun[0]}`);
  }
  return [...new Set(keys)].filter(Boolean);
}
