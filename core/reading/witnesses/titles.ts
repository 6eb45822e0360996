import { openingLabel } from "../numbering/labels.ts";
import { shapeOf } from "../numbering/shapes.ts";
import { markLength } from "../styles/all.ts";

/** Enough of a title to tell it from others, and little enough that a line break in it does not matter. */
const KEY_LETTERS = 24;
const LEADING_NUMBER = /^[\d⁰¹²³⁴-⁹]{0,2}\[?\d{1,4}[A-Z]{0,3}(?:[.-]\d{1,3}[A-Z]?){0,4}\.?(?= |$)/;

/** How many characters at the start of a text are a number or a label of any kind. */
export function numberLength(text: string): number {
  return (
    markLength(text) ||
    shapeOf(text)?.length ||
    openingLabel({ text })?.length ||
    (LEADING_NUMBER.exec(text)?.[0].length ?? 0)
  );
}

/** The first letters of a title, after any number. */
export function titleKey(text: string): string {
  const start = numberLength(text);
  return text
    .slice(start, start + 80)
    .toLowerCase()
    .replace(/\P{L}+/gu, "")
    .slice(0, KEY_LETTERS);
}

/** Whether two keys are of one title. One may be cut short by the end of its line, or run on into the text. */
export function isSameTitle(a: string, b: string): boolean {
  return a !== "" && b !== "" && (a.startsWith(b) || b.startsWith(a));
}
