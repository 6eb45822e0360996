import { readFileSync } from "node:fs";
import { chancesOf, KINDS, signsOf, type TalkWeights, tokensOf } from "../../core/chat/conversation/talk-signs.ts";
import { sha256 } from "../../core/library/ids.ts";
import { readPairs } from "../learn-phrasebook/learn.ts";

type Example = { tokens: string[]; kind: number; weight: number };

const ROUNDS = 20;
const RATE = 0.6;
const SHRINKAGE = 0.002;
/** The phrasebook's questions teach the law's subjects. They are many and easy, so each counts for little. */
const PHRASEBOOK_WEIGHT = 0.12;
/** A sign must be seen this often, by weight, and a pair of words must also matter this much, to be kept. */
const LEAST = { seen: 1.5, weight: 0.1 };

/** Logistic regression, with steps that shrink for each sign as it is seen. The same lines give the same weights. */
export function trainTalk(): TalkWeights {
  const examples = readExamples();
  const often = (signsIn: (example: Example) => string[]): Set<string> => {
    const seen = new Map<string, number>();
    for (const example of examples) {
      for (const sign of new Set(signsIn(example))) seen.set(sign, (seen.get(sign) ?? 0) + example.weight);
    }
    return new Set([...seen].filter(([, count]) => count >= LEAST.seen).map(([sign]) => sign));
  };
  const words = often(({ tokens }) => tokens);
  const signsIn = ({ tokens }: Example): string[] => signsOf(tokens, (token) => words.has(token));
  const kept = often(signsIn);
  const rows = examples.map((example) => ({ ...example, signs: signsIn(example).filter((sign) => kept.has(sign)) }));

  const weights = new Map([...kept].map((sign) => [sign, KINDS.map(() => 0)]));
  const steps = new Map([...kept].map((sign) => [sign, 1]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { signs, kind, weight } of rows) {
      const errors = chancesOf(signs, weights).map((chance, at) => weight * (chance - Number(at === kind)));
      const size = errors.reduce((sum, error) => sum + error ** 2, 0);
      for (const sign of signs) {
        const taken = (steps.get(sign) ?? 1) + size;
        steps.set(sign, taken);
        const moved = (weights.get(sign) ?? []).map(
          (value, at) => value - (RATE * ((errors[at] ?? 0) + SHRINKAGE * weight * value)) / Math.sqrt(taken),
        );
        weights.set(sign, moved);
      }
    }
  }
  const telling = [...weights].filter(
    ([sign, row]) => words.has(sign) || row.some((each) => Math.abs(each) >= LEAST.weight),
  );
  return Object.fromEntries(telling.map(([sign, row]) => [sign, row.map((each) => Math.round(each * 100) / 100 || 0)]));
}

/** In an order that mixes the kinds, and is the same each time. */
function readExamples(): Example[] {
  const lines = KINDS.flatMap((name, kind) =>
    readFileSync(new URL(`lines/${name}.txt`, import.meta.url), "utf8")
      .split(/\r?\n/)
      .map((text) => ({ text, kind, weight: 1 })),
  );
  const questions = readPairs().map((pair) => ({
    text: pair.split("\t")[0] ?? "",
    kind: KINDS.indexOf("question"),
    weight: PHRASEBOOK_WEIGHT,
  }));
  return [...lines, ...questions]
    .map(({ text, ...example }) => ({ ...example, tokens: tokensOf(text), order: sha256(text) }))
    .filter(({ tokens }) => tokens.length > 0)
    .sort((a, b) => (a.order < b.order ? -1 : Number(a.order > b.order)));
}
