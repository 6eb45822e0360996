import { firstDate } from "../../language/dates.ts";
import { detectLanguage } from "../../language/detect.ts";
import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { flatten, type Provision } from "../../law/provision.ts";
import type { Facts } from "../document.ts";
import type { Extracted, FrontLine } from "../extracted.ts";
import { oneLine } from "../inline.ts";
import { mayOpenProvision } from "../structure/labels.ts";
import { commonest } from "../tally.ts";
import { euAct } from "./eu.ts";
import { type Front, type Recogniser, runOfLines } from "./front.ts";
import { bracketedNames, withoutCapitals } from "./names.ts";
import { americanPlace, federalRegulations, germanLaw, judgment, shortTitled, spanishLaw } from "./national.ts";

const RECOGNISERS: Recogniser[] = [judgment, spanishLaw, euAct, germanLaw, shortTitled, federalRegulations];

const TYPE_WORDS: [type: string, words: RegExp][] = [
  ["guidance", /impact assessment|guid(?:ance|elines?|e)\b|code of practice|gu[ií]a\b|leitlinien|vejledning/i],
  ["policy", /\bpolicy\b|\bpolítica\b/i],
  ["constitution", /^(?:the )?constitu[tc]i[oó]n/i],
  ["regulation", /\bregulations?\b|reglamento|règlement|verordnung|bekendtgørelse/i],
  ["directive", /\bdirective\b/i],
  ["rules", /\brule(?:s|book)\b/i],
  ["act", /\b(?:act|code|law|ley|loi|lov)\b|gesetz\b/i],
];

const IN_FORCE = pattern("mu")`^${cue("inForceOn")}(\d[^,;]{6,24}(?:, \d{4})?)(?: in Kraft)?\.$`;

/** What a document says about itself. */
export function factsOf(source: Extracted): Facts {
  const all = flatten(source.provisions.filter((provision) => provision.path !== "other-language"));
  const front = frontOf(source, all);
  const found = RECOGNISERS.reduce<Partial<Facts> | undefined>(
    (first, recognise) => first ?? recognise(front),
    undefined,
  );
  const known = { ...defined(found ?? {}), ...defined(source.stated ?? {}) };
  const title = known.title ?? plainTitle(front.lines, source.title);
  const guessed = {
    title,
    jurisdiction: front.kinds.has("section") ? americanPlace(title ?? "") : undefined,
    date: found ? undefined : dateUnderTitle(front.lines),
    from: statedStart(all),
  };
  const names = [known.officialNumber, ...(known.aliases ?? []), ...innerActNames(all)];
  return {
    type: typeOf(title, front),
    language: known.language ?? languageOf(all),
    ...defined(guessed),
    ...known,
    aliases: [...new Set(names)].filter((name): name is string => Boolean(name) && name !== known.shortName),
  };
}

function frontOf({ opening: lines, header = "" }: Extracted, provisions: readonly Provision[]): Front {
  const citing = header.split("\n").filter((line) => /^.{0,60}(?: CFR Ch\.| — [A-Z]{2} — )/.test(line));
  const text = [...citing, ...lines.map((line) => line.text), header].join("\n");
  const kinds = new Set(provisions.filter((provision) => provision.number).map((provision) => provision.kind));
  return { lines, text, kinds };
}

function typeOf(title: string | undefined, { text }: Front): string {
  if (/^.{0,300}impact assessment \(IA\)|^impact assessment/im.test(text.slice(0, 600))) return "guidance";
  return TYPE_WORDS.find(([, words]) => words.test(title ?? ""))?.[0] ?? "document";
}

function dateUnderTitle(lines: readonly FrontLine[]): string | undefined {
  const short = lines.slice(0, 6).filter((line) => line.text.length < 60 && !mayOpenProvision(line));
  return firstDate(short.map((line) => line.text).join("\n"));
}

function defined<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}

/** A field named "Title", else the largest heading before the first provision, else the file's own title if it is one. */
function plainTitle(lines: readonly FrontLine[], own: string | undefined): string | undefined {
  const field = lines
    .slice(0, 12)
    .map((line) => /^Title: ?(.{5,200}?)(?: IA No\b.*)?$/.exec(line.text.slice(0, 600))?.[1])
    .find(Boolean);
  if (field) return field;
  const firstProvision = lines.findIndex((line) => mayOpenProvision(line));
  const before = lines.slice(0, firstProvision < 0 ? 12 : Math.min(firstProvision, 12));
  const largest = Math.max(...before.filter((line) => line.prominent).map((line) => line.size));
  const at = before.findIndex((line) => line.prominent && line.size === largest);
  if (at >= 0) return withoutCapitals(runOfLines(before, at)).slice(0, 400);
  const named = oneLine(own ?? "").slice(0, 400);
  if (named.includes(" ") && !/\.\w{3,4}\b|^untitled|^Microsoft /i.test(named)) return named;
  const first = before[0]?.text;
  return first && first.length < 150 && !/[.:;,]$|^\p{Ll}/u.test(first) ? withoutCapitals(first) : undefined;
}

function languageOf(provisions: readonly Provision[]): string {
  const texts = provisions.map((provision) => provision.text || (provision.heading ?? "")).filter(Boolean);
  const samples = [0, 0.35, 0.7].map((share) => {
    const start = Math.floor(texts.length * share);
    return texts
      .slice(start, start + 20)
      .map((text) => text.slice(0, 300))
      .join(" ")
      .slice(0, 700);
  });
  return commonest(samples.map(detectLanguage).filter(Boolean), (language) => language) ?? "en";
}

function statedStart(provisions: readonly Provision[]): string | undefined {
  const stated = provisions.map((provision) => IN_FORCE.exec(provision.text.slice(0, 400))?.[1]).filter(Boolean);
  return stated.length === 1 ? firstDate(stated[0] ?? "") : undefined;
}

/** An act that an article enacts is cited by its own name: "… (BSI-Gesetz – BSIG)". */
function innerActNames(provisions: readonly Provision[]): string[] {
  const enacts = (article: Provision): boolean => flatten(article.children).some((child) => child.kind === "section");
  const articles = provisions.filter(
    (provision) => provision.kind === "article" && provision.heading?.endsWith(")") && enacts(provision),
  );
  return articles.flatMap((article) => bracketedNames(article.heading ?? ""));
}
