import type { Scored } from "./search-index.ts";

/** Keeps the highest scores of very many, at the cost of one comparison for most of them. */
export class BestOf<T extends { score: number } = Scored> {
  /** What a score must beat to be worth offering. */
  floor = Number.NEGATIVE_INFINITY;
  readonly #limit: number;
  #kept: T[] = [];

  constructor(limit: number) {
    this.#limit = limit;
  }

  offer(scored: T): void {
    if (this.#kept.push(scored) < 2 * this.#limit) return;
    this.#kept = this.best();
    this.floor = this.#kept.at(-1)?.score ?? this.floor;
  }

  best(): T[] {
    return this.#kept.sort((a, b) => b.score - a.score).slice(0, this.#limit);
  }
}
