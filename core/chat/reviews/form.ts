import { withWords } from "../../answering/not-found.ts";
import { PinciteError } from "../../errors.ts";
import { shortened } from "../../language/shorten.ts";
import { lookUp } from "../../library/lookup/citations.ts";
import { type Locator, type LookupScope, pathOf } from "../../library/lookup/locator.ts";
import { type Field, LONGEST_FIELD, TICKED } from "../replies/reply.ts";

/* The form in which a reviewer answers, and the reading of what they entered. */

const MOST_CITATIONS = 12;
const LONGEST_QUESTION = 300;

export type Review = { text: string; locators: Locator[] };

export function answerFields(text: string, cites: readonly string[]): Field[] {
  return [
    { name: "answer", label: "Your answer", kind: "long", value: text },
    { name: "cites", label: "Its citations, one on each line", kind: "long", value: [...new Set(cites)].join("\n") },
  ];
}

export function keepFields(question: string): Field[] {
  return [
    { name: "keep", label: "Keep it as an approved answer", kind: "box" },
    {
      name: "question",
      label: "The question to keep it for. Others will see it, so take out names and private facts",
      kind: "short",
      value: shortened(question.replace(/\s+/g, " "), LONGEST_QUESTION),
    },
  ];
}

/** The question that the answer is to be kept for, if it is to be kept. */
export function keptQuestion(fields: Record<string, string> = {}): string | undefined {
  if (fields.keep !== TICKED) return undefined;
  const question = entered(fields, "question").replace(/\s+/g, " ");
  if (question && question.length <= LONGEST_QUESTION) return question;
  throw unsent(`An approved answer needs its question, in at most ${LONGEST_QUESTION} characters.`);
}

/** Every line of the citations must lead to a provision. Those that the answer itself makes count too, if they do. */
export async function readReview(scope: LookupScope, fields: Record<string, string> = {}): Promise<Review> {
  const text = entered(fields, "answer");
  if (!text) throw unsent("The answer is empty.");
  if (text.length > LONGEST_FIELD) throw unsent(`The answer is over ${LONGEST_FIELD} characters.`);
  const locators: Locator[] = [];
  for (const line of entered(fields, "cites").split(/[\n;]/)) {
    if (line.trim()) locators.push(...(await citedIn(scope, line.trim(), locators.at(-1))));
  }
  for (const { status, locators: found } of (await lookUp(scope, text, locators[0])).citations) {
    if (status === "found") locators.push(...found.filter(({ path }) => path));
  }
  const distinct = [...new Map(locators.map((each) => [pathOf(each), each])).values()];
  if (distinct.length > MOST_CITATIONS) throw unsent(`It cites more than ${MOST_CITATIONS} provisions.`);
  return { text, locators: distinct.filter((each) => withWords(each)) };
}

async function citedIn(scope: LookupScope, line: string, near?: Locator): Promise<Locator[]> {
  const { citations } = await lookUp(scope, line, near);
  const problem = citations.find(({ status }) => status !== "found")?.problem;
  const locators = citations.flatMap((cited) => cited.locators);
  if (!problem && locators.length > 0 && locators.every(({ path }) => path)) return locators;
  const advice = 'Name the document and the provision, as in "GDPR Article 33(1)".';
  throw unsent(`I cannot place the citation “${shortened(line, 100)}”. ${problem ?? advice}`);
}

function entered(fields: Record<string, string>, name: string): string {
  return (fields[name] ?? "").replaceAll("\0", "").trim();
}

export function unsent(why: string): PinciteError {
  return new PinciteError("usage", `Nothing was sent. ${why} Correct the form, and press its button again.`);
}
