import type { Place } from "../../core/chat/message.ts";
import type { TextFile } from "../../core/chat/platform.ts";
import { messageOf, PinciteError } from "../../core/errors.ts";
import { type Connector, teamsError } from "./connector.ts";

const ONEDRIVE = /\.sharepoint(\.com|\.us|-mil\.us|\.cn)$/;

export function isOnOneDrive(url: URL): boolean {
  return url.protocol === "https:" && ONEDRIVE.test(url.hostname);
}

/** A bot may put a file in someone's OneDrive only once they agree. */
export async function offerFile(connector: Connector, place: Place, file: TextFile, ticket: string): Promise<void> {
  const content = {
    description: "The conversation, with its sources",
    sizeInBytes: Buffer.byteLength(file.text),
    acceptContext: { ticket },
    declineContext: {},
  };
  const attachments = [{ contentType: "application/vnd.microsoft.teams.card.file.consent", name: file.name, content }];
  await connector.send(place, { type: "message", attachments });
}

export async function deliverFile(
  connector: Connector,
  place: Place,
  file: TextFile,
  { uploadUrl = "", contentUrl, uniqueId, fileType, name = file.name }: Record<string, string>,
): Promise<void> {
  // The address comes from the person's client, which could name any host, so it is checked.
  const url = URL.canParse(uploadUrl) ? new URL(uploadUrl) : undefined;
  if (!url || !(isOnOneDrive(url) || url.origin === new URL(place.route?.serviceUrl ?? "").origin)) {
    throw new PinciteError("forbidden", "The place to save the file is not on OneDrive. Export it again.");
  }
  const body = Buffer.from(file.text);
  const response = await fetch(url, {
    method: "PUT",
    headers: { "content-range": `bytes 0-${body.length - 1}/${body.length}` },
    body,
    redirect: "error",
    signal: AbortSignal.timeout(connector.settings.timeoutMs),
  }).catch((error) => Promise.reject(teamsError(undefined, messageOf(error))));
  await response.body?.cancel();
  if (!response.ok) throw teamsError(response.status, "from OneDrive", response.headers.get("retry-after"));
  const card = {
    contentType: "application/vnd.microsoft.teams.card.file.info",
    name,
    contentUrl,
    content: { uniqueId, fileType },
  };
  await connector.send(place, { type: "message", attachments: [card] });
}
