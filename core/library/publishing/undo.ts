import { PinciteError } from "../../errors.ts";
import type { Version } from "../../law/provision.ts";
import { noSuchVersion } from "../edit.ts";
import { type Edition, type Instrument, publicVersion, type StoredVersion, versionOn } from "../instrument.ts";

/** `version` was taken back, and `instrument` is as that left it. */
export type Undone = Edition & { message: string };

export type UndoneJson = { name: string; path: string; message: string; undone: Version };

/** Undoing erases a file, so one that has been in the library for longer than this is asked about first. */
const FRESH_HOURS = 24;

/** Each file's first version, in order of arrival. */
function uploadsOf({ versions }: Instrument): StoredVersion[] {
  return versions
    .filter((version) => versions.find(({ fileHash }) => fileHash === version.fileHash) === version)
    .sort((a, b) => a.addedAt.localeCompare(b.addedAt));
}

/** What `undo` takes back unless it is told another. An instrument's only file is not undone, but removed. */
export function lastAdded(instrument: Instrument): StoredVersion | undefined {
  return uploadsOf(instrument).slice(1).at(-1);
}

export function versionToUndo(instrument: Instrument, versionId?: string): StoredVersion {
  const version = instrument.versions.find(({ id }) => id === (versionId ?? lastAdded(instrument)?.id));
  if (versionId !== undefined && !version) throw noSuchVersion(instrument, versionId);
  if (version && version.fileHash !== uploadsOf(instrument)[0]?.fileHash) return version;
  const fault = version ? `That is the first text of ${instrument.name}` : `${instrument.name} has only its first text`;
  throw new PinciteError("conflict", `${fault}, so there is nothing to go back to. To erase it, use "remove".`);
}

export function isFresh({ addedAt }: StoredVersion): boolean {
  return Date.now() - Date.parse(addedAt) < FRESH_HOURS * 3_600_000;
}

/** `restored` names the details that were put back, where they are known. */
export function undone(instrument: Instrument, version: StoredVersion, restored?: string[]): Undone {
  const current = versionOn(instrument);
  const sentences = [
    `Took ${version.fileName} back out of ${instrument.name}.`,
    current && `Questions are answered from ${current.fileName} (${current.summary}).`,
    restored?.length && `Put back as before: ${restored.join(", ")}.`,
    !restored && "An older release added it, so any details that came with it are unchanged.",
  ];
  return { instrument, version, message: sentences.filter(Boolean).join(" ") };
}

export function undoneJson({ instrument, version, message }: Undone): UndoneJson {
  return { name: instrument.name, path: `/${instrument.slug}`, message, undone: publicVersion(version) };
}
