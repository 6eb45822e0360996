import { PinciteError } from "../../errors.ts";
import { CHOICES, type Choice, endHold, type Held, noLongerHeld } from "../../intake/held-uploads.ts";
import { confirmedUpload, renameTwin } from "../../intake/settle-upload.ts";
import { requireAdmin } from "../access.ts";
import type { Action } from "../message.ts";
import { type Button, code, note, type Reply, say, text } from "../replies/reply.ts";
import { takeOptions } from "../typed-options.ts";
import { here, insteadOf, type Outcome, type Visit } from "../visit.ts";
import { startUpload } from "./upload.ts";

/** Each has a message of its own, for its buttons. */
export const HELD_SHOWN = 10;

const DECISIONS = [...CHOICES, "discard"] as const;

/** The question about one held upload. */
export function heldReply({ id, message, choices }: Held): Reply {
  const buttons = choices.map(({ choice, label }): Button => ({ label, action: `held-${choice}`, value: id }));
  const naming = choices.some(({ choice }) => choice === "separate")
    ? [note("To give it a name of its own, type ", code(`held separate ${id} name:"…"`))]
    : [];
  return {
    blocks: [text(`${message} What did you mean to do?`), ...naming],
    buttons: [...buttons, { label: "Discard", action: "held-discard", value: id }],
  };
}

/** `held` asks again about the uploads that wait, and `held separate ID name:"Gifts Policy"` settles one. */
export async function heldCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const { rest, options } = takeOptions(args, (key) => key === "name");
  const [word, id, ...more] = rest.toLowerCase().split(" ");
  const decision = DECISIONS.find((each) => each === word);
  if (more.length > 0 || !(decision || /^(?:uploads?|files?)?$/.test(rest))) return undefined;
  await requireAdmin(visit.chat, visit.message);
  const name = options.at(-1)?.[1];
  if (decision && !id) throw new PinciteError("usage", 'Say which upload. "held" lists them, each with its buttons.');
  if (name !== undefined && decision !== "separate")
    throw new PinciteError("usage", 'A name goes only with "held separate".');
  if (decision && id) return settle(visit, id, decision, name);

  const waiting = await heldHere(visit);
  if (waiting.length === 0) return here(visit, say("No upload is waiting for confirmation."));
  const unshown = waiting.length - HELD_SHOWN;
  const last = unshown > 0 ? [say(`And ${unshown} more. Type "held" again when these are settled.`)] : [];
  return [...waiting.slice(0, HELD_SHOWN).map(heldReply), ...last].flatMap((reply) => here(visit, reply));
}

export async function pressHeld(visit: Visit, action: Action): Promise<Outcome> {
  await requireAdmin(visit.chat, visit.message);
  const decision = DECISIONS.find((each) => action.name === `held-${each}`) ?? "discard";
  return insteadOf(action, await settle(visit, action.value, decision));
}

/** Those about a document that may be named here. In a direct message, also the admin's own, whatever their collection. */
async function heldHere({ services, catalog, actor, message }: Visit): Promise<Held[]> {
  const visible = new Set(catalog.instruments.map(({ id }) => id));
  const all = await services.intake.held.list(await services.library.catalog());
  return all.filter(
    (held) => visible.has(held.doubt.instrument.id) || (message.place.directWith && held.actor === actor),
  );
}

async function settle(visit: Visit, id: string, decision: Choice | "discard", name?: string): Promise<Outcome> {
  const { services, actor, db } = visit;
  const held = (await heldHere(visit)).find((each) => each.id === id);
  if (!held) throw noLongerHeld();
  if (decision === "discard") return here(visit, say(await services.intake.held.discard(actor, held)));
  if (decision === "rename") return here(visit, say(await renameTwin(services.library, actor, held)));
  const { fileName, details, ...confirmed } = await confirmedUpload(services.library, held, decision, name);
  const files = [{ name: fileName, hash: held.fileHash }];
  const outcome = await startUpload(visit, { actor, files, urls: [], details, held: confirmed });
  await db.transaction().execute((trx) => endHold(trx, actor, held, decision));
  return outcome;
}
