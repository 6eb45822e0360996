import { findWrittenDates } from "../../language/dates.ts";
import { cue, exactly } from "../../language/languages.ts";
import { oneOf, pattern, WORD_END, WORD_START } from "../../language/pattern.ts";
import { americanStateAtStart, countryAtStart } from "../../language/places.ts";
import { EAST_ASIAN, endsInKind, hasKindWord, isKindWord, KIND_WORD } from "../../language/title-words.ts";
import type { FrontLine } from "../extracted.ts";

/**
 * What a line at the start of a document is. Only "words" can be a title, and a "kind" ("Guideline") a part of one.
 * A "detail" is a date, a version, a reference or an address. A "provision" shows that the text has begun.
 */
export type LineRole = "words" | "kind" | "masthead" | "stock" | "detail" | "division" | "provision" | "prose";

/** An unadorned line that is longer than this is a sentence. */
const LONGEST_PLAIN_TITLE = 160;
const LONGEST_TITLE = 400;
const LONGEST_UNSPACED_TITLE = 60;

const STOCK = exactly("notATitle", "draftMark", "proposedMark", "withdrawnMark", "repealedMark");
const MASTHEAD = pattern("iu")`${WORD_START}${cue("masthead")}${WORD_END}`;
const OPENS_WITH_KIND = pattern("iu")`^(?:\S+ )?${KIND_WORD}${WORD_END}`;
const ENDS_WITH_KIND = pattern("iu")`${WORD_START}${KIND_WORD}(?:,?(?: of)? \d{4})?$`;
const LONG_TITLE = pattern("iu")`^${cue("longTitle")}${WORD_END}`;
const VERB = pattern("u")`${WORD_START}${cue("verb")}${WORD_END}`;

const UNIT_WORD = /art(?:icle|ículo|iculo|igo|icolo|ikel)?|sec(?:tion)?|rule|madde|điều|pasal|§/u;
const DIVISION_NUMBER = /\d+\p{L}?|[IVXL]+(?:er)?|\p{L}|one|two|three|preliminar|primer[oa]|premier/u;

const FIRST_PROVISION = pattern("iu")`^${oneOf(
  pattern()`${UNIT_WORD}\.? ?\(?(?:1|I|premier|primero)${WORD_END}`, // Article 1
  /1\.(?:1\.?)? ?\p{L}/u, // 1. Scope
  /第[一1１][条條]|제1조/u,
)}`;
const DIVISION = pattern("iu")`^${oneOf(
  pattern()`${cue("divisionWord")}\.? ${DIVISION_NUMBER}${WORD_END}`, // Chapter IV
  /(?:\d{1,2}(?:\.\d{1,2})*|[IVX]{1,4}|\p{L})[.)] /u, // 2. Definitions
  /[(•−–-]\S{0,4} /u, // (a) an item
  /第.{1,4}[章编編节節条條]|제\d+[장조]/u,
)}`;
const DETAIL = pattern("iu")`${oneOf(
  /^\P{L}*(?:\p{L}{1,2}\P{L}*)?$/u, // 5419/16, EN
  /https?:|www\.|@|©|\bISBN\b|\bISSN\b|\.(?:docx?|pdf|html?|xml|indd)\b/u, // an address, an imprint or a file's name
  /^(?=\S*\d)\S+$|^\S+\/\S+\/\S*\d/u, // ABC/GL/2031/14
  String.raw`^[(\[]?(?:${cue("editionWord", "numberWord")})[.:]? ?\d`, // Version 3.2
  /\d{8}/, // a purchase's or a file's code
  /^\p{L}{3,10},? (?:de )?\d{4}$/u, // April 2031
  /^[^:]{2,30}:$/u, // Registered:
  /^\[.*\]$/u, // [11th August, 2031]
)}`;
const NUMERIC_DATE = /\d{1,2}[./-]\d{1,2}[./-]\d{4}|\d{4}-\d\d-\d\d/;

export function roleOf({ text, prominent, size }: FrontLine): LineRole {
  if (FIRST_PROVISION.test(text)) return "provision";
  if (STOCK.test(text.replace(/^\P{L}+|\P{L}+$/gu, ""))) return "stock";
  if (isKindWord(text)) return "kind";
  if (isProse(text, prominent || size > 1.25)) return "prose";
  if (DIVISION.test(text)) return "division";
  if (isMasthead(text)) return "masthead";
  return isDetail(text) ? "detail" : "words";
}

function isProse(text: string, isSetApart: boolean): boolean {
  if (text.length > (isSetApart ? LONGEST_TITLE : LONGEST_PLAIN_TITLE) || LONG_TITLE.test(text)) return true;
  if (EAST_ASIAN.test(text) && (text.includes("。") || text.length > LONGEST_UNSPACED_TITLE)) return true;
  if (/[.:;]$/.test(text) && VERB.test(text)) return true;
  return !isSetApart && text.length > 30 && /[\p{Ll}\d][.:;,]$/u.test(text) && !OPENS_WITH_KIND.test(text);
}

/** "Ministry of Harbours" is a masthead, but "Ministry of Harbours Act" and "Law on the Parliament" are titles. */
function isMasthead(text: string): boolean {
  if (countryAtStart(text)?.words === text.split(" ").length) return true;
  if (/^\S+(?: \S+)? State$/i.test(text) && americanStateAtStart(text)) return true;
  const at = text.search(MASTHEAD);
  if (at < 0) return false;
  return !hasKindWord(text.slice(0, at)) && !ENDS_WITH_KIND.test(text) && !endsInKind(text);
}

function isDetail(text: string): boolean {
  if (/^\p{L}+ \d{4}$/u.test(text) && hasKindWord(text)) return false;
  if (DETAIL.test(text)) return !EAST_ASIAN.test(text) || !endsInKind(text);
  const date = findWrittenDates(text)[0]?.start ?? text.search(NUMERIC_DATE);
  return date >= 0 && !hasKindWord(text.slice(0, date));
}
