import { z } from "zod";
import { PinciteError } from "../../errors.ts";
import { parseDate } from "../../law/asked-dates.ts";

const shape = z.object({
  question: z.string().trim().min(1),
  in: z.union([z.string().transform((name) => [name]), z.array(z.string())]).nullish(),
  asOf: z.union([z.string().trim(), z.number().transform(String)]).nullish(),
  expect: z.array(z.string().trim().min(1)),
  answer: z.string().nullish(),
  reference: z.string().nullish(),
});

export type EvalQuestion = {
  line: number;
  question: string;
  in?: string[];
  asOf?: string;
  /** Paths, local or full, or the ids of passages. None, for a question that the library does not answer. */
  expect: string[];
  /** A right answer, against which a chat model grades ours. */
  answer?: string;
};

const EXAMPLE = '{"question": "…", "in": "gdpr", "expect": ["art33"]}';

/** Gives a written date as YYYY-MM-DD, or throws a PinciteError. */
type DateReader = (written: string) => string;

/** Reads a question file in JSON Lines. Throws `usage`, naming the first line that is wrong. */
export function parseQuestions(text: string, dateOf: DateReader = parseDate): EvalQuestion[] {
  const questions = text
    .split(/\r\n?|\n/)
    .flatMap((line, index) => (line.trim() ? [questionOn(line.trim(), index + 1, dateOf)] : []));
  if (questions.length === 0) throw new PinciteError("usage", `The file has no questions. Give one a line: ${EXAMPLE}`);
  return questions;
}

function questionOn(json: string, line: number, dateOf: DateReader): EvalQuestion {
  const wrong = (why: string): PinciteError => new PinciteError("usage", `Line ${line} ${why}. A line is ${EXAMPLE}`);
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch {
    throw wrong("is not JSON");
  }
  const { data, error } = shape.safeParse(value);
  if (!data) throw wrong(`has no valid "${String(error.issues[0]?.path[0] ?? "question")}"`);
  const answer = data.answer || data.reference || undefined;
  return {
    line,
    question: data.question,
    in: data.in ?? undefined,
    asOf: data.asOf ? dateOn(data.asOf, line, dateOf) : undefined,
    expect: [...new Set(data.expect)],
    answer,
  };
}

function dateOn(written: string, line: number, dateOf: DateReader): string {
  try {
    return dateOf(written);
  } catch (error) {
    if (!(error instanceof PinciteError)) throw error;
    throw new PinciteError("usage", `Line ${line} has no valid "asOf". ${error.message}`);
  }
}
