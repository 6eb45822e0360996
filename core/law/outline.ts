import { flatten, type Provision } from "./provision.ts";

/** A provision tree with its look-ups. The tree is shared between callers, and must not be changed. */
export class Outline {
  readonly roots: readonly Provision[];
  /** Every provision, in reading order. */
  readonly all: readonly Provision[];
  readonly #places = new Map<string, number>();
  readonly #parents = new Map<string, Provision>();

  constructor(roots: readonly Provision[]) {
    this.roots = roots;
    this.all = flatten(roots);
    this.all.forEach((provision, place) => {
      this.#places.set(provision.path, place);
      for (const child of provision.children) this.#parents.set(child.path, provision);
    });
  }

  get(path: string): Provision | undefined {
    return this.all[this.indexOf(path)];
  }

  /** Its index in `all`, or -1. */
  indexOf(path: string): number {
    return this.#places.get(path) ?? -1;
  }

  parent(path: string): Provision | undefined {
    return this.#parents.get(path);
  }

  /** What it stands under, outermost first: chapter, article, paragraph. */
  ancestors(path: string): Provision[] {
    const found: Provision[] = [];
    for (let above = this.parent(path); above; above = this.parent(above.path)) found.unshift(above);
    return found;
  }
}
