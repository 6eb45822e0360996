import { PinciteError } from "../../errors.ts";
import { counted } from "../../language/phrases.ts";
import { noSuchVersion } from "../../library/edit.ts";
import { requireAdmin } from "../access.ts";
import type { Action } from "../message.ts";
import { versionLabel } from "../replies/answer-reply.ts";
import { type Button, bold, type Reply, say } from "../replies/reply.ts";
import { takeOptions } from "../typed-options.ts";
import { here, insteadOf, type Outcome, type Visit } from "../visit.ts";
import { namedInstrument } from "./command.ts";

/** A button stays in the channel, and must not erase a document long after anyone meant it to. */
const CONFIRM_MINUTES = 15;

export function isRecentQuestion(askedAt?: string): boolean {
  return Date.now() - Number(askedAt) < CONFIRM_MINUTES * 60_000;
}

export async function removeCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const { rest, options } = takeOptions(args, (key) => key === "version");
  if (!rest) throw new PinciteError("usage", 'Say what to remove: "remove GDPR", or "remove GDPR version:ID".');
  const instrument = namedInstrument(visit, rest);
  if (!instrument) return undefined;
  await requireAdmin(visit.chat, visit.message);
  const wanted = options.at(-1)?.[1];
  const version = instrument.versions.find(({ id }) => id === wanted);
  if (wanted !== undefined && !version) throw noSuchVersion(instrument, wanted);
  const what = version ? versionLabel(version) : counted(instrument.versions.length, "version");
  const value = [instrument.id, Date.now(), version?.id ?? ""].join(" ");
  const buttons: Button[] = [
    { label: "Remove", action: "remove", value, danger: true },
    { label: "Cancel", action: "cancel", value },
  ];
  const warning = "Its text is erased, and links in earlier answers will say so. This cannot be undone.";
  return here(visit, { ...say("Remove ", bold(instrument.name), ` (${what})? ${warning}`), buttons });
}

export async function confirmRemoval(visit: Visit, action: Action): Promise<Outcome> {
  const { name, value } = action;
  const { chat, message, catalog, services, actor } = visit;
  await requireAdmin(chat, message);
  const instead = (reply: Reply): Outcome => insteadOf(action, here(visit, reply));
  if (name === "cancel") return instead(say("Nothing was removed."));
  const [id, askedAt, versionId] = value.split(" ");
  if (!isRecentQuestion(askedAt)) {
    return instead(
      say(`Nothing was removed: the question is over ${CONFIRM_MINUTES} minutes old. Type "remove" again.`),
    );
  }
  const instrument = catalog.instruments.find((each) => each.id === id);
  if (!instrument) return instead(say("That document is no longer in the library here."));
  const { versions } = await services.administration.remove(actor, instrument, versionId || undefined);
  return instead(say("Removed ", bold(instrument.name), ` (${counted(versions, "version")}).`));
}
