import { BETWEEN_SIDES, COMPARES } from "../language/en/everyday.ts";
import type { Instrument } from "../library/instrument.ts";
import type { Naming } from "../library/lookup/names.ts";
import { figureWordsOf, withoutShapeWords } from "../search/question/intent.ts";
import { weightOf } from "../search/question/light-words.ts";
import { termsOf } from "../search/text/terms.ts";

/**
 * What a question that names several instruments asks of one. Each may have a subject of its own: "the deadline for a
 * breach under A, and the one for an incident under B". A side with no subject gets the whole question.
 */
export function sideFor(question: string, names: readonly Naming[], instrument: Instrument): string {
  const inOrder = names.toSorted((a, b) => a.start - b.start);
  const at = inOrder.findIndex(({ instruments }) => instruments.includes(instrument));
  const cuts = inOrder.slice(1).map(({ start }, before) => {
    const from = inOrder[before]?.end ?? 0;
    const joint = BETWEEN_SIDES.exec(question.slice(from, start));
    return joint ? from + joint.index : undefined;
  });
  const [own, from, to] = [inOrder[at], at > 0 ? cuts[at - 1] : 0, at < cuts.length ? cuts[at] : question.length];
  const plain = (text: string): string => text.replace(COMPARES, " ").replace(/\s+/g, " ").trim();
  if (!own || from === undefined || to === undefined) return plain(question);

  const words = plain(`${question.slice(from, own.start)} ${question.slice(own.end, to)}`);
  if (!termsOf(withoutShapeWords(words), "en").some((term) => weightOf(term, "en") === 1)) return plain(question);
  const side = plain(question.slice(from, to));
  return figureWordsOf(side).length > 0 ? side : [...figureWordsOf(question), side].join(" ");
}
