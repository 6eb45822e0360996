import type { Asking } from "../../core/answering/asking.ts";
import { sequelOf, textOf } from "../../core/answering/excerpts/statement.ts";
import { namedIn } from "../../core/answering/named-instruments.ts";
import { readAlone, withoutOpener } from "../../core/answering/read-question.ts";
import { topicsOf } from "../../core/answering/searched-answer.ts";
import type { Observed } from "../../core/answering/weighing/signs.ts";
import { observe } from "../../core/answering/weighing/weigh.ts";
import { isWithin } from "../../core/law/path.ts";
import { languageOfQuestion } from "../../core/search/question/everyday/language.ts";
import type { Figures } from "../../core/search/ranking/ranking.ts";

/** `expect` has paths such as "gdpr/art33/1", or "art33" with `in`. `fact` is a pattern that the right words match. */
export type Labelled = {
  question: string;
  expect: string[];
  in?: string;
  fact?: string;
  facts?: string[];
  earlier?: string[];
};

/** `right` are the signs of the options that would be cited rightly, and `best` those of them that should be. */
export type Example = {
  observed: Observed;
  isAnswerable: boolean;
  right: Set<Figures>;
  best: number[];
  weight: number;
};

/** One for each side of a comparison. None for a follow-up, or for a question on a law that is missing. */
export async function examplesOf(base: Asking, labelled: Labelled, weight: number): Promise<Example[]> {
  if (labelled.earlier) return [];
  const text = withoutOpener(labelled.question);
  const filters = labelled.in ? { in: [labelled.in] } : {};
  const scope = { ...base.scope, language: await languageOfQuestion(text), filters };
  const reading = await readAlone(scope, text);
  const { instruments, refusal } = await namedIn({ ...base, scope }, reading.lookup.named);
  if (refusal) return [];
  const named = instruments.length > 0 ? { in: instruments.map(({ name }) => name) } : filters;
  const topics = await topicsOf({ ...base, scope: { ...scope, filters: named } }, reading, instruments);
  return topics.flatMap((topic) => {
    const observed = topic.weighing && observe(topic);
    return observed ? [labelledExample(observed, labelled, weight)] : [];
  });
}

function labelledExample(observed: Observed, labelled: Labelled, weight: number): Example {
  const expected = labelled.expect.map((path) =>
    labelled.in && !path.includes("/") ? `${labelled.in}/${path}` : path,
  );
  const fact = new RegExp(labelled.fact ?? labelled.facts?.join("|") ?? "", "i");
  const judged = observed.options.map(({ unit, candidate: { sentence }, signs }, at) => {
    const [{ edition, outline }] = unit.leads;
    const spans = [sentence, ...sequelOf(outline, sentence)];
    const isRight = spans.some(({ path }) =>
      expected.some((each) => isWithin(`${edition.instrument.slug}/${path}`, each)),
    );
    const words = [outline.get(sentence.path)?.text, ...spans.map((span) => textOf(outline, span))].join(" ");
    return { at, signs, isRight, hasFact: fact.test(words.replace(/\s+/g, " ")) };
  });
  const right = judged.filter(({ isRight }) => isRight);
  const whole = right.filter(({ hasFact }) => hasFact);
  // A recital only explains the rule.
  const best = [whole.filter(({ signs }) => !signs.recital), whole, right].find(({ length }) => length > 0) ?? [];
  return {
    observed,
    isAnswerable: expected.length > 0,
    right: new Set(right.map(({ signs }) => signs)),
    best: best.map(({ at }) => at),
    weight,
  };
}
