import { PinciteError } from "../../errors.ts";
import { formatDate } from "../../language/dates.ts";
import type { Catalog } from "../../library/catalog.ts";
import type { Edition } from "../../library/instrument.ts";
import { isFresh, lastAdded, versionToUndo } from "../../library/publishing/undo.ts";
import { requireAdmin } from "../access.ts";
import type { Action } from "../message.ts";
import { type Button, bold, type Reply, say } from "../replies/reply.ts";
import { takeOptions } from "../typed-options.ts";
import { here, insteadOf, type Outcome, type Visit } from "../visit.ts";
import { namedInstrument } from "./command.ts";
import { isRecentQuestion } from "./remove.ts";

export function undoButton({ version }: Edition): Button {
  return { label: "Undo", action: "undo", value: `${version.id} ${Date.now()}`, danger: true };
}

/** `undo GDPR` takes back its newest upload. `undo` alone offers the newest of all. */
export async function undoCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const { rest, options } = takeOptions(args, (key) => key === "version");
  const unnamed = /^(?:that|this|it|(?:the )?(?:last )?upload)?[.!]?$/i.test(rest);
  const instrument = unnamed ? undefined : namedInstrument(visit, rest);
  if (!unnamed && !instrument) return undefined;
  await requireAdmin(visit.chat, visit.message);
  const wanted = options.at(-1)?.[1];
  if (!instrument) return here(visit, question(newest(visit.catalog, wanted)));
  const edition = { instrument, version: versionToUndo(instrument, wanted) };
  return here(visit, isFresh(edition.version) ? await undo(visit, edition) : question(edition));
}

export async function pressUndo(visit: Visit, action: Action): Promise<Outcome> {
  const { chat, message, services } = visit;
  await requireAdmin(chat, message);
  const [versionId = "", askedAt] = action.value.split(" ");
  // An admin can upload from a direct message into a collection that they do not use there.
  const catalog = message.place.directWith ? await services.library.catalog() : visit.catalog;
  const edition = catalog.edition(versionId);
  if (!edition) throw new PinciteError("not_found", "That version is no longer here, so there is nothing to undo.");
  const meant = isFresh(edition.version) || isRecentQuestion(askedAt);
  return insteadOf(action, here(visit, meant ? await undo(visit, edition) : question(edition)));
}

async function undo({ services, actor }: Visit, { instrument, version }: Edition): Promise<Reply> {
  return say((await services.administration.undo(actor, instrument, version.id)).message);
}

function newest(catalog: Catalog, versionId?: string): Edition {
  const found =
    versionId === undefined
      ? catalog.instruments
          .flatMap((instrument) => {
            const version = lastAdded(instrument);
            return version ? { instrument, version } : [];
          })
          .sort((a, b) => b.version.addedAt.localeCompare(a.version.addedAt))[0]
      : catalog.edition(versionId);
  if (!found)
    throw new PinciteError("not_found", 'There is no such new version here. To erase a document, use "remove".');
  return found;
}

function question(edition: Edition): Reply {
  const { fileName, addedAt } = edition.version;
  const when = ` on ${formatDate(addedAt.slice(0, 10))}? Its text is erased, and the document is as it was before.`;
  return {
    ...say(`Take back ${fileName}, which was added to `, bold(edition.instrument.name), when),
    buttons: [undoButton(edition), { label: "Cancel", action: "cancel", value: edition.version.id }],
  };
}
