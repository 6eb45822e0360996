import type { Marked, ReadDocument } from "../reading/document.ts";

/*
 * What a text says of its own status belongs to that text and not to its instrument, which may also have versions
 * that are in force. It is stored as one of its reading's warnings, and known again by the words that it opens with,
 * which therefore never change.
 */
const OPENINGS: Record<Marked["status"], string> = {
  draft: "This text is marked as a draft",
  proposed: "This text is marked as proposed",
  withdrawn: "This text is marked as withdrawn",
  repealed: "This text is marked as repealed",
};

/** A file's warnings, led by the one on its status if it has one. */
export function warningsOf({ facts: { marked }, warnings }: Pick<ReadDocument, "facts" | "warnings">): string[] {
  if (!marked) return warnings;
  const remedy = 'Answers will say so, unless an admin sets its status with "edit".';
  return [`${OPENINGS[marked.status]} ("${marked.words}"). ${remedy}`, ...warnings];
}

export function statusIn(warnings: readonly string[]): Marked["status"] | undefined {
  const statuses = Object.keys(OPENINGS) as Marked["status"][];
  return statuses.find((status) => warnings.some((warning) => warning.startsWith(OPENINGS[status])));
}
