import { PinciteError } from "../errors.ts";
import { sha256 } from "../library/ids.ts";
import { loadFile, storeFile } from "../library/storage/files.ts";
import { type Chat, platformOf } from "./chat.ts";
import type { Attachment, Place } from "./message.ts";
import { unlessRefused } from "./platform.ts";

/** With `hash`, its bytes are in the library's files until its upload ends. */
export type KeptAttachment = Attachment & { hash?: string };

export async function attachmentBytes(chat: Chat, place: Place, file: KeptAttachment): Promise<Uint8Array> {
  const kept = file.hash && (await loadFile(chat.services.library.db, file.hash));
  if (kept) return kept;
  const { url, headers, ownHosts } = await platformOf(chat, place).fileRequest(file, place);
  const { bytes, contentType } = await chat.services.download(url, {
    headers,
    allowedHosts: ownHosts,
    label: file.name,
  });
  // A platform answers a request that it does not allow with its sign-in page, and status 200.
  if (contentType === "text/html" && !/\.x?html?$/i.test(file.name)) {
    const remedy = 'Upload the file itself, not a link to it; if that fails too, run "pincite doctor".';
    throw new PinciteError("download_failed", `A web page came in place of the file. ${remedy}`);
  }
  return bytes;
}

/**
 * Names the files, and fetches those whose links would not outlast a long queue. The upload tries a failed one again,
 * and reports it.
 */
export async function keptAttachments(chat: Chat, place: Place, given: Attachment[]): Promise<KeptAttachment[]> {
  const { describeFile, fileLinksExpire } = platformOf(chat, place);
  const files = await Promise.all(given.map(async (file) => (await describeFile?.(file).catch(unlessRefused)) ?? file));
  if (!fileLinksExpire) return files;
  const kept: KeptAttachment[] = [];
  for (const file of files) {
    const bytes = await attachmentBytes(chat, place, file).catch(() => undefined);
    const hash = bytes && sha256(bytes);
    if (bytes && hash) await storeFile(chat.services.library.db, hash, bytes);
    kept.push({ ...file, hash });
  }
  return kept;
}
