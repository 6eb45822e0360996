import type { Instrument } from "../../library/instrument.ts";
import type { Outcome, Visit } from "../visit.ts";

/**
 * Gets what was typed after its word. It gives nothing if that does not read as this command, and the whole message
 * is then a question: "list the duties of a processor".
 */
export type Command = (visit: Visit, args: string) => Promise<Outcome | undefined>;

/** The instrument that the words name. One unknown word is taken for a typo, and throws; several make a question. */
export function namedInstrument({ catalog }: Visit, words: string): Instrument | undefined {
  const bare = words.replace(/^the /i, "");
  const name = [words, bare].find((candidate) => catalog.named(candidate).length > 0);
  return name || /^[^\s?]+$/.test(words) ? catalog.requireExactly(name ?? words) : undefined;
}
