import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { hasKindWord, initialsOfTitle } from "../../language/title-words.ts";
import { spellingOf } from "../../law/citing/name-words.ts";
import type { Facts } from "../document.ts";
import type { Extracted } from "../extracted.ts";
import { federalRegister, federalRegulations } from "./american.ts";
import { withoutCapitals } from "./capitals.ts";
import { coverTitle, type FoundTitle } from "./cover-title.ts";
import { designationsOf, isOnlyDesignation } from "./designations.ts";
import { euAct } from "./eu.ts";
import { type Front, frontOf, type Recogniser } from "./front.ts";
import { judgment } from "./judgment.ts";
import { jurisdictionOf } from "./jurisdiction.ts";
import { aboutALaw, isLegislation, typeOfTitle } from "./kinds.ts";
import { asDraft, withoutYear } from "./names.ts";
import { numberedLaw, statuteNumber } from "./official-number.ts";
import { innerActNames, nameUnderNumber, subtitles } from "./other-titles.ts";
import { labelledLines, ownDate, startDate } from "./own-dates.ts";
import { publisherOf, seriesInFileName } from "./publisher.ts";
import { type ShortTitle, shortTitles } from "./short-title.ts";
import { markOf } from "./status.ts";
import type { Titled } from "./title-names.ts";
import { isTelling, type Names, namesOf } from "./title-names.ts";

const RECOGNISERS: Recogniser[] = [judgment, euAct, federalRegister, federalRegulations];

const SAYS_DRAFT = pattern(
  "iu",
)`\b${cue("draftOpening", "proposedOpening", "draftMark")}\b|\bbill\b|\d (?:FR|Fed\. Reg\.) \d|^RIN `;
/** What a chat model is shown: about a page. */
const SHOWN = { lines: 40, characters: 300 };

/** What a document says about itself. What its format states wins, then what its family's form shows, then its cover. */
export function factsOf(source: Extracted, fileName = ""): Facts {
  const front = frontOf(source);
  const family = RECOGNISERS.reduce<Partial<Facts> | undefined>(
    (first, recognise) => first ?? recognise(front),
    undefined,
  );
  const known = { ...defined(family ?? {}), ...defined(source.stated ?? {}) };
  const clauses = known.title ? [] : shortTitles(front);
  const numbered = known.title ? undefined : numberedLaw(front);
  const settled = known.title ?? numbered?.title;
  const found = settled ? { title: settled, isSure: true } : titleOf(front, clauses);
  const title = found?.title ?? "";
  const designations = designationsOf(front, title);
  const type = known.type ?? typeOf(front, title, designations.numbered);
  const jurisdiction = known.jurisdiction ?? (type === "judgment" ? undefined : jurisdictionOf(front, title, type));
  const marked = known.marked ?? markOf(front, title);
  const isUnmade = marked?.status === "draft" || marked?.status === "proposed";
  const ownNumber = isLegislation(type) ? (numbered?.number ?? statuteNumber(front, title, jurisdiction)) : undefined;
  // A draft may print the number of the law that it would replace.
  const officialNumber = source.stated?.officialNumber ?? (isUnmade ? undefined : (known.officialNumber ?? ownNumber));

  const isNamed = Boolean(known.shortName ?? known.officialNumber) || family?.jurisdiction === "EU";
  const titled = {
    title,
    type,
    jurisdiction,
    officialNumber,
    designations: { ...designations, ...(numbered && { numbered: numbered.number }) },
  };
  const names: Names = isNamed
    ? { aliases: [] }
    : title
      ? allNames(front, titled)
      : { shortName: designations.all[0], aliases: designations.all };
  const name = known.shortName ?? names.shortName;
  const publisher = isNamed || !name ? undefined : publisherOf(front, designations.all);
  const aliases = [
    officialNumber,
    ...(known.aliases ?? []),
    ...names.aliases,
    publisher && !name?.includes(publisher) && !initialsOfTitle(name ?? "").startsWith(publisher)
      ? `${publisher} ${name}`
      : undefined,
    ...(isLegislation(type) ? clauses.flatMap((clause) => [clause.name, withoutYear(clause.name)]) : []),
    ...innerActNames(front),
    ...(isNamed ? [] : seriesInFileName(front, fileName)),
    ...(name && !settled ? subtitles(front, name, names.title ?? title) : []),
  ].filter((alias) => alias !== undefined);
  const named = (each: string): string =>
    isUnmade && type !== "judgment" && !SAYS_DRAFT.test(each) ? asDraft(each) : each;
  const shortName = name && isTelling(name) ? named(name) : undefined;
  const date =
    known.date ??
    (family?.type === "judgment" || family?.jurisdiction === "EU" ? undefined : ownDate(front, title, type));
  const isComplete = found?.isSure && jurisdiction && date;
  return {
    ...known,
    ...defined({ title: names.title ?? found?.title, shortName, jurisdiction, date, marked }),
    ...defined({ from: known.from ?? (isUnmade ? undefined : startDate(front, jurisdiction)) }),
    officialNumber,
    type,
    language: front.language,
    aliases: [...new Set(aliases.filter(Boolean).map(named))].filter((alias) => alias !== shortName),
    ...(!isComplete && front.cover.length > 0 && { unsettled: { opening: openingOf(front), title: !found?.isSure } }),
  };
}

/** A law's own clause wins, unless it stands in a text that this document only appends or discusses. */
function titleOf(front: Front, clauses: readonly ShortTitle[]): FoundTitle | undefined {
  const printed = coverTitle(front);
  const cover = printed && { ...printed, title: withoutCapitals(printed.title, front) };
  const about = aboutALaw(front);
  if (about && cover) {
    const isLawsName = isLegislation(typeOfTitle(cover.title) ?? "");
    return isLawsName ? { ...cover, title: `${cover.title}: ${withoutCapitals(about)}` } : cover;
  }
  const shown = spellingOf(
    [...front.cover.filter(({ role }) => role !== "prose").map(({ text }) => text), ...front.heads].join(" "),
  );
  const coverType = typeOfTitle(cover?.title ?? "");
  const isBill = /\bBill\b/.test(cover?.title ?? "") && !/\bBill (?:No|\d{1,3}\b)/.test(cover?.title ?? "");
  const isOtherPaper = isBill || (cover !== undefined && hasKindWord(cover.title) && !isLegislation(coverType ?? ""));
  const clause =
    clauses.find(({ name, isWhole }) => isWhole && !isOtherPaper && shown.includes(spellingOf(withoutYear(name)))) ??
    clauses.find(
      ({ isWhole, isEarly }) =>
        isWhole && !isBill && (isEarly || !cover || (!isOtherPaper && !cover.isSure && !coverType)),
    ) ??
    (cover && hasKindWord(cover.title) && !/\d$/.test(cover.title)
      ? undefined
      : clauses.find(() => !cover?.isSure && !coverType));
  if (clause && cover && isMisprintOf(clause.name, cover.title)) return { ...cover, isSure: true };
  return clause ? { title: withoutCapitals(clause.name, front), isSure: true } : cover;
}

/** Whether a name is the cover's title but for one letter that it drops from one word. */
function isMisprintOf(name: string, title: string): boolean {
  const [typed, printed] = [spellingOf(name), spellingOf(title)];
  const at = [...printed].findIndex((letter, place) => letter !== typed.charAt(place));
  return /^\p{L}{3}$/u.test(printed.slice(at - 1, at + 2)) && printed.slice(0, at) + printed.slice(at + 1) === typed;
}

/** A title that is only a number may have the law's name under it, and people use both. */
function allNames(front: Front, titled: Titled): Names {
  const { title, designations } = titled;
  const own = namesOf(front, titled);
  const { numbered = "" } = designations;
  const below = isOnlyDesignation(title) ? nameUnderNumber(front) : undefined;
  if (!below) return own;
  const other = namesOf(front, { ...titled, title: below });
  const isBetterKnown = (hasKindWord(below) || below.endsWith(`(${other.shortName})`)) && !titled.officialNumber;
  // "Protection of Lamps" is a subject, which only the kind before it makes a name.
  const names =
    hasKindWord(below) || isBetterKnown
      ? other.aliases
      : titled.type === "act"
        ? [`${numbered.replace(/ (?:No\. |N[º°] )?\S*\d.*/, "")} ${below}`]
        : [];
  return {
    title: `${title}: ${below}`,
    shortName: isBetterKnown ? other.shortName : own.shortName,
    aliases: [...own.aliases, ...names],
  };
}

function typeOf(front: Front, title: string, number = ""): string {
  if (aboutALaw(front)) return "guidance";
  const kind = front.cover.slice(0, 8).find(({ role }) => role === "kind")?.text ?? "";
  return (
    [hasKindWord(title.split(" ")[0] ?? "") ? title : "", number, title, kind].map(typeOfTitle).find(Boolean) ??
    "document"
  );
}

function openingOf(front: Front): string[] {
  const labelled = labelledLines(front);
  const lines = front.cover.map(({ text }, at) => (labelled[at]?.endsWith(text) ? labelled[at] : text));
  return [...lines.slice(0, SHOWN.lines), ...front.heads].map((line) => line.slice(0, SHOWN.characters));
}

function defined<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}
