import { z } from "zod";
import { PinciteError } from "../../core/errors.ts";

/* An assistant has little room, so a long result is given in parts. */

export const offset = z.int().min(0).optional().describe("To read on, the nextOffset of the last result");

export const nextOffset = z.int().optional().describe("Only when there is more: call again with it as offset");

/** About 6,000 tokens of English. */
const MOST_CHARACTERS = 24_000;

/** As many items from `start` on as fit in one result, and at least one. */
export function partOf<T>(items: readonly T[], start = 0): { part: T[]; nextOffset?: number } {
  if (start > 0 && start >= items.length) {
    throw new PinciteError("usage", `The offset ${start} is past the end. Start again without one.`);
  }
  let [end, room] = [start, MOST_CHARACTERS];
  for (; end < items.length; end++) {
    room -= JSON.stringify(items[end]).length;
    if (room < 0 && end > start) break;
  }
  return { part: items.slice(start, end), nextOffset: end < items.length ? end : undefined };
}
