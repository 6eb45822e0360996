import { flatten, type Provision } from "./provision.ts";
import { hasOwnId, unitOf } from "./unit.ts";

/** A provision as a person reads it: a line for it and for each one under it, with their numbers. */
export function printedText(provision: Provision): string {
  // The first one's number is left out, since its citation has it.
  return flatten([provision])
    .map((each, at) => printedLine(each, at > 0).text)
    .filter(Boolean)
    .join("\n");
}

/** A provision's own line. `lead` is the number and the heading with which it starts. */
export function printedLine(provision: Provision, withNumber: boolean): { lead: string; text: string } {
  const { text } = provision;
  // A definition's heading is its term, which its words have too.
  const heading =
    provision.kind === "definition" && text.includes(provision.heading ?? "") ? undefined : provision.heading;
  const lead = [withNumber && labelOf(provision), heading && text ? `${heading.replace(/\.$/, "")}.` : heading]
    .filter(Boolean)
    .join(" ");
  return { lead, text: [lead, text].filter(Boolean).join(" ") };
}

/** Its number as it is set in running text: "1.", "(a)", or the document's own "§ 2º" or "AC-2". */
export function labelOf(provision: Provision): string {
  const { number, kind, label } = provision;
  if (label) return label;
  if (!number || number.includes(".") || hasOwnId(provision)) return number ?? "";
  return unitOf(provision) || (kind === "paragraph" && /^\d/.test(number)) ? `${number}.` : `(${number})`;
}
