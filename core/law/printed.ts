import { flatten, type Provision } from "./provision.ts";
import { hasOwnId, unitOf } from "./unit.ts";

/** A provision as a person reads it: a line for it and for each one under it, with their numbers. */
export function printedText(provision: Provision): string {
  return printedLines(flatten([provision]));
}

/** The first one's number is left out, since its citation has it. */
export function printedLines(provisions: readonly Provision[]): string {
  const lines = provisions.map((provision, at) => {
    const { text } = provision;
    // A definition's heading is its term, which its words have too.
    const heading =
      provision.kind === "definition" && text.includes(provision.heading ?? "") ? undefined : provision.heading;
    return [at > 0 && labelOf(provision), heading && text ? `${heading.replace(/\.$/, "")}.` : heading, text];
  });
  return lines
    .map((pieces) => pieces.filter(Boolean).join(" "))
    .filter(Boolean)
    .join("\n");
}

/** Its number as it is set in running text: "1.", "(a)", or the document's own "§ 2º" or "AC-2". */
export function labelOf(provision: Provision): string {
  const { number, kind, label } = provision;
  if (label) return label;
  if (!number || number.includes(".") || hasOwnId(provision)) return number ?? "";
  return unitOf(provision) || (kind === "paragraph" && /^\d/.test(number)) ? `${number}.` : `(${number})`;
}
