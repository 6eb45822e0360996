import type { Block } from "../block.ts";
import { mayOpenProvision } from "./labels.ts";

/** Each opening quotation mark, with the marks that close it. */
const CLOSERS: Record<string, string> = { "‘": "’", "“": "”", "„": "“”", "«": "»", "»": "«", '"': '"', "'": "'" };
/** What may follow the mark that closes an inserted text. */
const TAIL = /^ ?[.;,]{0,2}(?: (?:and|or)| ?[([][^()]{1,50}[)\]]\.?)?$/;

/** Marks the blocks that an amending act quotes, so that their numbers are not taken for its own. */
export function markQuotations(blocks: Block[]): void {
  for (let index = 1; index < blocks.length; index++) {
    if (!opensQuotation(blocks, index)) continue;
    const end = quotationEnd(blocks, index);
    if (end === undefined) continue;
    for (const block of blocks.slice(index, end + 1)) block.quoted = true;
    index = end;
  }
}

function opensQuotation(blocks: Block[], index: number): boolean {
  return (blocks[index]?.text.charAt(0) ?? "") in CLOSERS && /[:—]/.test(blocks[index - 1]?.text.slice(-1) ?? "");
}

function quotationEnd(blocks: Block[], start: number): number | undefined {
  const text = blocks[start]?.text ?? "";
  const opener = text.charAt(0);
  const first = scan(text.slice(1), opener);
  if (first === "closes") return start;
  // A defined term, as in "‘data’ means", closes at once. After a number, such a mark is an apostrophe.
  if (first === "closes early" && !mayOpenProvision({ text: text.slice(1).trimStart() })) return undefined;
  for (let index = start + 1; index < blocks.length; index++) {
    const block = blocks[index];
    if (!block) break;
    const words = block.table ? (block.table.rows.at(-1)?.cells.join(" ").trim() ?? "") : block.text;
    const reopens = words.startsWith(opener);
    if (reopens && opensQuotation(blocks, index) && scan(words.slice(1), opener) !== "closes early") return undefined;
    if (scan(words, opener) === "closes") return index;
    // Some publishers open each paragraph of a quotation anew, and close only the last.
    if (reopens && scan(words.slice(1), opener) === "closes") return index;
  }
  return undefined;
}

/** Looks for a closing mark that no opening mark within the text accounts for. */
function scan(text: string, opener: string): "closes" | "closes early" | "open" {
  const closers = CLOSERS[opener] ?? "";
  let depth = 0;
  let early = false;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    const opens = character === opener && (closers !== opener || at === 0 || /[ (]/.test(text.charAt(at - 1)));
    if (opens) depth++;
    else if (closers.includes(character) && !/\p{L}/u.test(text.charAt(at + 1))) {
      if (depth > 0) depth--;
      else if (text.length - at < 60 && TAIL.test(text.slice(at + 1))) return "closes";
      else early = true;
    }
  }
  return early ? "closes early" : "open";
}
