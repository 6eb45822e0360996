import type { Candidate } from "./candidates.ts";

/*
 * What the training sets teach badly or not at all: the small ones name whole articles of a given instrument, and the
 * large one has few headings. Each is added to a candidate's score, which is a logarithm of odds.
 */
/** An article opens with its main rule. */
const OPENING = 0.4;
/** The longer an article, the less one snippet says what it is about, and the more its heading does. */
const HEADING = 0.7;
/** A question for a list is answered by the paragraph that leads one in. */
const LIST = 1;
/** When the instrument's title and tags have the whole question. */
const DESCRIBED = 4;

/** The logarithm of how many times longer than its provision an article is when its heading counts in full: twelve. */
const LONG_ARTICLE = 2.5;

export function priorOf(
  { segment, snippet, matcher, description }: Candidate,
  features: Readonly<Record<string, number>>,
): number {
  const unit = segment.around(snippet, "unit");
  const opening = unit.end - unit.start > 1 ? 1 / (1 + snippet - unit.start) - 0.5 : 0;
  const provision = segment.around(snippet, "provision");
  const headingWeight = Math.min(
    1,
    Math.log((unit.end - unit.start) / (provision.end - provision.start)) / LONG_ARTICLE,
  );
  const heading = headingWeight * ((features.heading ?? 0) + (features.headingShare ?? 0));
  const list = Number(matcher.wording.intent.list && segment.role(snippet) === "lead-in");
  const described = matcher.literal(matcher.terms.map((term) => Number(description.has(term))));
  return (
    OPENING * opening +
    HEADING * heading +
    LIST * list +
    (DESCRIBED * described) / (matcher.literal(matcher.terms.map(() => 1)) || 1)
  );
}
