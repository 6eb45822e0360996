import type { Instrument } from "../library/instrument.ts";

export const DOUBTS = ["unlike", "twin"] as const;

/**
 * Why an upload may be a mistake. "unlike": it shares little with the instrument that it would be a version of.
 * "twin": an instrument of another name has the very same bytes.
 */
export type Doubt = { kind: (typeof DOUBTS)[number]; instrument: Instrument; likeness?: number };

export type DoubtJson = { kind: Doubt["kind"]; name: string; path: string; likeness?: number };

export function doubtJson({ kind, instrument, likeness }: Doubt): DoubtJson {
  return { kind, name: instrument.name, path: `/${instrument.slug}`, ...(kind === "unlike" && { likeness }) };
}

/** What is wrong, as the words that follow a file's name. */
export function doubtText({ kind, instrument, likeness = 0 }: Doubt): string {
  if (kind === "twin") return `is the very same file as ${instrument.name}, which is already in the library`;
  const share = likeness < 0.01 ? "almost nothing" : `only ${Math.round(likeness * 100)}%`;
  return `has ${share} in common with the text of ${instrument.name} in the library, so it may be the wrong file`;
}

/** For an upload that was added without asking, as a script's is. */
export function doubtWarning(doubt: Doubt, isNewInstrument: boolean): string {
  const fact = `This upload ${doubtText(doubt)}.`;
  if (doubt.kind === "unlike") return `${fact} It was added all the same. Take it back with "undo".`;
  const remedy = isNewInstrument
    ? `If you meant to rename ${doubt.instrument.name}, remove this one and give that the new name with "edit".`
    : 'If that is a mistake, take it back with "undo".';
  return `${fact} Answers will now quote both. ${remedy}`;
}
