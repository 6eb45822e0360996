import { z } from "zod";
import { PinciteError } from "../../errors.ts";
import { plainWords } from "../block.ts";
import type { Extracted, Settled } from "../extracted.ts";
import { oneLine } from "../inline.ts";
import { plainNumber } from "../numbering/numbers.ts";
import { addChild, type Draft, draft, finishDrafts } from "../structure/draft.ts";
import { ARTICLES } from "../styles/articles.ts";
import { NAMED_RULES } from "../styles/commonwealth.ts";
import { ANNEXES } from "../styles/divisions.ts";
import { keyword } from "../styles/style.ts";
import { US_CODE } from "../styles/us-code.ts";

const optionalText = z.union([z.string(), z.number().transform(String)]).nullish();
const lineSchema = z.object({
  id: optionalText,
  number: optionalText,
  heading: optionalText,
  text: z.string().nullable(),
});

const UNITS = [
  ...ARTICLES.units,
  ...US_CODE.units.slice(0, 1),
  ...NAMED_RULES.units,
  keyword("Recital", "recital", "rec"),
];
const APPENDICES = [...ANNEXES, keyword("App", "annex", "app")];
const HOLDERS = new Set(["part", "title", "chapter", "division", "schedule", "annex"]);
const MAX_DEPTH = 30;

/** One instrument that is already split: each line is one provision, nested under the line whose number starts its own. */
export function readJsonLines(text: string, { fileName }: Settled): Extracted {
  const root = draft("document");
  const open: { node: Draft; number: string }[] = [];
  text.split("\n").forEach((json, index) => {
    if (!json.trim()) return;
    const line = parseLine(json, `Line ${index + 1} of ${fileName}`);
    const number = trimStops(oneLine(line.number ?? "").slice(0, 300));
    while (open.length > MAX_DEPTH || (open.length > 0 && !isBelow(number, open.at(-1)?.number ?? ""))) open.pop();
    const parent = open.at(-1);
    const own = trimStops(number.slice(parent?.number.length ?? 0));
    const node = addChild(parent?.node ?? root, placed(own, parent?.node));
    node.words = plainWords(
      (line.text ?? "")
        .replace(/\r\n?/g, "\n")
        .replace(/[\0\u200e\u200f]/g, "")
        .normalize("NFC")
        .trim(),
    );
    if (line.heading) node.heading = oneLine(line.heading);
    if (typeof line.id === "string") node.id = line.id;
    if (number) open.push({ node, number });
  });
  return { provisions: finishDrafts(root.children), warnings: [], opening: [] };
}

function parseLine(json: string, where: string): z.infer<typeof lineSchema> {
  const remedy = 'Each line must be a JSON object such as {"number": "1.1", "text": "…"}.';
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (cause) {
    throw new PinciteError("corrupt_file", `${where} is not valid JSON. ${remedy}`, { cause });
  }
  const parsed = lineSchema.safeParse(value);
  if (parsed.success) return parsed.data;
  throw new PinciteError(
    "corrupt_file",
    `${where} has no usable "${String(parsed.error.issues[0]?.path[0] ?? "text")}". ${remedy}`,
  );
}

function trimStops(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && ". ".includes(text.charAt(start))) start++;
  while (end > start && ". ".includes(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

function isBelow(number: string, above: string): boolean {
  return number.startsWith(above) && /^[. (]/.test(number.slice(above.length));
}

/** The kind, number and step of a line, from the part of its number that its parent's does not have. */
function placed(own: string, parent: Draft | undefined): Draft {
  const holdsUnits = !parent || HOLDERS.has(parent.kind);
  const unit = (holdsUnits && worded(own)) || ((holdsUnits || parent.kind === "section") && decimal(own, parent));
  if (unit) return unit;
  const steps = stepsOf(own);
  if (steps.length === 0) return draft("text");
  if (!parent && /^\d+\)$/.test(own)) return draft("paragraph", { number: steps[0], step: `para${steps[0]}` });
  return draft(parent?.kind === "paragraph" ? "point" : "paragraph", { number: steps.at(-1), step: steps.join("/") });
}

/** "Part 2", "Article 4(2)", "Schedule 1". A section is a division when its number is Roman. */
function worded(own: string): Draft | undefined {
  const divisions = ARTICLES.divisions.filter((mark) => mark.prefix !== "sec" || /^\S+ [IVX]+$/.test(own));
  const spaced = own.replace(/(?<=\w)\(/, " (");
  const mark = [...divisions, ...UNITS, ...APPENDICES].find(({ pattern }) => pattern.test(spaced));
  const match = mark?.pattern.exec(spaced);
  if (!mark || !match) return undefined;
  const number = plainNumber(match.groups?.number ?? "");
  const fields = { number, step: mark.prefix + number, flat: UNITS.includes(mark), scope: APPENDICES.includes(mark) };
  return orBelow(draft(mark.kind, fields), spaced.slice(match[0].length));
}

/** "3.2.1", or "1" under section 3.2. */
function decimal(own: string, parent: Draft | undefined): Draft | undefined {
  const digits = /^[A-Z]?\d{1,4}[A-Z]{0,2}(?:\.\d{1,4}[A-Z]{0,2}){0,8}(?=$|[. (])/.exec(own)?.[0];
  if (!digits) return undefined;
  const number = parent?.kind === "section" ? `${parent.number}.${digits}` : digits;
  return orBelow(draft("section", { number, step: `s${number}`, flat: true }), own.slice(digits.length));
}

/** Where the number goes on, the line is a paragraph of a unit that has no line of its own. */
function orBelow(unit: Draft, rest: string): Draft {
  const below = stepsOf(rest);
  return below.length === 0
    ? unit
    : draft("paragraph", { number: below.at(-1), step: [unit.step, ...below].join("/"), flat: true });
}

function stepsOf(number: string): string[] {
  return number
    .split(/[.()]/)
    .map((step) =>
      step
        .split(/[^\p{L}\p{N}]+/u)
        .filter(Boolean)
        .join("-"),
    )
    .filter(Boolean);
}
