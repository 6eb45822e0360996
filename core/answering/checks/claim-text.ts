import { oneOf, pattern } from "../../language/pattern.ts";
import { findCitations } from "../../law/citing/citation.ts";
import type { Catalog } from "../../library/catalog.ts";
import type { Instrument } from "../../library/instrument.ts";
import { findInstruments } from "../../library/lookup/names.ts";

/** In characters, with its points: as long as the longest list that is quoted whole. */
export const LONGEST_CLAIM = 6000;

const INVISIBLE = /[\p{Cf}\p{Co}\p{Cs}\p{Default_Ignorable_Code_Point}]/gu;
const MARK = /\s?[[【［〔]\^?\s?(?:source |fuente |quelle )?(\d{1,3}(?:\s?[,;–-]\s?\d{1,3}){0,9})\s?[\]】］〕]/giu;
/** An address of any scheme, a host's name, an IP address, a mention, or the brackets that make markup of them. */
const LINK_OR_MENTION = pattern()`${oneOf(
  /:\/\//, // https://example.org
  /\b(?:mailto|tel|data|javascript|slack|msteams):\S/, // mailto:someone
  /\bwww[.。]|[\p{L}\p{N}][.。]\p{L}{2,24}(?![\p{L}\p{N}])/u, // example.org
  /\b\d{1,3}(?:\.\d{1,3}){3}[:/]/, // 192.0.2.1/
  /@|(?<!\S)#\p{L}/u, // @here, #general
  /<[^\s\d=]|\]\s?[([:]|`/, // <a, [text](address), `code`
  /\[\D{0,20}\d{1,3}\]/, // [see 2]
)}`;
const CODE = /(?<![\p{L}\p{N}./@])\[?[a-z]{2,4}(?:\.[a-z]{1,5})?(?:\.\d{1,2}){1,2}(?:\.r\d{1,2})?\]?/giu;

/**
 * A claim as one line of plain words, or nothing if it holds a link, a mention, markup or another source's mark.
 * Its own source's mark is taken out, since the marks are ours to write.
 */
export function plainClaim(text: string, source: number): string | undefined {
  if (text.length > LONGEST_CLAIM) return undefined;
  const line = text.replace(INVISIBLE, "").replace(/[\s\p{Cc}]+/gu, " ");
  if ([...line.matchAll(MARK)].some(([, numbers]) => numbers !== String(source))) return undefined;
  const plain = line
    .replace(MARK, "")
    .replace(/\*\*|__/g, "")
    .trim();
  // A measure's code ("op.acc.2") looks like a host. Its number is checked with the other figures.
  const bare = plain.normalize("NFKC").replace(CODE, " ");
  return /\p{L}/u.test(plain) && !LINK_OR_MENTION.test(bare) ? plain : undefined;
}

/** Whether a claim cites a provision that is neither its source nor cited in the quoted sentences. */
export function citesAnother(claim: string, source: string): boolean {
  const chains = (text: string, typed: boolean): string[] =>
    findCitations(text, typed)
      .flatMap(({ pinpoints }) => pinpoints.flatMap(({ steps, through }) => (through ? [steps, through] : [steps])))
      .map((steps) => `/${steps.map(({ number }) => number.toLowerCase().replace(/[.()]+/g, "/")).join("/")}/`);
  const known = [...chains(source, false), ...chains(source, true)];
  const outermost = findCitations(claim, true).flatMap(({ pinpoints }) =>
    pinpoints.flatMap(({ steps, through }) => (through ? [steps[0], steps[0]] : [steps[0]])),
  );
  return chains(claim, true).some((chain, index) => {
    // "paragraph 1" may be any step of a citation, but "Article 1" is not the 1 of Article 33(1).
    const isInner = ["paragraph", "subparagraph", "point"].includes(outermost[index]?.level ?? "");
    return !known.some((each) => (isInner ? each.includes(chain) : each.startsWith(chain)));
  });
}

/** Whether a claim names an instrument, in the library or not, that is neither its source nor named by it. */
export function namesAnother(catalog: Catalog, claim: string, own: readonly Instrument[], source: string): boolean {
  const stated = source.toLowerCase().replace(/\s+/g, " ");
  const named = new Set([...own, ...findInstruments(catalog, source).flatMap(({ instruments }) => instruments)]);
  return findInstruments(catalog, claim).some(
    ({ text, instruments }) => !instruments.some((each) => named.has(each)) && !stated.includes(text.toLowerCase()),
  );
}

/** What a claim puts in quotation marks, where that is more than a term. */
export function quotationsIn(claim: string): string[] {
  const quoted = [...claim.matchAll(/[“"«„]([^“”"«»„]{1,600})[”"»“]|‘([^‘’]{1,600})’(?!\p{L})/gu)];
  return quoted.map((found) => found[1] ?? found[2] ?? "").filter((words) => words.split(" ").length > 4);
}
