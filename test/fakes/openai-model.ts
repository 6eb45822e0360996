import type { Body } from "./openai-rules.ts";

/* What the fake says when no test has scripted it. It goes by shared words alone. */

const DIMENSIONS = 64;

const stemsOf = (text: string) =>
  (text.toLowerCase().match(/[\p{L}\p{N}]{4,}/gu) ?? []).map((word) => word.slice(0, 5));

/** The share of the words of `of` that `within` has too. */
export function overlap(of: string, within: string) {
  const [wanted, held] = [stemsOf(of), new Set(stemsOf(within))];
  return wanted.filter((stem) => held.has(stem)).length / (wanted.length || 1);
}

/** Not of length 1, since not every server's are. */
export function vectorOf(text: string) {
  const vector: number[] = Array(DIMENSIONS).fill(0.01);
  for (const stem of stemsOf(text)) {
    const place = [...stem].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 9973, 7) % DIMENSIONS;
    vector[place] = (vector[place] ?? 0) + 1;
  }
  return vector;
}

/** How a reply opens whose claims can be streamed one by one. */
export const NO_CONCLUSION = { conclusion: "", restsOn: 0 };

export function honestReply(kind: string, input: Body): unknown {
  if (kind === "plan")
    return { followUp: false, question: input.question, picks: [], wordings: [], searches: [], citations: [] };
  if (kind === "facts") return { title: "", shortName: "", jurisdiction: "", date: "", status: "none", statusLine: "" };
  if (kind === "claims") return { ...NO_CONCLUSION, claims: bestOfEachInstrument(input).map(claimOn) };
  if (kind === "verdict" || kind === "conclusion") {
    const texts = input.sources.map(({ text }: Body) => text).join(" ");
    return { verdict: overlap(input.claim ?? input.conclusion, texts) >= 0.8 ? "supported" : "unsupported" };
  }
  if (kind === "same") return { same: 0 };
  if (kind === "grade")
    return { faithfulness: "all", completeness: overlap(input.reference, input.answer) >= 0.8 ? "all" : "some" };
  return input.code ? { code: input.code } : { ready: true };
}

/** A source that shares less of the question's words than this does not answer it. */
const ANSWERS = 0.3;

function bestOfEachInstrument({ sources: given, question = "" }: Body) {
  const fit = ({ heading = "", text }: Body) => (question ? overlap(question, `${heading} ${text}`) : 1);
  const sources: Body[] = given
    .filter((source: Body) => fit(source) >= ANSWERS)
    .sort((a: Body, b: Body) => fit(b) - fit(a));
  const instrumentOf = ({ cite }: Body) => cite.split(/ (?:Article|Artículo|section|rule|§|Annex|Recital|Schedule)/)[0];
  return sources.filter(
    (source, at) => sources.findIndex((other) => instrumentOf(other) === instrumentOf(source)) === at,
  );
}

/** The source's own words are both the quote and the claim. */
function claimOn({ number, text }: Body) {
  const words = text.replace(/\s*…\s*|\n(?:\(\w+\) )?/g, " ").trim();
  return {
    source: number,
    quote: text,
    text: words.length > 600 ? words.slice(0, words.lastIndexOf(" ", 600)) : words,
  };
}
