import { isKindWord } from "../../language/title-words.ts";
import { nameWords } from "../../law/citing/name-words.ts";
import type { Facts } from "../../reading/document.ts";
import type { InstrumentRow } from "../tables.ts";

/** Numbers that one authority in the world gives out: an EU act's, a neutral citation, a part of the CFR. */
const UNIQUE = /\((?:EU|EC|EEC)\)|\/(?:EU|EC|EEC)$|^\[?\d{4}\]? [A-Z]{2}|^Case [CT]|^Public Law |\bCFR\b|^BGBl\./;
/** An amendment may change a word or two of a title. */
const LEAST_SHARED = 0.7;

/**
 * Whether a file is a text of the instrument whose official number it states. Two countries can each have a
 * "Ley 5/2020", and so can two regions of one, so a national number needs the day or the title to agree too.
 */
export function isSameInstrument(row: InstrumentRow, facts: Facts, givenJurisdiction?: string): boolean {
  const { jurisdiction } = JSON.parse(row.tags);
  const places = [givenJurisdiction, facts.jurisdiction].filter(Boolean);
  if (jurisdiction && places.length > 0 && !places.includes(jurisdiction)) return false;
  const given: string[] = JSON.parse(row.given);
  if (given.includes("officialNumber") || UNIQUE.test(facts.officialNumber ?? "")) return true;
  if (row.date && facts.date && !given.includes("date")) return row.date === facts.date;
  const [old, added] = [tellingWords(row.title), tellingWords(facts.title ?? "")];
  if (old.length === 0 || added.length === 0 || given.includes("title"))
    return Boolean(jurisdiction) && places.length > 0;
  return added.filter((word) => old.includes(word)).length >= Math.max(old.length, added.length) * LEAST_SHARED;
}

function tellingWords(title: string): string[] {
  return nameWords(title).flatMap(({ word }) => (/\d/.test(word) || isKindWord(word) ? [] : word));
}
