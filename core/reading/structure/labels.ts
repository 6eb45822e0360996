import { monthOf } from "../../language/dates.ts";
import { romanValue } from "../../language/roman.ts";
import { type Block, emphasisedLead } from "../block.ts";
import { markLength } from "../styles/all.ts";

/** One way to understand a label: "(i)" is the ninth letter, or the first numeral. */
export type LabelSense = {
  /** Items of one list share it. It is made of the counting scheme and the punctuation. */
  family: string;
  /** 0 in a list that does not count, such as one of bullets. */
  value: number;
  /** It was put in after the item with that value: "1a", "(ba)". */
  inserted?: boolean;
  /** "3.2" of "3.2.1". */
  stem?: string;
};

/** What an item of a list starts with. `length` is how much of the text it takes; `name` is "Example 2". */
export type Label = { number?: string; term?: string; name?: string; length: number; senses: LabelSense[] };

const COUNTER = String.raw`\d{1,3}(?:[a-zA-Z]{1,2}| (?:bis|ter|quater))?|[a-zñæøå]{1,6}|[A-Z]{1,5}`;
const FORMS: [form: string, pattern: RegExp][] = [
  ["()", new RegExp(String.raw`^\[?\( ?(${COUNTER}) ?\)\.?(?=$|[ (“‘"]|\p{L}{2})`, "u")],
  [")", new RegExp(String.raw`^(${COUNTER})\.?\)(?=$| )`, "u")],
  ["º", /^(\d{1,2})\.?[º°ª]\.?(?=$| )/],
  [".", new RegExp(String.raw`^(${COUNTER})\.(?:[—–-](?= ?[(\p{Lu}])|(?=$| |\(|\p{Lu}\p{Ll}))`, "u")],
  ["Stk.", /^Stk\. (\d{1,2})\.(?= )/],
];
const DECIMAL = /^((\d{1,2}(?:\.\d{1,2}){0,4})\.(\d{1,2}))\.?(?=$| [^\p{Ll}\d%])/u;
const EXAMPLE = /^(Example(?: (\d{1,2}))?)[.:](?= )/;
/** In brackets, these are part of an act's number. */
const UNION = /^(?:EU|EC|UE|CE|EG|EF)$/;
const DAY_AND_WORD = /^\d{1,2}\. (\p{L}{3,9})(?=$|[,.]| \d| \p{Ll})/u;
const BARE = /^(\d{1,3}[A-Z]{0,2})(?= )/;
const BULLET = /^(?:([•▪●◦■‣○])|([—–*·-])(?= |$))/;
const CODE = String.raw`\[([a-z]{2,4}(?:\.[a-z]{1,5}){0,2}(?:\.r?\d{1,2}){0,4})\]`;
const LEADING_CODE = new RegExp(`^(?:[–—-] )?${CODE}(?= \\p{Lu})`, "u");
const TRAILING_CODE = new RegExp(` ${CODE}\\.?$`);
const DEFINING = "means|shall mean|has the (?:same )?meaning|stands for|includes|refers to|is defined";
const QUOTED_TERM = new RegExp(`^[“‘"']([^”’"]{1,80})[”’"'][^.;]{0,80}? (?:${DEFINING})\\b`);
const PLAIN_TERM = /^(\p{Lu}[\p{L}\d()/ -]{1,70}?),? (?:means|stands for)\b/u;

const HEADWORD = /^(\p{Lu}[\p{L}-]{1,30}(?: [\p{L}()-]{1,30}){0,8})[.:] [\p{Lu}(]/u;

export function openingLabel(block: Pick<Block, "text" | "setOff">): Label | undefined {
  const text = block.text.slice(0, 60);
  if (monthOf(DAY_AND_WORD.exec(text)?.[1] ?? "")) return undefined;
  const code = LEADING_CODE.exec(text);
  if (code) return { number: code[1], length: code[0].length, senses: [{ family: "code", value: 0 }] };
  const [example, name, count] = EXAMPLE.exec(text) ?? [];
  if (example) return { name, length: example.length, senses: [{ family: "example", value: Number(count ?? 0) }] };
  const bullet = BULLET.exec(text);
  if (bullet) return { length: 1, senses: [{ family: bullet[0], value: 0 }] };
  const decimal = DECIMAL.exec(text);
  if (decimal) {
    const [whole, number = "", stem, last] = decimal;
    return { number, length: whole.length, senses: [{ family: `${stem}.x`, value: Number(last), stem }] };
  }
  for (const [form, pattern] of block.setOff ? [...FORMS, ["", BARE] as const] : FORMS) {
    const [whole, counter] = pattern.exec(text) ?? [];
    if (!whole || !counter || UNION.test(counter)) continue;
    const number = counter.replace(" ", "");
    const senses = sensesOf(number).map((sense) => ({ ...sense, family: sense.family + form }));
    if (senses.length > 0) return { number, length: whole.length, senses };
  }
  return undefined;
}

function sensesOf(number: string): LabelSense[] {
  if (/^\d/.test(number)) return [{ family: "1", value: Number.parseInt(number, 10), inserted: /\D/.test(number) }];
  const lower = number.toLowerCase();
  const [letter, numeral] = lower === number ? ["a", "i"] : ["A", "I"];
  const place = "abcdefghijklmnopqrstuvwxyzæøå".indexOf(lower.charAt(0)) + 1;
  const roman = romanValue(lower);
  const senses: LabelSense[] = roman && roman < 60 ? [{ family: numeral, value: roman }] : [];
  if (lower === "ñ") return [{ family: letter, value: 14, inserted: true }];
  if (lower.length === 1) return [...senses, { family: letter, value: place }];
  if (lower.length <= 3 && lower === lower.charAt(0).repeat(lower.length)) {
    // After (z) come (aa) and (bb); and German and US lists have a level of doubled letters.
    senses.push({ family: letter, value: place + 26 * (lower.length - 1) });
    senses.push({ family: letter.repeat(lower.length), value: place });
  }
  if (lower.length === 2 && !roman) {
    senses.push({ family: letter, value: place, inserted: true });
    if (place === 1) senses.push({ family: letter, value: 26 + lower.charCodeAt(1) - 96 });
  }
  const before = /[a-d]$/.test(lower) ? romanValue(lower.slice(0, -1)) : undefined;
  return before ? [...senses, { family: numeral, value: before, inserted: true }] : senses;
}

/** The code that ends a measure's heading: "Requisitos de acceso [op.acc.2]." */
export function trailingCode(text: string): { code: string; at: number } | undefined {
  const match = text.length < 200 ? TRAILING_CODE.exec(text) : null;
  return match?.[1] ? { code: match[1], at: match.index } : undefined;
}

/** The term that an unnumbered paragraph defines. `amongDefinitions` lets emphasis alone mark one. */
export function termLabel(block: Block, amongDefinitions: boolean): Label | undefined {
  const text = block.text.slice(0, 200);
  const lead = emphasisedLead(block);
  const emphasised =
    amongDefinitions && lead > 1 && lead < 90 && /^[\p{L}“"‘]/u.test(text) ? text.slice(0, lead) : undefined;
  const term =
    QUOTED_TERM.exec(text)?.[1] ??
    emphasised ??
    PLAIN_TERM.exec(text)?.[1] ??
    (amongDefinitions ? HEADWORD.exec(text)?.[1] : undefined);
  if (!term) return undefined;
  return { term: term.replace(/^[“"‘]|[”"’]?[.:,]?$/g, ""), length: 0, senses: [{ family: "term", value: 0 }] };
}

/** Whether a line starts as some provision could. Whether it does start one is settled later, by the sequence. */
export function mayOpenProvision(line: Pick<Block, "text" | "setOff">): boolean {
  if (openingLabel(line)) return true;
  return markLength(line.text) > 0 || /^(?:\[\d{1,3}\] |\d{1,5}(?:[.-]\d{1,4}){0,3}\. )/.test(line.text);
}

/** Whether a text is a label or a unit's number, and nothing else. */
export function isOnlyNumber(text: string): boolean {
  if (text.length > 40) return false;
  if (/^\(\*+\)$/.test(text)) return true;
  const length = Math.max(openingLabel({ text })?.length ?? 0, markLength(text));
  return (
    (length > 0 && length >= text.length - 1) ||
    /^[‘“„«"]?[([]?[A-Z]?\d[\d.-]{0,12}[A-Za-z]{0,2}[.)\]]?$|^[‘“„«"]\(?\w{1,4}\)$/.test(text)
  );
}
