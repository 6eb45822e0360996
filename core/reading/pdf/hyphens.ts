import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { isUnspaced } from "../../language/scripts.ts";
import { appendWords, type MarkedText } from "../block.ts";

/** After a hyphen, these begin the second half of a pair: "pre- and post-market", "Sicherheits- und". */
const CONJUNCTION = pattern()`^(?:${cue("and", "or")}|to|bzw|sowie)$`;
const PREFIX = /^(?:non|self|cross|well|third|high|sub|ex|co)$/;

/** Joins lines, and mends the words that were broken between them. The document's own words say which those are. */
export class LineJoiner {
  /** How often each word stands whole in the document. */
  readonly #words = new Map<string, number>();
  /** Whether the typesetter breaks words at all. If not, a hyphen at a line's end is the word's own. */
  readonly #breaksWords: boolean;

  constructor(lines: readonly string[]) {
    const tokens = new Map<string, number>();
    for (const line of lines) {
      const words = line.split(" ");
      // The first and last words of a line may be halves.
      for (const word of words.slice(1, -1)) tokens.set(word, (tokens.get(word) ?? 0) + 1);
    }
    for (const [token, count] of tokens) {
      const word = firstWord(token.replace(/^[(‘“„«"[]/, ""));
      this.#words.set(word, (this.#words.get(word) ?? 0) + count);
    }
    let lead = 0;
    lines.forEach((line, index) => {
      if (!line.endsWith("-")) return;
      const [head, tail] = [lastWord(line.slice(0, -1)), firstWord(lines[index + 1] ?? "")];
      lead += Number(this.#words.has(head + tail)) - Number(this.#words.has(`${head}-${tail}`));
    });
    this.#breaksWords = lead >= 0;
  }

  /** `hyphenWide` says that the last line stops a hyphen short of the margin: pdf.js leaves soft hyphens out. */
  append(words: MarkedText, next: MarkedText, hyphenWide = false): void {
    const joint = this.#joint(words.text.slice(-50), next.text, hyphenWide);
    if (joint === "mend") {
      words.text = words.text.slice(0, -1);
      for (const box of words.boxes.slice(-1)) box.end = Math.min(box.end, words.text.length);
      for (const range of words.emphasis.slice(-1)) range[1] = Math.min(range[1], words.text.length);
    }
    appendWords(words, next, joint === "space" ? " " : "");
  }

  join(lines: readonly string[]): string {
    return lines.reduce((text, line) => {
      const joint = this.#joint(text.slice(-50), line, false);
      return (joint === "mend" ? text.slice(0, -1) : text) + (joint === "space" && text && line ? " " : "") + line;
    }, "");
  }

  /** In a heading whose letters are spread a little, pdf.js takes the widest gaps for spaces: "Rectif ication". */
  closeGaps(heading: string): string {
    const count = (word: string): number => this.#words.get(word.toLowerCase()) ?? 0;
    const words = heading.split(" ");
    for (let at = 0; at < words.length - 1; at++) {
      for (const length of [4, 3, 2]) {
        const parts = words.slice(at, at + length);
        const whole = count(firstWord(parts.join("")));
        const areLetters = parts.every((part, index) => (index === 0 ? /^\p{L}+$/u : /^\p{Ll}+,?$/u).test(part));
        if (areLetters && whole > 1 && parts.some((part) => count(firstWord(part)) * 2 < whole))
          words.splice(at, length, parts.join(""));
      }
    }
    return words.join(" ");
  }

  #joint(end: string, next: string, hyphenWide: boolean): "space" | "close up" | "mend" {
    if (next > "~" && isUnspaced(end.slice(-1)) && isUnspaced(next.charAt(0))) return "close up";
    const isLower = /^\p{Ll}/u.test(next);
    if (/[^ ][/–—]$/.test(end.slice(-2))) return end.endsWith("/") || /\d–$/.test(end.slice(-2)) ? "close up" : "space";
    if (!end.endsWith("-")) {
      if (!isLower || !/\p{L}/u.test(end.slice(-1))) return "space";
      const [head, tail] = [lastWord(end), firstWord(next)];
      const known = Number(this.#words.has(head)) + Number(this.#words.has(tail));
      if (this.#words.has(head + tail)) return hyphenWide || (known === 0 && head.length > 1) ? "close up" : "space";
      return hyphenWide && !this.#words.has(tail) ? "close up" : "space";
    }
    if (!/[\p{L}\d)]-$/u.test(end.slice(-2))) return "space";
    const [head, tail] = [lastWord(end.slice(0, -1)), firstWord(next)];
    if (this.#words.has(`${head}-${tail}`) || !head || !tail) return "close up";
    if (this.#words.has(head + tail)) return "mend";
    if (CONJUNCTION.test(tail)) return "space";
    const isCompound =
      PREFIX.test(head) ||
      /\p{Lu}{2}-$/u.test(end.slice(-3)) ||
      (head.length > 3 &&
        tail.length > 2 &&
        head.length + tail.length > 8 &&
        this.#words.has(head) &&
        this.#words.has(tail));
    return this.#breaksWords && isLower && !isCompound ? "mend" : "close up";
  }
}

function firstWord(text: string): string {
  return /^\p{L}[\p{L}-]{0,49}/u.exec(text)?.[0].toLowerCase() ?? "";
}

function lastWord(text: string): string {
  let start = text.length;
  while (start > 0 && text.length - start < 50 && /\p{L}/u.test(text.charAt(start - 1))) start--;
  return text.slice(start).toLowerCase();
}
