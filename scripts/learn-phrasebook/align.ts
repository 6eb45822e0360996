/** The terms of one thing, said in two ways. */
export type Pair = { from: string[]; to: string[] };

/** By a term of one side, then by a term of the other. */
export type Links = Map<string, Map<string, number>>;

/** More rounds make a term that is seen once take up every term beside it. */
const ROUNDS = 5;
/** Stands for the terms that nothing on the other side accounts for. */
const NOTHING = "";
/** A term that is on both sides is taken to stand for itself, which leaves the others to be explained. */
const SAME_TERM = 20;
/** Added to each term's count, so that one sighting proves little. */
const DOUBT = 1;

/** IBM Model 1: how likely each term of `from` is to give each term of `to`. */
export function align(pairs: readonly Pair[]): Links {
  let chances: Links | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const counts: Links = new Map();
    for (const { from, to } of pairs) {
      const sources = [NOTHING, ...from];
      for (const target of to) {
        const odds = sources.map(
          (source) => (chances?.get(source)?.get(target) ?? 1) * (source === target ? SAME_TERM : 1),
        );
        const total = sum(odds);
        for (const [at, source] of sources.entries()) {
          const row = counts.get(source) ?? new Map<string, number>();
          counts.set(source, row.set(target, (row.get(target) ?? 0) + (odds[at] ?? 0) / total));
        }
      }
    }
    for (const row of counts.values()) {
      const total = sum([...row.values()]) + DOUBT;
      for (const [target, count] of row) row.set(target, count / total);
    }
    chances = counts;
  }
  chances?.delete(NOTHING);
  return chances ?? new Map();
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
