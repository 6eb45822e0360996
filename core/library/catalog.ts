import { PinciteError } from "../errors.ts";
import { WELL_KNOWN_NAMES } from "../law/citing/well-known.ts";
import { slugOf } from "../law/path.ts";
import { type Collection, type Edition, type Filters, type Instrument, today, versionOn } from "./instrument.ts";
import { notInLibraryMessage } from "./near-names.ts";
import { fitsOf } from "./typed-names.ts";

/** What filters leave. The same object comes back for the same request, so it can key a WeakMap. */
export type Selection = {
  /** One for each instrument. */
  editions: readonly Edition[];
  /** Instruments that match, but whose earliest version is later than the date asked about. */
  tooEarly: readonly Instrument[];
};

/** Filters come from askers, so the cache of their results is emptied at this size. */
const MOST_CACHED = 50;

/**
 * What the library holds at one moment, without the text. `only` narrows it to what someone may see, and everything
 * that answers them works from that narrower catalog, so no command has an access rule of its own to forget.
 */
export class Catalog {
  readonly instruments: readonly Instrument[];
  readonly collections: readonly Collection[];
  readonly #views = new Map<string, Catalog>();
  readonly #selections = new Map<string, Selection>();
  #names?: Map<string, Instrument[]>;
  #editions?: Map<string, Edition>;

  constructor(instruments: readonly Instrument[], collections: readonly Collection[]) {
    this.instruments = instruments;
    this.collections = collections;
  }

  only(collections: readonly string[]): Catalog {
    const allowed = new Set(collections);
    return remembered(this.#views, JSON.stringify([...allowed].sort()), () => {
      const instruments = this.instruments.filter((instrument) => allowed.has(instrument.collection));
      return new Catalog(
        instruments,
        this.collections.filter(({ name }) => allowed.has(name)),
      );
    });
  }

  /** Each name, official number and alias, as a slug, with the instruments that go by it. */
  get names(): ReadonlyMap<string, readonly Instrument[]> {
    if (this.#names) return this.#names;
    const names = new Map<string, Instrument[]>();
    for (const instrument of this.instruments) {
      const { slug, officialNumber, aliases, title } = instrument;
      for (const key of new Set([slug, ...[officialNumber ?? "", title, ...aliases].map(slugOf)])) {
        const sharing = names.get(key);
        if (sharing) sharing.push(instrument);
        else if (key) names.set(key, [instrument]);
      }
    }
    this.#names = names;
    return names;
  }

  /** The instrument with that name, or else all that have it as an alias, title or official number. */
  named(name: string): readonly Instrument[] {
    const slug = slugOf(name);
    const found = this.names.get(slug) ?? [];
    const own = found.find((instrument) => instrument.slug === slug);
    return own ? [own] : found;
  }

  /** As `named`, or else those that it is another spelling, the initials or a telling part of. */
  meant(name: string): readonly Instrument[] {
    const named = this.named(name);
    if (named.length > 0) return named;
    const known = (WELL_KNOWN_NAMES.get(slugOf(name)) ?? []).flatMap((key) => this.names.get(key) ?? []);
    return known.length > 0 ? [...new Set(known)] : fitsOf(this.instruments, name).map(({ instrument }) => instrument);
  }

  require(name: string): Instrument {
    return this.#theOne(name, this.meant(name));
  }

  /** For a command that changes or removes an instrument, which must not act on a guess. */
  requireExactly(name: string): Instrument {
    return this.#theOne(name, this.named(name));
  }

  #theOne(name: string, found: readonly Instrument[]): Instrument {
    if (found.length > 1) {
      const choices = found.slice(0, 10).map((instrument) => instrument.name);
      throw new PinciteError("ambiguous", `"${name}" could be ${choices.join(" or ")}. Use one of those names.`);
    }
    if (found[0]) return found[0];
    throw new PinciteError("not_found", notInLibraryMessage(name, this.instruments));
  }

  /** By a version's id, or by the id of its current reading. */
  edition(id: string): Edition | undefined {
    this.#editions ??= new Map(
      this.instruments.flatMap((instrument) =>
        instrument.versions.flatMap((version): [string, Edition][] => {
          const edition = { instrument, version };
          return [
            [version.id, edition],
            [version.readingId, edition],
          ];
        }),
      ),
    );
    return this.#editions.get(id);
  }

  get openCollections(): string[] {
    return this.collections.filter(({ restricted }) => !restricted).map(({ name }) => name);
  }

  isRestricted(instrument: Instrument): boolean {
    return this.collections.find(({ name }) => name === instrument.collection)?.restricted ?? true;
  }

  /** The version of each matching instrument to answer from. Throws `not_found` for an unknown name in `in`. */
  select(filters: Filters = {}, language?: string): Selection {
    return remembered(this.#selections, JSON.stringify([filters, language, today()]), () => {
      const editions: Edition[] = [];
      const tooEarly: Instrument[] = [];
      for (const instrument of this.#among(filters.in)) {
        if (!matches(instrument, filters)) continue;
        const version = versionOn(instrument, filters.asOf, language);
        if (version) editions.push({ instrument, version });
        else tooEarly.push(instrument);
      }
      return { editions, tooEarly };
    });
  }

  #among(names: readonly string[] = []): Iterable<Instrument> {
    if (names.length === 0) return this.instruments;
    return new Set(
      names.flatMap((name) => {
        const named = this.named(name);
        return named.length > 0 ? named : this.require(name);
      }),
    );
  }
}

function matches(instrument: Instrument, { type, tags, year }: Filters): boolean {
  const same = (a: string, b: unknown): boolean => typeof b === "string" && a.toLowerCase() === b.toLowerCase();
  if (type?.length && !type.some((wanted) => same(wanted, instrument.type))) return false;
  if (!Object.entries(tags ?? {}).every(([key, value]) => same(value, instrument.tags[key.toLowerCase()])))
    return false;
  if (!year) return true;
  const own = Number.parseInt(instrument.date ?? instrument.versions[0]?.from ?? "", 10);
  return own >= (year.from ?? 0) && own <= (year.to ?? 9999);
}

function remembered<T>(memory: Map<string, T>, key: string, make: () => T): T {
  const value = memory.get(key) ?? make();
  if (!memory.has(key) && memory.size >= MOST_CACHED) memory.clear();
  memory.set(key, value);
  return value;
}
