import { HEADING_NUMBERS, LATIN_SUFFIXES } from "../../language/ordinals.ts";
import { romanValue } from "../../language/roman.ts";

/** A number in a form that can be ordered: "164.404" has two parts, and "4a" has the part 4 and a suffix. */
export type Ordinal = { parts: number[]; suffix: string };

/** A printed number as it stands in a path: "premier" and "1°" give "1", "3 bis" gives "3bis". */
export function plainNumber(printed: string): string {
  const inWords = HEADING_NUMBERS.get(printed.toLowerCase());
  if (inWords !== undefined) return String(inWords);
  return printed
    .replace(/(?<=^\d+)(?:[. ]?[º°ª]|(?<=^1)er$|(?<=^\d)o$)/, "")
    .replace(/(?<=^[LRD])\./, "")
    .replace(/ [A-Z]{3,}$/, (suffix) => suffix.toLowerCase())
    .replace("á", "a")
    .replaceAll("–", "-")
    .replaceAll(" ", "");
}

export function ordinalOf(number: string): Ordinal {
  const parts = number.match(/\d+/g)?.map(Number);
  if (!parts) return { parts: [romanValue(number) || romanValue(number.slice(0, -1))], suffix: "" };
  const suffix = /\d-?([a-z]{1,12})$/i.exec(number)?.[1]?.toLowerCase() ?? "";
  const latin = LATIN_SUFFIXES.indexOf(suffix);
  return { parts, suffix: latin < 0 ? suffix : String.fromCharCode(97 + latin) };
}

export function isFirst({ parts, suffix }: Ordinal): boolean {
  return !suffix && parts.every((part) => part <= 1);
}

/** How `next` stands to `last`: directly after it, after it with numbers left out, or not after it. */
export function stepBetween(last: Ordinal, next: Ordinal): "next" | "gap" | "back" {
  const at = next.parts.findIndex((part, index) => part !== last.parts[index]);
  if (at < 0)
    return next.parts.length === last.parts.length && next.suffix !== last.suffix && next.suffix ? "next" : "back";
  const rise = (next.parts[at] ?? 0) - (last.parts[at] ?? 0);
  if (rise < 0) return "back";
  return rise <= 1 && next.parts.slice(at + 1).every((part) => part <= 1) ? "next" : "gap";
}
