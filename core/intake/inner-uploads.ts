import { basename } from "node:path";
import { type ErrorCode, PinciteError } from "../errors.ts";
import { counted } from "../language/phrases.ts";
import type { InnerFile, Unpacked } from "../reading/containers/container.ts";
import type { Held } from "./held-uploads.ts";
import type { Added, Upload } from "./upload.ts";

/** A document of an upload. `path` is its place in the container that it came in, if it came in one. */
export type InnerUpload = { path?: string; notes: string[] } & ({ upload: Upload } | { error: PinciteError });

export type Failure = { outcome: "failed"; code?: ErrorCode; message: string };

export type HeldResult = { outcome: "held"; message: string; warnings: string[]; held: Held };

/** What became of one document of an upload. */
export type InnerResult<Result = Added> = { path?: string } & (Result | Failure);

/** Each document in a container as an upload of its own, with the details that were given for the whole. */
export function innerUploads(outer: Upload, { files, notes }: Unpacked): InnerUpload[] {
  const { refreshing, details, key } = outer;
  const count = files.filter((file) => "bytes" in file).length;
  if (details?.name && count > 1 && !refreshing) {
    const fault = `${outer.fileName} holds ${counted(count, "document")}, and one name would make them all versions of one document.`;
    throw new PinciteError("usage", `${fault} Leave the name out, or add them one by one.`);
  }
  return (refreshing ? [refreshed(outer, files)] : files).map((file, at): InnerUpload => {
    const about = {
      path: file.path,
      notes:
        at ===
        Math.max(
          files.findIndex((each) => "bytes" in each),
          0,
        )
          ? notes
          : [],
    };
    if (!("bytes" in file)) return { ...about, error: new PinciteError(file.code, file.message) };
    // Files from one address are versions of one instrument, so each of several needs an address of its own.
    const sourceUrl = count > 1 && !refreshing ? addressOf(outer, file) : outer.sourceUrl;
    const own = { bytes: file.bytes, fileName: basename(file.path), sourceUrl, key: key && `${key}:${file.path}` };
    return { ...about, upload: { ...outer, ...own } };
  });
}

const INNER_ADDRESS = "#file=";

function addressOf({ sourceUrl }: Upload, { path }: InnerFile): string | undefined {
  return sourceUrl && sourceUrl.replace(/#.*/s, "") + INNER_ADDRESS + encodeURI(path);
}

/** The file in a newly fetched container that a version came from. */
function refreshed(outer: Upload, files: readonly InnerFile[]): InnerFile {
  const { sourceUrl = "", refreshing, fileName } = outer;
  const wanted = refreshing?.version.fileName;
  const readable = files.filter((file) => "bytes" in file);
  const found = sourceUrl.includes(INNER_ADDRESS)
    ? files.find((file) => addressOf(outer, file) === sourceUrl)
    : (files.find(({ path }) => basename(path) === wanted) ?? (readable.length === 1 ? readable[0] : undefined));
  if (found) return found;
  throw new PinciteError(
    "not_found",
    `${fileName} no longer holds ${wanted}. Add the address anew, and remove what it has replaced.`,
  );
}

/** A result with what the uploader should know of the container that it came in. */
export function withNotes<Result extends { outcome: string; warnings: string[] }>(
  result: Result,
  notes: readonly string[],
): Result {
  return result.outcome === "unchanged" ? result : { ...result, warnings: [...result.warnings, ...notes] };
}

/** "3 added, 1 unchanged, 1 failed", and "2 held" if any are. */
export function totalsOf(results: readonly { outcome: string }[]): string {
  const count = (outcome: string): number => results.filter((result) => result.outcome === outcome).length;
  const [unchanged, failed, held] = [count("unchanged"), count("failed"), count("held")];
  const totals = `${results.length - unchanged - failed - held} added, ${unchanged} unchanged, ${failed} failed`;
  return held > 0 ? `${totals}, ${held} held` : totals;
}
