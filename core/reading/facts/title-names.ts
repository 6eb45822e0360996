import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { americanStateAtStart } from "../../language/places.ts";
import {
  endsInKind,
  hasKindWord,
  initialsOfTitle,
  isJoiningWord,
  isKindWord,
  LAW_WORD,
} from "../../language/title-words.ts";
import { nameWords } from "../../law/citing/name-words.ts";
import { standsForAnother, WELL_KNOWN_NAMES } from "../../law/citing/well-known.ts";
import { slugOf } from "../../law/path.ts";
import { couldBeTitle } from "./cover-title.ts";
import { type Designations, editionOf, isOnlyDesignation } from "./designations.ts";
import type { Front } from "./front.ts";
import { isLegislation, typeOfTitle } from "./kinds.ts";
import { bracketedNames, shortForms, withoutEdition, withoutYear } from "./names.ts";
import { definedAbbreviation, namesUnderTitle, twinTitles } from "./other-titles.ts";

/** `title` is set where a fuller one was found along with the names. */
export type Names = { title?: string; shortName?: string; aliases: string[] };

export type Titled = {
  title: string;
  type: string;
  jurisdiction?: string;
  officialNumber?: string;
  designations: Designations;
};

/** A name stands before every citation. Up to this length, the title itself reads better than any abbreviation. */
const SHORT_NAME = 48;
const LONGEST_NAME = 70;
/** Three capitals stand for too many things to be taken for a name wherever they come. */
const LEAST_INITIALS = 4;
const MOST_INITIALS = 8;

const ABBREVIATION = /^(?=(?:.*\p{Lu}){2})\p{Lu}[\p{L}\d&-]{1,11}(?: [\p{Lu}\d]{1,6}){0,2}$/u;
const PARTS = /: | [–—-] |—/;
/** "… (Lamps Act) and amending certain acts" has its own name before the acts that it amends. */
const AMENDS_TOO = pattern("iu")`(?<=\)) ${cue("and")} ${cue("otherLawFollows")} .*`;
const ABOUT_ANOTHER = pattern("iu")` ${cue("otherLawFollows")} `;
const PROPER_NAME = /\p{Lu}\p{L}+(?: (?:de |del |los |las |la )*\p{Lu}\p{L}+){1,6}/u;
const OF_A_DATE = /(?:d[eu]|z dnia|vom) \d{1,2}\D{0,2} (?:de )?\p{L}+(?: de)?(?: \d{4})?(?: r\.)?/u;

/** "…, por el que se regula el Esquema Nacional de Seguridad", "…, del Código Penal". */
const SUBJECT = pattern()`(?:(?:regula|aprueba)(?: el [Tt]exto [Rr]efundido de)? (?:el|la)|, del) (${PROPER_NAME})$`;
/** "Ley 31/1995, de 8 de noviembre, de Prevención de Riesgos Laborales" is the "Ley de Prevención de…". */
const NUMBER_AND_DATE = pattern("iu")`^(${LAW_WORD}(?: \p{L}+)?) (?:\S{1,3} )?(?:[\d./-]+,? )?${OF_A_DATE},? (.{8,})$`;
/** "Grundgesetz für die Bundesrepublik Deutschland", "Constitución Política de la República de Chile". */
const OF_THE_STATE = pattern("iu")` (?:of the|de la|da|für die) (?:[\p{L}’']+ )?${cue("authorityOf")} [\p{L} ]{3,30}$`;
/** Korea prints a law's official short title after its long one. */
const WITH_SHORT_TITLE = /^(.+?) ?\( ?약칭 ?: ?([^()]+?) ?\)$/u;
const STATE_IN_HAN = /^中[华華]人民共和[国國]/;

/** The name that a title gives its document, and the other names that people use for it. */
export function namesOf(front: Front, titled: Titled): Names {
  const { title, type, jurisdiction, officialNumber, designations } = titled;
  const [, full, abbreviated] = WITH_SHORT_TITLE.exec(title) ?? [];
  if (full && abbreviated) return { title: full, shortName: abbreviated, aliases: [full] };
  const whole = title.replace(/^The (?=\S+ \S)/i, "");
  const plain = withoutEdition(whole).replace(AMENDS_TOO, "");
  const bracketed = ownBrackets(plain);
  const bare = withoutEdition(plain.replace(/ \([^()]*\)$/, (found) => (bracketed.length > 0 ? "" : found)));
  // A paper that is headed by a law's name must not take that name.
  const spoken = spokenForms(bare).filter((form) => isLegislation(type) || !isLegislation(typeOfTitle(form) ?? ""));
  const isNumbered =
    designations.numbered !== undefined &&
    (isOnlyDesignation(bare) || bare.toLowerCase().startsWith(designations.numbered.toLowerCase()));
  const base = isNumbered ? bare : yearless(bare);
  const abbreviations = [
    ...bracketed.filter((each) => ABBREVIATION.test(each)),
    ...withInnerBracket(bare),
    ...underAuthority(base),
  ];
  const initials = isLegislation(type) && !isNumbered ? initialsFor(base.replace(OF_THE_STATE, "")) : undefined;
  const isAmerican = jurisdiction?.startsWith("US") && / Act$/.test(base);
  const short = (name?: string): string | undefined => (name && name.length <= SHORT_NAME ? name : undefined);
  const shortName =
    abbreviations.at(-1) ??
    bracketed.map(short).find(Boolean) ??
    (isAmerican ? initials : undefined) ??
    (isNumbered ? designations.numbered : undefined) ??
    (isLegislation(type) ? undefined : designations.series) ??
    (hasKindWord(base) ? short(base) : undefined) ??
    designations.series ??
    spoken.map(short).find((form) => form && hasKindWord(form)) ??
    (base.length > LONGEST_NAME || WELL_KNOWN_NAMES.has(slugOf(initials ?? "")) ? initials : undefined) ??
    short(designations.numbered) ??
    short(base) ??
    (base.length > LONGEST_NAME ? officialNumber : undefined) ??
    (base.length > LONGEST_NAME ? designations.all.map(short).find(Boolean) : undefined) ??
    titleAsName(base);
  const edition = editionOf(front, title);
  const numbers = [shortName, ...(designations.series ? designations.all : [])];
  return {
    shortName,
    aliases: [
      ...(base.length <= LONGEST_NAME * 2 && !isNumbered ? [whole, bare, base] : []),
      ...spoken,
      ...bracketed,
      ...abbreviations,
      ...(isLegislation(type) ? shortForms(base).filter((form) => form.indexOf(" ") > 2) : []),
      ...(initials && / Act$/.test(base) ? [initials] : []),
      ...definedAbbreviation(front, bare),
      ...namesUnderTitle(front, title),
      ...twinTitles(front, title),
      ...designations.all,
      ...(edition ? numbers.map((name) => `${name} ${edition}`) : []),
    ].filter(isTelling),
  };
}

/** Whether a name says more than what kind of document it is. */
export function isTelling(name: string): boolean {
  return nameWords(name).some(({ start, end }) => !isKindWord(name.slice(start, end)));
}

function yearless(name: string): string {
  return hasKindWord(name) && isTelling(withoutYear(name)) ? withoutYear(name) : name;
}

/** What a closing bracket calls the whole title. One that abbreviates only its last words is about its subject. */
function ownBrackets(title: string): string[] {
  const before = title.replace(/ ?\([^()]*\)$/, "");
  if (ABOUT_ANOTHER.test(before) && !endsInKind(bracketedNames(title)[0] ?? "")) return [];
  return bracketedNames(title)
    .map(withoutEdition)
    .filter((name) => {
      if (!ABBREVIATION.test(name) || endsInKind(name))
        return hasKindWord(name) && /^\p{Lu}/u.test(name) && isTelling(name) && !/\d/.test(name);
      const first = before.split(" ").filter((word) => !/^[A-Z]{2,}$/.test(word))[0] ?? "";
      const isGerman = /\p{Ll}|[GVO]$/u.test(name) && /gesetz|ordnung/i.test(before);
      return isGerman || (name.length > 2 && name.charAt(0) === first.charAt(0).toUpperCase());
    })
    .flatMap((name) => {
      // "NIST Cybersecurity Framework (CSF)" is also the "NIST CSF".
      const publisher = /^[A-Z]{2,6}(?= )/.exec(before)?.[0];
      return publisher && !name.includes(publisher) && /\p{Ll}/u.test(before) ? [name, `${publisher} ${name}`] : name;
    });
}

/** "Payment Card Industry (PCI) Data Security Standard" gives "PCI DSS". */
function withInnerBracket(title: string): string[] {
  const [, before = "", short = "", after = ""] = /^([^()]+) \(([A-Z]{2,6})\) ([^()\d]+)$/.exec(title) ?? [];
  const rest = initialsOfTitle(after);
  if (!short || initialsOfTitle(before) !== short || !hasKindWord(after) || rest.length > 4) return [];
  return [`${short} ${after}`, ...(rest.length > 2 ? [`${short} ${rest}`] : [])];
}

/** "Reserve Bank of India (Know Your Customer (KYC)) Directions" gives "RBI KYC Directions". */
function underAuthority(title: string): string[] {
  const [, authority = "", subject = "", kind = ""] = /^([^()]+) \((.+)\) (\p{L}+)$/u.exec(title) ?? [];
  if (title.length <= SHORT_NAME || !isKindWord(kind) || couldBeTitle(authority)) return [];
  const short =
    /\(([A-Z]{2,6})\)$/.exec(subject)?.[1] ?? (subject.split(" ").length > 2 ? initialsOfTitle(subject) : subject);
  return [`${initialsOfTitle(authority)} ${short} ${kind}`];
}

/** Shorter forms that still say what kind of document they name, so that no question is mistaken for one. */
function spokenForms(title: string): string[] {
  const subject = SUBJECT.exec(title)?.[1];
  const [, kind, rest = ""] = NUMBER_AND_DATE.exec(title) ?? [];
  const state = americanStateAtStart(title);
  const forms = [
    ...title.split(PARTS).filter((part, at) => at === 0 && part.split(" ").length > 2 && couldBeTitle(part)),
    title.replace(OF_THE_STATE, ""),
    title.replace(STATE_IN_HAN, ""),
    state ? title.split(" ").slice(state.words).join(" ") : "",
    kind && !subject && rest.length < 100 && !/^p(?:or|ar)/i.test(rest)
      ? /^\p{Lu}/u.test(rest)
        ? rest
        : `${kind} ${rest}`
      : "",
    // The Danish "Lov om leje" is "lejeloven".
    title.replace(/^(?:Bekendtgørelse af )?lov om (\p{L}+)$/iu, "$1loven"),
  ];
  return [
    ...(subject ? [subject, ...(hasKindWord(subject) ? [] : shortForms(subject))] : []),
    ...forms.filter((form) => form !== title && hasKindWord(form) && (form.split(" ").length > 2 || !state)),
  ];
}

function initialsFor(name: string): string | undefined {
  const initials = /[(\d]|\p{Lu}{2}/u.test(name) ? "" : initialsOfTitle(name);
  const fits = initials.length >= LEAST_INITIALS && initials.length <= MOST_INITIALS && /^\p{Lu}+$/u.test(initials);
  return fits && !standsForAnother(initials, name) ? initials : undefined;
}

/** A long title's first part, or else as many of its words as fit, ending where a phrase does. */
export function titleAsName(title: string): string {
  if (title.length <= LONGEST_NAME) return title;
  const part = title.split(PARTS).find((each) => each.split(" ").length > 3 || couldBeTitle(each)) ?? title;
  if (part.length <= LONGEST_NAME && part.split(" ").length > 2) return part;
  const words = title.slice(0, LONGEST_NAME + 1).split(" ");
  if (words.length === 1) return title.slice(0, SHORT_NAME);
  const joint = words.findLastIndex((word, at) => isJoiningWord(word) && !isJoiningWord(words[at - 1] ?? ""));
  return words
    .slice(0, joint > 3 ? joint : -1)
    .join(" ")
    .replace(/ \([^)]*$|[,;:]$/, "");
}
