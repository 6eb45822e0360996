import { withoutQuery } from "./details.ts";
import { type Instrument, publicVerdict, publicVersion, type StoredVersion, versionOn } from "./instrument.ts";

export type ListedVersion = Omit<StoredVersion, "readingId" | "fileHash" | "side"> & { sha256: string };

export type ListedInstrument = Omit<Instrument, "id" | "slug" | "versions"> & {
  path: string;
  /** Today's. */
  version: ReturnType<typeof publicVersion> | null;
  language: string | null;
  versions: ListedVersion[];
};

/** An instrument as `list` and the API give it. */
export function listed(instrument: Instrument): ListedInstrument {
  const { id: _id, slug, versions, ...details } = instrument;
  const current = versionOn(instrument);
  return {
    ...details,
    path: `/${slug}`,
    version: current ? publicVersion(current) : null,
    language: current?.language ?? null,
    versions: versions.map((version) => {
      const { readingId: _readingId, side: _side, fileHash, sourceUrl, ...rest } = version;
      const verdict = publicVerdict({ instrument, version });
      return { ...rest, verdict, sourceUrl: sourceUrl && withoutQuery(sourceUrl), sha256: fileHash };
    }),
  };
}

/** "2018-05-25 to 2024-03-01", "from 2024-03-01 (assumed)", "undated". */
export function periodOf({ from, to, fromAssumed, superseded }: StoredVersion): string {
  const start = from && `${from}${fromAssumed ? " (assumed)" : ""}`;
  if (superseded) return `${start ?? "undated"}, replaced by a later upload`;
  if (start) return to ? `${start} to ${to}` : `from ${start}`;
  return to ? `until ${to}` : "undated";
}
