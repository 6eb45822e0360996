import { cue } from "../../language/languages.ts";
import { pattern, WORD_END, WORD_START } from "../../language/pattern.ts";
import { americanStateAtStart, countryAtStart, countryOfDomain } from "../../language/places.ts";
import { groupBy } from "../tally.ts";
import type { Front } from "./front.ts";
import { isLegislation } from "./kinds.ts";

/** Legislatures, gazettes and forms of law that one place alone has, and whose names do not follow "Republic of". */
const SIGNS: [tag: string, sign: RegExp][] = [
  [
    "US",
    /in Congress assembled|^Public Law \d|Code of Federal Regulations|^U\.S\. (?:Department|Securities)|^\d+(?:st|nd|rd|th) Congress/im,
  ],
  ["US", /^National Institute of Standards and Technology|^NIST (?:Special Publication|SP|[A-Z]+) \d/m],
  ["UK", /(?:Queen|King)['’]s most Excellent Majesty(?:, by and with the advice.{5,20} of the Lords| as)/],
  ["UK", /^STATUTORY INSTRUMENTS$|^Laid before Parliament/m],
  ["CA", /^(?:R\.)?S\.C\.,? \d{4}, c\. /m],
  ["IE", /\bOireachtas\b|Iris Oifigiúil/i],
  ["IN", /^New Delhi, ?the|^G\.S\.R\. ?\d/m],
  ["AU", /Office of Parliamentary Counsel, Canberra/],
  ["ES", /Bolet[íi]n Oficial del Estado|^(?:\d+ )?Real Decreto|Cortes Generales/im],
  ["MX", /Estados Unidos Mexicanos|Diario Oficial de la Federaci[óo]n|Congreso de la Uni[óo]n/i],
  ["BR", /Congresso Nacional decreta|Di[áa]rio Oficial da Uni[ãa]o/i],
  ["FR", /R[ée]publique fran[çc]aise|Légifrance/i],
  ["BE", /Moniteur belge|Belgisch Staatsblad/i],
  ["CH", /Schweizerischen? Eidgenossenschaft|Conf[ée]d[ée]ration suisse|Swiss Confederation/i],
  ["AT", /Republik Österreich/i],
  ["DE", /\bBundestag\b|Bundesrepublik Deutschland|gesetze-im-internet\.de/],
  ["DK", /\bFolketinget\b|Danmarks (?:Dronning|Konge)/],
  ["SE", /Svensk författningssamling/i],
  ["NL", /Koning(?:in)? der Nederlanden|Koninkrijk der Nederlanden/i],
  ["IT", /Repubblica italiana/i],
  ["PL", /Rzeczypospolitej Polskiej|^Dziennik Ustaw/im],
  ["TR", /Türkiye Büyük Millet Meclisi|Yayımlandığı Düstur|^T\.C\./m],
  ["RU", /Российск(?:ая|ой) Федераци/i],
  ["CN", /^中[华華]人民共和[国國](?!香港|澳[门門])|People['’]s Republic of China$/im],
  ["JP", /(?:令和|平成|昭和).{1,6}年.{0,8}(?:法律|政令|省令)第/],
  ["KR", /대한민국|국가법령정보센터/],
  ["EU", /^(?:EBA|ESMA|EIOPA)\/|^European (?:Commission|Data Protection Board|Banking Authority|Central Bank)$/im],
];

/** The enacting words may come after many pages of contents. */
const FORMULA_WITHIN = 80_000;
/** Later ones are quoted from other laws. */
const MOST_FORMULAS = 2;
/** In words. A longer line that ends in a full stop is a sentence. */
const LONGEST_HEADING = 7;
/** One mention may be an example. */
const LEAST_MENTIONS = 3;
const LEAST_SHARE = 0.8;

const FORMULA = pattern("giu")`${cue("enactingFormula")}${WORD_END}`;
const AUTHORITY = pattern("giu")`${WORD_START}${cue("authorityOf")} (?:the |la )?(?=(.{3,40}))`;
const OUTSIDE = pattern("gu")` ${cue("outsidePlace")} (?:the |la )?(?=(\p{Lu}.{2,30}))`;
const AMERICAN_STATE = /\b(?:State|Commonwealth|General Assembly|Legislature) of (?=(.{4,20}))/gi;
/** A line that opens with a state's code, perhaps after its edition: "2031-32 Vermont Statutes". */
const STATE_CODE =
  /^(?:[\d–-]{4,9} )?(\p{L}+(?: \p{L}+)??) (?:(?:Revised|Compiled|General|Consolidated|Administrative) (?:Statutes|Laws|Code)|Statutes)\b/iu;
const GOVERNMENT_SITE = /\b(?:(?:gov|gob|gouv|govt|go|gc|gv)\.([a-z]{2})|(europa)\.eu)(?![\w.-])/g;

/** Whose law or guidance it is, where the places in which it speaks of itself name one place and no other. */
export function jurisdictionOf(front: Front, title: string, type: string): string | undefined {
  // A treaty names all its parties, and a contract or a firm's policy is no country's law.
  if (["treaty", "contract", "policy"].includes(type)) return undefined;
  const { cover, heads, body, language } = front;
  const formula = isLegislation(type) ? enactingWords(front) : [];
  const printed = cover.filter(
    ({ role, text }) => (!isSentence(text) && (role !== "prose" || text.length < 120)) || /^G\.S\.R/.test(text),
  );
  const own = [...printed.map(({ text }) => text), ...heads];
  // The makers that a law names outweigh its title, which may name the country that it is about.
  for (const lines of [formula, own.filter((text) => text !== title), [title]]) {
    const tags = placesNamedIn(lines, language);
    if (tags.length > 0) return theOne(tags);
  }
  const sites = own.flatMap((text) => [...text.matchAll(GOVERNMENT_SITE)]);
  const hosts = sites.flatMap(([, country, union]) => (union ? "EU" : (countryOfDomain(country ?? "") ?? [])));
  if (hosts.length > 0) return theOne(hosts);
  if (!isLegislation(type)) return undefined;
  // "Georgia" is a country too, and "Washington" and "New York" give their names to agreements.
  const state = americanStateAtStart(title);
  if (state && state.tag !== "US-GA" && /\b(?:Act|Code|Rules|Regulations)\b/.test(title)) return state.tag;
  return homeCountry(body, language);
}

/** Whether a heading, a masthead or an address among these lines names that place. A sentence may name any. */
export function isNamedIn(lines: readonly string[], tag: string, language: string): boolean {
  const headings = lines.filter((line) => !isSentence(line));
  if (placesNamedIn(headings, language).includes(tag)) return true;
  const tails = headings.flatMap((line) =>
    [...line.matchAll(/(?<!\p{L}|New |Northern )\p{Lu}/gu)].map(({ index }) => line.slice(index)),
  );
  return tag !== "GE" && tails.some((tail) => countryAtStart(tail, language)?.tag === tag);
}

function isSentence(line: string): boolean {
  return /\p{Ll}\.$/u.test(line) && line.split(" ").length > LONGEST_HEADING;
}

/** The places whose authorities these lines name. */
export function placesNamedIn(lines: readonly string[], language: string): string[] {
  return lines.flatMap((line) => {
    const states = [...line.matchAll(AMERICAN_STATE)].flatMap(([, name = ""]) => americanStateAtStart(name)?.tag ?? []);
    if (states.length > 0) return states;
    const state = /^\S+(?: \S+)? State$/i.test(line) ? americanStateAtStart(line) : undefined;
    if (state) return state.tag;
    const code = americanStateAtStart(STATE_CODE.exec(line)?.[1] ?? "");
    if (code) return code.tag;
    const signs = SIGNS.flatMap(([tag, sign]) => (sign.test(line) ? tag : []));
    if (signs.length > 0) return signs;
    const alone = countryAtStart(line, language);
    if (alone?.words === line.split(" ").length) return alone.tag === "GE" ? [] : alone.tag;
    return [...line.matchAll(AUTHORITY)].flatMap(({ 0: authority, 1: name = "" }) => {
      const tag = countryAtStart(name, language)?.tag;
      const isUnsure =
        tag === "GE" ? !/^(?:parliament|law|president) /i.test(authority) : /^estado/i.test(authority) && tag === "MX";
      return tag && !isUnsure ? tag : [];
    });
  });
}

/** The sentence in which a legislature says that it makes this law. */
export function enactingWords({ lines, body }: Front): string[] {
  const start = [...lines.map(({ text }) => text), body.slice(0, FORMULA_WITHIN)].join("\n");
  const formulas = [...start.matchAll(FORMULA)].slice(0, MOST_FORMULAS);
  return formulas.flatMap(({ index }) => {
    const from = Math.max(start.lastIndexOf("\n", index) + 1, index - 120);
    return start.slice(from, index + 220).split(/\n|:/, 1);
  });
}

/** A law speaks of what is "outside" its own country, and of no other's outside. */
function homeCountry(body: string, language: string): string | undefined {
  const tags = [...body.matchAll(OUTSIDE)].flatMap(([, name = ""]) => countryAtStart(name, language)?.tag ?? []);
  const [most = []] = [...groupBy(tags, (tag) => tag).values()].sort((a, b) => b.length - a.length);
  // The law of an American state says "outside the United States" as often as a federal one.
  const isClear = most.length >= LEAST_MENTIONS && most.length >= tags.length * LEAST_SHARE && most[0] !== "US";
  return isClear && most[0] !== "GE" ? most[0] : undefined;
}

/** A state and its country are one place. Two countries are a doubt. */
function theOne(tags: readonly string[]): string | undefined {
  const narrowest = [...new Set(tags)].filter((tag) => !tags.some((other) => other.startsWith(`${tag}-`)));
  return narrowest.length === 1 ? narrowest[0] : undefined;
}
