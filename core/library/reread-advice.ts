import { counted } from "../language/phrases.ts";
import { READER_VERSION } from "../reading/document.ts";
import type { Instrument, StoredVersion } from "./instrument.ts";

export function isReadByOlderRelease({ readerVersion }: StoredVersion): boolean {
  return readerVersion < READER_VERSION;
}

/** One line for admins, when this release would read some of these instruments' files better. Staff never see it. */
export function rereadAdvice(instruments: readonly Instrument[]): string | undefined {
  const count = instruments.flatMap(({ versions }) => versions).filter(isReadByOlderRelease).length;
  if (count === 0) return undefined;
  const remedy = 'Run "pincite reindex --reread"; old links and answers keep working.';
  return `This release reads files better than the one that read ${counted(count, "version")} here. ${remedy}`;
}
