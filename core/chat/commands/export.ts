import { createHmac } from "node:crypto";
import { PinciteError } from "../../errors.ts";
import { generatedKey } from "../../library/access/keys.ts";
import { today } from "../../library/instrument.ts";
import { readNotice } from "../../services/notice.ts";
import { transcript } from "../../services/transcript.ts";
import { viewOf } from "../access.ts";
import type { Action, Place } from "../message.ts";
import { linkToSource } from "../replies/answer-reply.ts";
import { say } from "../replies/reply.ts";
import { trailBefore, trailOf, visibleAnswers } from "../threads.ts";
import { type FileSending, here, type Outcome, type Visit } from "../visit.ts";

export async function exportCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  if (!/^(?:(?:this|the) )?(?:thread|conversation|chat)?$/i.test(args)) return undefined;
  const { db, message, platform } = visit;
  const trail = await trailBefore(db, message);
  if (trail.length === 0) return here(visit, say("There is nothing to export yet. Ask a question first."));
  if (platform.takesFiles(message.place)) return [await exported(visit, message.place, trail)];
  const direct = await platform.directPlace(message.sender, message.place);
  return [await exported(visit, direct, trail), ...here(visit, say("I have sent it to you in a direct message."))];
}

/** The file is made anew once the person agrees to take it, from what they may see by then. */
export async function takeExport(visit: Visit, accepted: Action): Promise<Outcome> {
  const [answerId = ""] = accepted.value.split(".");
  if (accepted.value !== (await ticketFor(visit, answerId))) {
    throw new PinciteError("forbidden", 'That file was not offered to you. Type "export" in the conversation.');
  }
  return [{ ...(await exported(visit, visit.message.place, await trailOf(visit.db, answerId))), accepted }];
}

/** It holds what may be shown where it is sent, which need not be all that the thread showed. */
async function exported(visit: Visit, place: Place, trail: readonly string[]): Promise<FileSending> {
  const { db, services } = visit;
  const { catalog } = await viewOf(services.library, place);
  const turns = await visibleAnswers(db, trail, catalog);
  if (turns.length === 0) {
    throw new PinciteError(
      "forbidden",
      "These answers rest on documents that are not available where the file would go.",
    );
  }
  const gap = turns.length < trail.length ? "Answers whose sources are not available here are left out. " : "";
  const text = transcript(
    turns,
    (source) => linkToSource({ links: services.links, catalog }, source),
    gap + (await readNotice(db, visit.language)),
  );
  return { place, file: { name: `pincite-${today()}.md`, text }, ticket: await ticketFor(visit, trail.at(-1) ?? "") };
}

async function ticketFor({ db, actor }: Visit, answerId: string): Promise<string> {
  const signer = createHmac("sha256", await generatedKey(db, "export-key"));
  return `${answerId}.${signer.update(`${actor} ${answerId}`).digest("hex")}`;
}
