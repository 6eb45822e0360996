import { cutPoint } from "../../language/shorten.ts";
import type { Inline } from "./reply.ts";

/** Cuts aim a little short of the limit, because escapes are not spread evenly. */
const CUT_SHARE = 0.95;

/**
 * Marks a paragraph up as pieces of at most `most` characters. Words are cut before they are marked up, so no link
 * or escape is ever broken.
 */
export function fittedPieces(parts: readonly Inline[], most: number, markUp: (part: Inline) => string): string[] {
  const marked = parts.flatMap((part) => fitted(part, most, markUp));
  return packed(marked, most, (piece) => piece.length)
    .map((group) => group.join(""))
    .filter((piece) => piece.trim());
}

function fitted(part: Inline, most: number, markUp: (part: Inline) => string): string[] {
  const whole = markUp(part);
  if (whole.length <= most) return [whole];
  const styled = typeof part === "string" ? { text: part } : part;
  if ("person" in styled) return [whole.slice(0, most)];
  if (styled.url) return fitted({ ...styled, url: undefined }, most, markUp);
  // Escapes make text longer. The cut assumes that each piece grows by the same share as the whole did.
  const step = Math.max(2, Math.floor((CUT_SHARE * most * styled.text.length) / whole.length));
  const pieces: string[] = [];
  for (let rest = styled.text; rest; ) {
    const end = cutPoint(rest, step);
    pieces.push(...fitted({ ...styled, text: rest.slice(0, end) }, most, markUp));
    rest = rest.slice(end);
  }
  return pieces;
}

/** Fills groups in order, each up to `most`. An item that is larger has a group to itself. */
export function packed<T>(items: readonly T[], most: number, sizeOf: (item: T) => number): T[][] {
  const groups: T[][] = [];
  let room = 0;
  for (const item of items) {
    const size = sizeOf(item);
    if (size > room || groups.length === 0) {
      groups.push([]);
      room = most;
    }
    groups.at(-1)?.push(item);
    room -= size;
  }
  return groups;
}

/** Shares pieces out among messages. Those of one run, such as a source and its quote, stay together if they can. */
export function messagesOf<T>(runs: readonly T[][], most: number, sizeOf: (piece: T) => number): T[][] {
  const fitting = runs.flatMap((run) => packed(run, most, sizeOf));
  const total = (run: T[]): number => run.reduce((sum, piece) => sum + sizeOf(piece), 0);
  return packed(fitting, most, total).map((group) => group.flat());
}

/**
 * Puts an invisible joiner into bare addresses and mentions, so that a Markdown renderer does not make links of them.
 */
export function withoutAutoLinks(words: string): string {
  return words.replace(/:(?=\/\/)|\bwww(?=\.)|@(?=\w)/gi, "$&\u2060");
}
