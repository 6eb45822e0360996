import { fullPath } from "../law/path.ts";
import type { Version } from "../law/provision.ts";
import type { Format, Verdict } from "../reading/document.ts";

export const STATUSES = ["in-force", "draft", "proposed", "withdrawn", "repealed"] as const;

export type Status = (typeof STATUSES)[number];

export const DEFAULT_COLLECTION = "general";

/** A law, judgment or other document, through all its versions. */
export type Instrument = {
  id: string;
  /** "gdpr". */
  slug: string;
  /** "GDPR". */
  name: string;
  title: string;
  type: string;
  /** What an admin gave it, or else that of today's version. */
  status: Status;
  repealedOn: string | null;
  /** Its own date: when it was adopted or handed down. */
  date: string | null;
  officialNumber: string | null;
  officialUrl: string | null;
  collection: string;
  aliases: string[];
  /** Keys are lower case. The jurisdiction is the tag "jurisdiction". */
  tags: Record<string, string>;
  /** An admin's corrections: the date from which a local path applies. "" is the whole instrument. */
  applies: Record<string, string>;
  /** Never empty. Earliest first, and on equal dates in order of arrival. */
  versions: StoredVersion[];
};

/**
 * One file of an instrument. Those with the same `from` in different languages are translations of each other. One
 * that a later upload replaced on the same date and in the same language is `superseded`, and never in force.
 */
export type StoredVersion = Version & {
  /** Nobody gave `from` and the text does not state it. */
  fromAssumed: boolean;
  superseded: boolean;
  /** What an admin gave the instrument, or else what this text says of itself. */
  status: Status;
  language: string;
  /**
   * The tree that was read from the file. It never changes, and the index and links are keyed by it. Reading the
   * file again gives the version a new one, and keeps the old for the links that point into it.
   */
  readingId: string;
  readerVersion: number;
  format: Format;
  fileHash: string;
  fileName: string;
  sourceUrl: string | null;
  pages: number | null;
  warnings: string[];
  /** With local paths. Null for a file that an older release read. */
  verdict: Verdict | null;
  /** 0 or 1 where its file prints two languages side by side, and this is one of them. */
  side: number | null;
  /** "99 articles, 173 recitals, 88 pages". */
  summary: string;
  addedAt: string;
};

/** One version with its instrument. */
export type Edition = { instrument: Instrument; version: StoredVersion };

/** `members` are the people who may use a restricted collection in direct messages. */
export type Collection = { name: string; restricted: boolean; members: string[] };

/** What an asker narrows a question to. A list matches any of its items, and every tag must match. */
export type Filters = {
  in?: string[];
  type?: string[];
  tags?: Record<string, string>;
  /** Of the instrument's own date; both ends count. */
  year?: { from?: number; to?: number };
  /** An ISO date. */
  asOf?: string;
};

/** Whether a text has never been law, and so neither applies from any date nor amends another. */
export function isUnmade(status: Status): boolean {
  return status === "draft" || status === "proposed";
}

export function today(): string {
  return new Date().toISOString().slice(0, 10);
}

export function publicVersion({ id, from, to }: Version): Version {
  return { id, from, to };
}

/** A version's verdict as JSON gives it, with full paths. */
export function publicVerdict({ instrument, version: { verdict } }: Edition): Verdict | null {
  return verdict && { ...verdict, byPage: verdict.byPage.map((path) => fullPath(instrument.slug, path)) };
}

/**
 * The version to use on a date, in the wanted language if it has that translation. There is none before the
 * earliest version. With no date it is today's, or else the first that is to come; after a repeal it is the last.
 */
export function versionOn(instrument: Instrument, asOf?: string, language?: string): StoredVersion | undefined {
  const day = asOf ?? today();
  const live = instrument.versions.filter((version) => !version.superseded);
  const latest = live.findLast((version) => (version.from ?? "") <= day) ?? (asOf ? undefined : live[0]);
  if (!latest) return undefined;
  const translations = live.filter((version) => version.from === latest.from);
  const firstLanguage = instrument.versions.find((version) => version.from === latest.from)?.language;
  const inLanguage = (wanted?: string): StoredVersion | undefined =>
    translations.find((version) => version.language === wanted);
  return inLanguage(language) ?? inLanguage(firstLanguage);
}
