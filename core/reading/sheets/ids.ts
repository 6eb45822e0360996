import { oneOf, pattern } from "../../language/pattern.ts";

/** A cell's id: a control's, the numbers below it, and any words that follow in the same cell. */
export type CellId = { printed: string; base: string; below: string[]; rest: string };

const STEP = /[A-Za-z\d&]{1,12}/;
const BASE = oneOf(
  pattern()`\p{Lu}[\p{L}&]{1,14}\.? \d{1,4}(?:[.\-]${STEP}){0,6}[A-Z]?`, // GOVERN 1.1, SYSC 7.1.4R, Req. 4
  pattern()`[A-Z]{2,10} [A-Z]{1,6}[.\-]?\d{1,4}(?:[.\-]${STEP}){0,6}`, // ISO A.5.1
  pattern()`${STEP}(?:[.\-_/–]${STEP}){0,7}`, // AC-2, 3.1.1, A.8.24, GV.OC-01, CC6.1, op.acc.2
);
const BRACKETED = /(?: ?[([]\w{1,4}[)\]]){0,6}/; // (1), [a], (a)(1)(ii)
const ID = pattern(
  "su",
)`^(?:§ ?)?(?<base>${BASE})(?<below>${BRACKETED})(?:[.:]?$|(?:[.:]| [\-–—])?\s(?<rest>[\p{Lu}“"\[].*))`;

const NO_ID = pattern("iu")`^${oneOf(
  /\d{4}[-./]\d\d[-./]\d\d.*/, // 2024-03-01
  /\d{1,2}[-./]\d{1,2}[-./](?:19|20)\d\d|\d{1,2}\/\d{1,2}\/\d\d/, // 01.03.2024, 1/3/24
  /(?:\d{1,2}-)?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}[- ]\d\d(?:\d\d)?/, // 1-Mar-24, March 2024
  /\d{1,3}(?:st|nd|rd|th|h|d|-[a-z]{3,})/, // 1st, 24h, 30-day
  /.*\.(?:pdf|docx?|xlsx?|html?|xml|txt|com|org|net)/, // policy-2.pdf
  /(?=.*\d)[\da-f-]{24,}/, // a UUID
)}$`;
/** "GV.OC", which has no digit. */
const LETTERED = /^[A-Z]{2,4}(?:[.-][A-Z]{2,4}){1,2}$/;
const LABEL_ALONE = /^(?:[([](\w{1,4})[)\]]|([a-z]{1,4}|\d{1,2})\)|([a-z])\.?)$/;

export function idIn(text: string): CellId | undefined {
  const { base = "", below = "", rest = "" } = ID.exec(text)?.groups ?? {};
  if (!(/\d/.test(base) || LETTERED.test(base)) || NO_ID.test(base)) return undefined;
  // "12 Months" and "Windows 10 Devices" are no ids with their words.
  if (rest && !/[.\-_]|^[A-Z]+ ?\d/.test(base) && text.charAt(base.length) !== ":") return undefined;
  return { printed: base + below, base, below: below.match(/\w+/g) ?? [], rest };
}

/** The number in a cell that holds only a point's label: "(a)", "b.", "[1]". */
export function labelIn(text: string): string | undefined {
  return LABEL_ALONE.exec(text)?.slice(1).find(Boolean);
}

/** Whether `id` is numbered below `above`: 3.1.1 below 3.1, but not 3.10 below 3.1. */
export function isBelow(id: string, above: string): boolean {
  if (!id.startsWith(above) || id === above) return false;
  const next = id.charAt(above.length);
  return /[^\p{L}\d]/u.test(next) || /\d$/.test(above) !== /\d/.test(next);
}

/** Whether an id is one that may come straight after another: 3.1.2 or 3.2.1 after 3.1.1, AU-1 after AC-25. */
export function mayFollow(id: string, last: string): boolean {
  const [steps, before] = [id, last].map((each) => each.match(/\d+|\p{L}+/gu) ?? []);
  const at = steps?.findIndex((step, place) => step !== before?.[place]) ?? -1;
  const [step, old] = [steps?.[at], before?.[at]];
  if (step === undefined) return false;
  const restarts = steps?.slice(at + 1).every((later) => !(Number(later) > 1)) ?? true;
  return (
    restarts && (old === undefined || Number.isNaN(Number(step) - Number(old)) || Number(step) - Number(old) === 1)
  );
}
