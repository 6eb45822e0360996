import { has, isQualified, knowsQualifiers } from "../../language/qualifiers.ts";
import type { Outline } from "../../law/outline.ts";
import type { Span } from "../../law/provision.ts";
import {
  frameOf,
  joinedSpans,
  overlap,
  provisosAfter,
  sentencesAround,
  sequelOf,
  textOf,
} from "../excerpts/statement.ts";

/** `statement` is all of the sentences that the quote is part of, and `shown` is as much of it as a reader must see. */
export type Context = { statement: Span[]; shown: Span[] };

export type TextInLanguage = { text: string; language: string };

const LIST_OPENING = 32;

type Omission = { text: string; place: "before" | "gap" | "after" };

/**
 * Looks at what a quote leaves out of its own sentences. A negation or an exception there fails it. Two omissions
 * are allowed when the claim itself owns up to them: a negative lead-in under a negative claim, and an exception at
 * the end under a claim that states one. The words that were left out are then shown too.
 */
export function contextOf(
  outline: Outline,
  quote: readonly Span[],
  language: string,
  claim: TextInLanguage,
): Context | undefined {
  const { sentences, frame, around } = surroundings(outline, quote, language);
  const isQuoted = (span: Span): boolean => quote.some((part) => overlap(part, span));
  const omissions = sentences.flatMap((sentence) => omissionsIn(outline, sentence, quote));

  const denies = has("negation", claim.text, claim.language) || has("exception", claim.text, claim.language);
  const excepts = has("exception", claim.text, claim.language);

  if (omissions.some((omission) => hides(omission, language, excepts))) return undefined;
  const unquotedFrame = frame.filter((span) => !isQuoted(span)).map((span) => textOf(outline, span));
  if (unquotedFrame.some((text) => has("negation", text, language)) && !denies) return undefined;
  const limits = denies || has("condition", claim.text, claim.language);
  if (unquotedFrame.some((text) => exceptsList(text, language)) && !limits) return undefined;

  const statement = joinedSpans(outline, [...sentences, ...around]);
  const isSpliced = sentences.length > 1 && omissions.length > 0;
  const needsAll = isSpliced || !knowsQualifiers(language) || omissions.some(({ text }) => isQualified(text, language));
  return { statement, shown: needsAll ? statement : joinedSpans(outline, [...quote, ...around]) };
}

/** All of the sentences that a quote is part of, with their lead-ins, their lists and what takes part of them back. */
export function statementAround(outline: Outline, quote: readonly Span[], language: string): Span[] {
  const { sentences, around } = surroundings(outline, quote, language);
  return joinedSpans(outline, [...sentences, ...around]);
}

/**
 * The words that a quote standing by itself leaves out, and that deny, limit or take back what it says. In a language
 * whose qualifiers are not known, that is any part of its own sentences.
 */
export function qualifiersLeftOut(outline: Outline, quote: readonly Span[], language: string): string[] {
  const { sentences, frame } = surroundings(outline, quote, language);
  const unquoted = (spans: readonly Span[]): Omission[] => spans.flatMap((span) => omissionsIn(outline, span, quote));
  const provisos = sentences.flatMap((sentence) => provisosAfter(outline, sentence, language));
  const omissions = [
    ...unquoted(frame).filter(({ text }) => has("negation", text, language) || exceptsList(text, language)),
    ...unquoted(sentences).filter(
      (omission) =>
        !knowsQualifiers(language) || hides(omission, language, false) || isQualified(omission.text, language),
    ),
    ...unquoted(provisos),
  ];
  return [...new Set(omissions.map(({ text }) => text.replace(/^[\s,;:]+|[\s,;]+$/g, "")))];
}

/** Only an exception that opens the list ("only if:") is about its points. */
function exceptsList(leadIn: string, language: string): boolean {
  return has("exception", leadIn.slice(-LIST_OPENING).replace(/^\S*/, ""), language);
}

function surroundings(
  outline: Outline,
  quote: readonly Span[],
  language: string,
): Record<"sentences" | "frame" | "around", Span[]> {
  const sentences = sentencesAround(outline, quote);
  const isQuoted = (span: Span): boolean => quote.some((part) => overlap(part, span));
  const frame = joinedSpans(
    outline,
    [...new Set(quote.map(({ path }) => path))].flatMap((path) => frameOf(outline, path)),
  );
  // A lead-in that is quoted with none of its points says nothing without them.
  const lists = sentences
    .map((sentence) => sequelOf(outline, sentence))
    .filter((list) => !list.some(isQuoted))
    .flat();
  const provisos = sentences.flatMap((sentence) => provisosAfter(outline, sentence, language));
  return { sentences, frame, around: [...frame, ...lists, ...provisos] };
}

function hides({ text, place }: Omission, language: string, claimExcepts: boolean): boolean {
  // "not | later than": the negation belongs to the words that were kept.
  if (place !== "after" && has("negation", text.trimEnd().slice(-8), language)) return true;
  if (place !== "after" || !claimExcepts) return has("negation", text, language) || has("exception", text, language);
  // A negation inside the exception is part of it; one before the exception is not.
  const words = text.split(/\s+/).slice(0, 400);
  const exception = words.findIndex((_, at) =>
    has("exception", words.slice(Math.max(at - 3, 0), at + 1).join(" "), language),
  );
  return has(
    "negation",
    exception < 0 ? text : words.slice(0, Math.max(exception - 3, 0) || exception).join(" "),
    language,
  );
}

function omissionsIn(outline: Outline, sentence: Span, quote: readonly Span[]): Omission[] {
  const omissions: Omission[] = [];
  let start = sentence.start;
  for (const part of quote.filter((span) => overlap(span, sentence))) {
    const text = textOf(outline, { ...sentence, start, end: Math.max(part.start, start) });
    omissions.push({ text, place: start === sentence.start ? "before" : "gap" });
    start = part.end;
  }
  omissions.push({ text: textOf(outline, { ...sentence, start }), place: "after" });
  return omissions.filter(({ text }) => /[\p{L}\p{N}]/u.test(text));
}
