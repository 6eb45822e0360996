import type { Currencies } from "../../language/currencies.ts";
import { isCurrencyCode } from "../../language/currencies.ts";
import { loweredDigits } from "../../language/ordinals.ts";
import { oneOf, pattern } from "../../language/pattern.ts";
import { BETWEEN, type NumberWords, numberWords, REWRITES, WORKING } from "./number-words.ts";

/** A number with what it counts, if that is a time, a share or "money". A date's unit is its month: "month 5". */
export type Figure = { value: string; unit?: string; working?: true; currencies?: Currencies };

/** Groups of thousands, a power, a decimal or a dotted number; a word; a sign; a mark that ends a phrase. */
const TOKEN = pattern("gu")`${oneOf(
  /\d{1,3}(?:[ ,.]\d{3}(?!\d)){1,6}(?:[.,]\d{1,2}(?!\d))?/, // 20 000 000, 1,500.50
  /\d{1,2}(?:,\d\d){1,4},\d{3}(?!\d)/, // 2,50,000 as in India
  /\d{1,30}(?:\^\d{1,4}|(?:[.,]\d{1,9}){1,6})?/, // 72, 10^25, 164.404
  /¤?\p{L}{1,60}/u, // a word, or a currency's code after its mark
  /[%\p{Sc}.,;:/]/u, // a sign, or a mark that ends a phrase
)}`;
/** Spelt alike in several languages. */
const SHARED_UNITS = /percent|money|minute/;
const SHORT_SCALES = new Map(Object.entries({ k: 1e3, m: 1e6, mn: 1e6, bn: 1e9 }));

function tokensOf(text: string, words: NumberWords): string[] {
  const plain = loweredDigits(text, "^")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(?![0-9])\p{Nd}/gu, digitOf)
    .replace(/\s+/g, " ")
    // Only its capitals tell a code such as "TRY" from a word.
    .replace(/(?<!\p{Lu} |\p{L})[A-Z]{3}(?! \p{Lu}|\p{L})/gu, (code) => (isCurrencyCode(code) ? `¤${code}` : code))
    .toLowerCase()
    .replace(/\b(\d{4})-(\d\d)-(\d\d)\b/g, (_, year, month, day) => `${day} ${monthName(words, month)} ${year}`);
  const rewritten = REWRITES.reduce((so, { phrase, readAs }) => so.replace(phrase, readAs), plain);
  return (rewritten.match(TOKEN) ?? []).flatMap((token) => compoundParts(token, words));
}

function monthName({ months }: NumberWords, month: string): string {
  return [...months].find(([, number]) => number === Number(month))?.[0] ?? month;
}

/** The digits of every script stand in runs of ten from zero. */
function digitOf(digit: string): string {
  let code = digit.codePointAt(0) ?? 0;
  let value = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(--code))) value++;
  return String(value % 10);
}

/** German and Danish write a number as one word: "zweiundsiebzig", "fünfhunderttausend". */
function compoundParts(token: string, { values, scales, joiner, compounds }: NumberWords): string[] {
  if (token.length < 7 || !compounds) return [token];
  const parts: string[] = [];
  for (let rest = token; rest; ) {
    let length = Math.min(rest.length, 12);
    const isPart = (part: string): boolean => values.has(part) || scales.has(part) || part === joiner;
    while (length > 0 && !isPart(rest.slice(0, length))) length--;
    if (length === 0) return [token];
    parts.push(rest.slice(0, length));
    rest = rest.slice(length);
  }
  return parts;
}

/** Nothing for a power, or a number with several dots, which are compared as written. */
function numeralValue(token: string): number | undefined {
  const grouped = /^(\d{1,3}(?:[ ,.]\d{3})+|\d{1,2}(?:,\d\d)+,\d{3})(?:[.,](\d{1,2}))?$/.exec(token);
  if (grouped && !token.startsWith("0")) return Number(`${grouped[1]?.replace(/\D/g, "")}.${grouped[2] ?? 0}`);
  return /^\d{1,15}(?:[.,]\d+)?$/.test(token) ? Number(token.replace(",", ".")) : undefined;
}

type Read = { value: string; next: number; spelt: boolean };

function readNumber(tokens: readonly string[], at: number, words: NumberWords): Read | undefined {
  const first = tokens[at] ?? "";
  const spelt = !/^\d/.test(first);
  const numeral = spelt ? 0 : numeralValue(first);
  if (numeral === undefined) return { value: first, next: at + 1, spelt };
  let [total, group, next] = [0, numeral, spelt ? at : at + 1];
  for (; next < tokens.length && next < at + 16; next++) {
    const token = tokens[next] ?? "";
    const scale = words.scales.get(token) ?? (!spelt && next === at + 1 ? SHORT_SCALES.get(token) : undefined);
    const value = words.values.get(token) ?? (next === at && words.articles.has(token) ? 1 : undefined);
    if (scale && scale < 1000) group = (group || 1) * scale;
    else if (scale && scale > total) [total, group] = [(total + group || 1) * scale, 0];
    else if (scale) [total, group] = [total + (group || 1) * scale, 0];
    else if (
      spelt &&
      value !== undefined &&
      (next === at || continues(group, value, words.compounds && tokens[next - 1] === words.joiner))
    )
      group += value;
    else if (
      !(spelt && next > at && token === words.joiner && joins(group, words, words.values.get(tokens[next + 1] ?? "")))
    )
      break;
  }
  return next > at ? { value: String(Number((total + group).toPrecision(15))), next, spelt } : undefined;
}

/** "seventy two", "soixante douze" and "zwei und siebzig" are one number; "two three" is two. */
function continues(group: number, value: number, unitsFirst = false): boolean {
  const low = group % 100;
  if (unitsFirst) return low === 0 || (low < 10 && value >= 20);
  return low === 0 || (low % 10 === 0 && value < (low === 60 || low === 80 ? 20 : 10));
}

function joins(group: number, { joiner, compounds }: NumberWords, value: number | undefined): boolean {
  return value !== undefined && (joiner === "and" ? group % 100 === 0 : continues(group, value, compounds));
}

/** `isOwn` says that its unit is a word which shows the language, so that no other language's reading is as good. */
type FigureSense = Figure & { isOwn: boolean };

function figuresBy(text: string, words: NumberWords): FigureSense[] {
  const tokens = tokensOf(text, words);
  const figures: FigureSense[] = [];
  for (let at = 0; at < tokens.length; ) {
    const read = readNumber(tokens, at, words);
    if (!read) {
      at++;
      continue;
    }
    let after = read.next;
    // "thirty (30) days" says its number twice.
    if (read.spelt && String(numeralValue(tokens[after] ?? "")) === read.value) after++;
    const from = after;
    while (after < from + 2 && BETWEEN.has(tokens[after] ?? "")) after++;
    const [word = "", before = ""] = [tokens[after], tokens[at - 1]];
    const isArticle = read.next === at + 1 && words.articles.has(tokens[at] ?? "");
    const afterStop = tokens[from] === ".";
    const month = isArticle
      ? undefined
      : (words.months.get(word) ?? words.months.get(before === "de" ? (tokens[at - 2] ?? "") : before));
    const prefixed = currencyBefore(tokens, at, words);
    const measure = afterStop ? undefined : word === "%" ? "percent" : words.measures.get(word);
    const currencies = prefixed ?? (afterStop || measure ? undefined : currencyAt(tokens, after, words));
    const unit = currencies ? "money" : (measure ?? (month && !read.spelt ? `month ${month}` : undefined));
    const working = unit === "day" && tokens.slice(from, after + 2).some((token) => WORKING.has(token));
    const isSign = word === "%" || /^\p{Sc}/u.test(word);
    const isOwn = unit !== undefined && !prefixed && !(SHARED_UNITS.test(unit) && (read.spelt || isSign));
    if (unit || !isArticle)
      figures.push({ value: read.value, unit, isOwn, ...(working && { working }), ...(currencies && { currencies }) });
    at = Math.max(read.next, from);
  }
  return figures;
}

/** The currency whose code, sign or name starts at a token: "¤chf", "€", "swiss francs". */
function currencyAt(tokens: readonly string[], at: number, { currencies }: NumberWords): Currencies | undefined {
  const token = tokens[at] ?? "";
  if (token.length > 1 && token.startsWith("¤")) return [token.slice(1).toUpperCase()];
  return [3, 2, 1].map((length) => currencies.get(tokens.slice(at, at + length).join(" "))).find(Boolean);
}

/** "EUR 500", "€500", "Rs. 500". A name before a number belongs to the amount before it, as in "5 euros 20". */
function currencyBefore(tokens: readonly string[], at: number, words: NumberWords): Currencies | undefined {
  const start = tokens[at - 1] === "." && tokens[at - 2]?.length === 2 ? at - 2 : at - 1;
  const token = tokens[start] ?? "";
  const isShort = token.length <= 3 || token.startsWith("¤");
  return isShort ? currencyAt([token], 0, words) : undefined;
}

/**
 * The numbers, dates and amounts of a text, in digits or in words. A figure in another language than the one that is
 * expected counts when its unit is in that language too, since "once" and "to" are numbers only in Spanish and Danish.
 */
export function figuresIn(text: string, language: string): Figure[] {
  const own = numberWords().has(language) ? language : "en";
  return [...numberWords()].flatMap(([each, words]) => {
    const found = figuresBy(text, words).filter((figure) => each === own || figure.isOwn);
    return found.map(({ isOwn: _, ...figure }) => figure);
  });
}

/** The units that a text counts in, read in its own language alone. */
export function unitsIn(text: string, language: string): string[] {
  const words = numberWords().get(language) ?? numberWords().get("en");
  return words ? figuresBy(text, words).flatMap(({ unit }) => unit ?? []) : [];
}

/** The figures of a claim that its source lacks. "72 days" is not in "72 hours", nor francs in euros, but a bare "72" is. */
export function figuresMissing(claimed: readonly Figure[], stated: readonly Figure[]): Figure[] {
  const agrees = (claim: Figure, source: Figure): boolean =>
    claim.value === source.value &&
    (!claim.unit || (claim.unit === source.unit && claim.working === source.working)) &&
    (claim.currencies?.some((code) => source.currencies?.includes(code)) ?? true);
  return claimed.filter((claim) => !stated.some((source) => agrees(claim, source)));
}
