import { monthOf } from "../../language/dates.ts";
import { loweredDigits } from "../../language/ordinals.ts";
import { GREEK_NUMERALS } from "../../language/others/greek.ts";
import { oneOf, pattern } from "../../language/pattern.ts";
import { romanValue } from "../../language/roman.ts";
import { HAN_NUMERAL, hanValue, narrowed } from "../../language/scripts.ts";
import type { Member } from "../block.ts";
import { type Block, emphasisedLead } from "../block.ts";
import { markLength } from "../styles/all.ts";
import { ARABIC } from "../styles/style.ts";
import { plainNumber } from "./numbers.ts";
import { shapeOf } from "./shapes.ts";

/** A session law's numbers: "12:7 Lamps.", "40-B:6-a Wicks." */
export const CHAPTER_AND_SECTION = /^(?<chapter>\d{1,3}(?:-[A-Z]{1,2})?):\d{1,4}(?:-[a-z]{1,3})?(?= \p{Lu}\p{Ll})/u;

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
export type Label = {
  number?: string;
  /** Its number with a word or sign that is cited with it: "§ 2º", "3°". */
  printed?: string;
  term?: string;
  name?: string;
  member?: Member;
  length: number;
  senses: LabelSense[];
};

/** Scripts whose lists count in their own letters. */
const ALPHABETS = [
  "абвгдежзиклмнопрстуфхцчшщ",
  "αβγδεζηθικλμνξοπρστυφχψω",
  "가나다라마바사아자차카타파하",
  "イロハニホヘトチリヌ",
  "أبجدهوزحطيكلمن",
  "กขคงจฉชซฌญ",
  "कखगघङचछजझञ",
];
const COUNTER = oneOf(
  /\d{1,3}-\d{1,2}(?=\)|\. \p{Lu})/u, // 5-1)
  /\d{1,3}(?:\.\d{1,2}(?=\))|_\d{1,2}|[⁰¹²³⁴-⁹]{1,2}[a-z]?|[ -]?(?:bis|ter|quater)|-?[a-zA-Z]{1,2})?/, // 1, (1.1), 2¹, 1 bis, 1A
  /[a-z]\.\d{1,2}(?=\))|[a-z][ -]bis/, // (a.1), c-bis
  /[a-zñæøåçğıöşüđ]{1,6}|[A-Z]{1,6}(?:-[A-Z])?/, // a, iv, aa, XVIII, V-A
  /\d{1,3}의\d{1,2}/, // 1의2
  ...GREEK_NUMERALS.filter(({ length }) => length > 1),
  `[${ALPHABETS.join("")}]ـ?`,
  HAN_NUMERAL,
);
const SPACED_OR_HAN = /(?=$| |\p{Lo})/u;
/** The punctuation that the items of one list share. A label in a form that is `cited` is cited as it is printed. */
const FORMS: { form: string; shape: RegExp; cited?: true }[] = [
  { form: "()", shape: pattern()`^(?:[\d⁰¹²³⁴-⁹]{0,2}\[)?\( ?(${COUNTER}) ?\)\.?(?=$|[ \(“‘"\[]|\p{L}{2})` }, // (a), ²[(1A)
  { form: ")", shape: pattern()`^(${COUNTER})[.º°]?\)(?:\.?-)?(?:${SPACED_OR_HAN}|(?=\p{Lu}\p{Ll}))` }, // a)
  { form: "º", shape: /^(\d{1,2})\.?(?:[º°ª]|o(?=\.))(?: (bis|ter|quater))?\.?-?(?=$| )/, cited: true }, // 1°, 4° bis, 1.ª
  { form: ".", shape: pattern()`^(${COUNTER})\.(?: ?[—–\-](?= ?[\(\p{Lu}]| )|${SPACED_OR_HAN}|(?=\(|\p{Lu}\p{Ll}))` }, // 1., I.-
  {
    form: "-",
    shape: /^([IVXL]{1,7}(?:-[A-Z])?|\d{1,2}|\p{sc=Arabic}ـ?) ?[—–-](?= \p{L}| \(|\p{Lu}\p{Ll}|(?<=\d -)\p{Ll})/u,
  }, // II - , 1 —, 1 -pour
  {
    form: "、",
    shape: pattern()`^(${HAN_NUMERAL}(?:の${HAN_NUMERAL})?|\d{1,2}|[イロハニホヘトチリヌ])(?:、|(?<!\d)\s)`,
  }, // 一、, 一の二, イ
  { form: "[]", shape: /^\[([a-z])\](?= )/ }, // [a]
  { form: "Stk.", shape: /^Stk\. (\d{1,2})\.(?= )/ },
  { form: "§", shape: pattern()`^§ ?(${ARABIC}(?:-[A-Z])?)(?:\.(?!\d)|(?= [\p{Lu}\(\-–])|$)`, cited: true }, // § 1º, § 2¹.
  { form: "raised", shape: /^([⁰¹²³⁴-⁹]{1,2}(?:bis|ter|quater)?) ?(?=\p{Lu}|…)/u }, // ¹ as in Switzerland
];
const CIRCLED = /^[①-⑳]/;
/** Letters that some languages put in after another. */
const COMES_AFTER = new Map(Object.entries({ ñ: "n", ç: "c", ğ: "g", ı: "h", ö: "o", ş: "s", ü: "u", đ: "d" }));
const DECIMAL = /^(((?:\d{1,3}[A-Z]?|[A-Z])(?:\.\d{1,2}){0,4})\.(\d{1,2})([A-Za-z])?)\.?(?=$| [^\p{Ll}\d%])/u;
/** A rulebook's letter for a rule, guidance, an evidential provision or a direction: "7.1.4 R". */
const RULE_STATUS = /^ [RGED](?= \P{Ll}|$)/u;

const EXAMPLE = /^(Example(?: \d{1,3})?)(?:[.:](?= )|(?<=\d)(?::?$| [–—-](?= )))/;
/** In brackets, these are part of an act's number. */
const UNION = /^(?:EU|EC|UE|CE|EG|EF)$/;
const DAY_AND_WORD = /^\d{1,2}\. (\p{L}{3,9})(?=$|[,.]| \d| \p{Ll})/u;
const BARE: (typeof FORMS)[number] = { form: "", shape: /^(\d{1,3}[A-Z]{0,2}|[a-z])(?= )/ };
const BULLET = /^(?:([•▪●◦■‣○➢✓・\uf000-\uf0ff])|([—–*·-]|o(?= \p{Lu}))(?= |$))/u;
const CODE = String.raw`\[([a-z]{2,4}(?:\.[a-z]{1,5}){0,2}(?:\.r?\d{1,2}){0,4})\]`;
const LEADING_CODE = new RegExp(`^(?:[–—-] )?${CODE}(?= \\p{Lu})`, "u");
const TRAILING_CODE = new RegExp(` ${CODE}\\.?$`);
const DEFINING = "means|shall mean|has the (?:same )?meaning|stands for|includes|refers to|is defined";
const QUOTED_TERM = new RegExp(`^[“‘"']([^”’"]{1,80})[”’"'][^.;]{0,80}? (?:${DEFINING})\\b`);
const PLAIN_TERM = /^(\p{Lu}[\p{L}\d()/ -]{1,70}?),? (?:means|stands for)\b/u;

const HEADWORD = /^(\p{Lu}[\p{L}-]{1,30}(?: [\p{L}()-]{1,30}){0,8})[.:] [\p{Lu}(]/u;

export function openingLabel(block: Pick<Block, "text" | "setOff" | "member">): Label | undefined {
  const { member } = block;
  if (member) {
    const stem = member.number.replace(/[.\-(]?\w{1,3}\)?$/, "");
    return {
      number: member.number,
      member,
      length: member.length,
      senses: [{ family: `${member.series} ${stem}`, value: 0, stem }],
    };
  }
  const text = narrowed(block.text.slice(0, 60));
  if (monthOf(DAY_AND_WORD.exec(text)?.[1] ?? "")) return undefined;
  const code = LEADING_CODE.exec(text);
  if (code) return { number: code[1], length: code[0].length, senses: [{ family: "code", value: 0 }] };
  const [example, name] = EXAMPLE.exec(text) ?? [];
  // Examples may be numbered through the whole text, so those of one unit need not start at 1.
  if (example) return { name, length: example.length, senses: [{ family: "example", value: 0 }] };
  const bullet = BULLET.exec(text);
  if (bullet) return { length: 1, senses: [{ family: bullet[0], value: 0 }] };
  if (CIRCLED.test(text)) {
    const number = text.charAt(0).normalize("NFKC");
    return { number, length: 1, senses: [{ family: "1①", value: Number(number) }] };
  }
  const decimal = DECIMAL.exec(text);
  if (decimal) {
    const [label, digits = "", stem, last, letter] = decimal;
    const status = stem?.includes(".") ? (RULE_STATUS.exec(text.slice(label.length))?.[0] ?? "") : "";
    const [whole, number] = [label + status, digits + status.trim()];
    const sense = { family: `${stem}.x`, value: Number(last), stem, inserted: letter !== undefined };
    return { number, length: whole.length, senses: [sense] };
  }
  const isBare = block.setOff || /^\d{1,2} \p{Lo}/u.test(text);
  for (const { form, shape, cited } of isBare ? [...FORMS, BARE] : FORMS) {
    const [whole, counter, latin = ""] = shape.exec(text) ?? [];
    if (!whole || !counter || UNION.test(counter)) continue;
    const isHan = HAN_NUMERAL.test(counter);
    const plain =
      form === "raised"
        ? loweredDigits(counter, "")
        : /^\d/.test(counter)
          ? plainNumber(counter)
          : counter.replace(/[ -](?=bis)|ـ/, "");
    const number = isHan ? counter.split("の").map(hanValue).join("-") : plain.replace("의", "-") + latin;
    const senses = sensesOf(number).map((sense) => ({ ...sense, family: (isHan ? "一" : sense.family) + form }));
    const printed = cited ? whole.replace(/[.-]+$/, "") : isHan && form === "()" ? `（${counter}）` : undefined;
    if (senses.length > 0) return { number, printed, length: whole.length, senses };
  }
  return undefined;
}

function sensesOf(number: string): LabelSense[] {
  if (/^\d/.test(number)) return [{ family: "1", value: Number.parseInt(number, 10), inserted: /\D/.test(number) }];
  const alphabet = ALPHABETS.find((letters) => letters.includes(number));
  const numeralSenses = GREEK_NUMERALS.includes(number)
    ? [{ family: "α", value: GREEK_NUMERALS.indexOf(number) + 1 }]
    : [];
  if (number.length > 1 && numeralSenses.length > 0) return numeralSenses;
  if (alphabet) return [{ family: alphabet.charAt(0), value: alphabet.indexOf(number) + 1 }, ...numeralSenses];
  const follows = COMES_AFTER.get(number) ?? /^([a-z]|[IVXL]+)(?:\.\d+|bis|-[A-Z])$/.exec(number)?.[1];
  if (follows) return sensesOf(follows).map((sense) => ({ ...sense, inserted: true }));
  const lower = number.toLowerCase();
  const [letter, numeral] = lower === number ? ["a", "i"] : ["A", "I"];
  const place = "abcdefghijklmnopqrstuvwxyzæøå".indexOf(lower.charAt(0)) + 1;
  const roman = romanValue(lower);
  const senses: LabelSense[] = roman && roman < 90 ? [{ family: numeral, value: roman }] : [];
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
  return (
    markLength(line.text) > 0 ||
    CHAPTER_AND_SECTION.test(line.text) ||
    /^(?:\[\d{1,3}\] |¶ ?\d|(?:[\d⁰¹²³⁴-⁹]{0,2}\[)?\d{1,5}[A-Z]{0,3}(?:[.-]\d{1,4}){0,3}\. )/.test(line.text)
  );
}

/** Whether a text is a label or a unit's number, and nothing else. */
export function isOnlyNumber(text: string): boolean {
  if (text.length > 40) return false;
  if (/^\(\*+\)$/.test(text)) return true;
  const length = Math.max(
    openingLabel({ text })?.length ?? 0,
    markLength(text),
    shapeOf(text.replace(/ [RGED]$/, ""))?.length ?? 0,
  );
  if (/^(?:[A-Z]{2,8} )?\d[\d.A-Z-]{2,14} [RGED]$/.test(text)) return true;
  return (
    (length > 0 && length >= text.length - 1) ||
    /^[‘“„«"]?[([]?[A-Z]?\d[\d.-]{0,12}[A-Za-z]{0,2}[.)\]]?$|^[‘“„«"]\(?\w{1,4}\)$/.test(text)
  );
}
