import { HEADING_NUMBERS, LATIN_SUFFIXES, loweredDigits } from "../../language/ordinals.ts";
import { withArabicOrdinalsAsDigits } from "../../language/others/arabic-ordinals.ts";
import { romanValue } from "../../language/roman.ts";

/** A number in a form that can be ordered: "164.404" has two parts, "4a" a suffix, and "AC-2" the stem "AC".
 * Some codes order their numbers as decimal fractions, with 968.085 between 968.08 and 968.09.
 * One that `mayLead` can stand before its plain number, as a French code's 224-1 A does before 224-1.
 * Where inserted units count `fromTwo`, 5-2 is the first after 5, as in Korea and Japan. */
export type Ordinal = {
  stem: string;
  parts: number[];
  suffix: string;
  fraction?: number;
  mayLead?: boolean;
  fromTwo?: boolean;
};

/** A printed number as it stands in a path: "premier" and "1°" give "1", "3 bis" gives "3bis". */
export function plainNumber(printed: string): string {
  const inWords = HEADING_NUMBERS.get(printed.toLowerCase());
  if (inWords !== undefined) return String(inWords);
  return withArabicOrdinalsAsDigits(printed)
    .replace(/(?<=\d)\/(?=\d)/, "-")
    .replace(/^\((.*)\)$/, "$1")
    .replace(/(?<=^\d+)(?:[. ]?[º°ª]|(?<=^1)er$|(?<=^\d)o$)/, "")
    .replace(/(?<=^[LRDA]O?)\.? ?\*?/, "")
    .replace(/(?<=\d)[ -]([A-Z]?[a-zá]{3,}|[A-Z]{3,})(?= \d$|$)/, (_, suffix: string) => suffix.toLowerCase())
    .replace("á", "a")
    .replaceAll("_", ".")
    .replaceAll("–", "-")
    .replaceAll(" ", "");
}

export function ordinalOf(number: string): Ordinal {
  const parts = loweredDigits(number, ".").match(/\d+/g)?.map(Number);
  if (!parts) {
    const [whole, before] = [romanValue(number), romanValue(number.replace(/(?:-?[A-Za-z]|bis)$/, ""))];
    return { stem: "I", parts: [whole || before], suffix: whole || !before ? "" : number.slice(-1).toLowerCase() };
  }
  const suffix = /[\d⁰¹²³⁴-⁹]-?([a-z]{1,12})$/i.exec(number)?.[1]?.toLowerCase() ?? "";
  const latin = LATIN_SUFFIXES.indexOf(suffix);
  const fraction = /^\d+\.\d+$/.test(number) ? Number(number) : undefined;
  return {
    fraction,
    mayLead: /\d-\d+[A-Z]$/.test(number),
    stem: /^\D*/.exec(number)?.[0] ?? "",
    parts,
    suffix: latin < 0 ? suffix : String.fromCharCode(97 + latin),
  };
}

export function isFirst({ parts, suffix }: Ordinal): boolean {
  return !suffix && parts.every((part) => part <= 1);
}

/** How `next` stands to `last`: directly after it, after it with numbers left out, or not after it. */
export function stepBetween(last: Ordinal, next: Ordinal): "next" | "gap" | "back" {
  if (last.stem !== next.stem) return next.parts.slice(-1).every((part) => part <= 1) ? "next" : "gap";
  const at = next.parts.findIndex((part, index) => part !== last.parts[index]);
  if (at < 0 && (next.fraction ?? 0) > (last.fraction ?? Infinity)) return "next"; // 4.01, then 4.1
  if (at < 0) return next.suffix !== last.suffix && (next.suffix || last.mayLead) ? "next" : "back";
  const rise = (next.parts[at] ?? 0) - (last.parts[at] ?? (next.fromTwo ? 1 : 0));
  if (rise < 0) return at === 1 && (next.fraction ?? 0) > (last.fraction ?? Infinity) ? "gap" : "back";
  const below = next.parts.slice(at + 1);
  if (below.some((part) => part > 1)) return "gap";
  // A code's first part says which book, title and chapter it is, and so leaps: 133-17, then 211-1.
  return rise <= 1 || (below.length > 0 && (last.parts[at] ?? 0) > 100) ? "next" : "gap";
}
