import { loadApprovals } from "../../answering/approved/approvals.ts";
import { type Lapse, lapseText, standingOf } from "../../answering/approved/standing.ts";
import type { Catalog } from "../../library/catalog.ts";
import { sha256 } from "../../library/ids.ts";
import { versionOn } from "../../library/instrument.ts";
import { changesTo } from "../../library/lookup/changes.ts";
import { isListedIn } from "../../services/approved-answers.ts";
import type { Services } from "../../services/services.ts";
import { viewOf } from "../access.ts";
import { type Chat, platformOf } from "../chat.ts";
import { markedPost } from "../marks.ts";
import { linkInto } from "../replies/answer-reply.ts";
import { changeBlocks, REDLINE_KEY } from "../replies/redline-reply.ts";
import { type Button, bold, type ReplyBlock, say, text } from "../replies/reply.ts";
import type { Outcome } from "../visit.ts";
import { answerFields } from "./form.ts";
import type { Contact } from "./review.ts";

export const WITHHELD_JOB = "chat-withheld-answer";

export type WithheldAlert = { id: string };

const CHANGES_SHOWN = 3;

/** Queues a note for the reviewer of each approved answer that has been withheld since they were last told. */
export async function queueWithheldNotes({ library, jobs }: Services): Promise<void> {
  const approvals = (await loadApprovals(library.db)).filter(({ contact }) => contact);
  if (approvals.length === 0) return;
  const catalog = await library.catalog();
  for (const { id, sources } of approvals) {
    const { lapses } = await standingOf(library, catalog, sources);
    const key = markOf(id, lapses);
    if (lapses.length === 0 || (await markedPost(library.db, key))) continue;
    const payload: WithheldAlert = { id };
    await jobs.submit({ queue: "notify", type: WITHHELD_JOB, key, payload });
  }
}

/** It goes to the reviewer's direct messages, and shows only what they may see there. */
export async function withheldNote(chat: Chat, { id }: WithheldAlert): Promise<Outcome> {
  const { library } = chat.services;
  const [approval] = await loadApprovals(library.db, { id });
  if (!approval?.contact || approval.retiredAt) return [];
  const whole = await library.catalog();
  const { lapses } = await standingOf(library, whole, approval.sources);
  const mark = markOf(id, lapses);
  if (lapses.length === 0 || (await markedPost(library.db, mark))) return [];

  const { person, place: answeredIn } = approval.contact as Contact;
  const place = await platformOf(chat, answeredIn).directPlace(person, answeredIn);
  const { catalog } = await viewOf(library, place);
  const heading = bold("An answer that you approved is withheld.");
  if (!isListedIn(approval, catalog, whole)) {
    const rest = ` What it cites has changed, and may not be shown here. Its id is ${id}: ask an admin to look at it.`;
    return [{ place, reply: say(heading, rest), mark }];
  }
  const why = `${lapses.map(lapseText).join("; ")}. Nobody is shown it until you approve it again.`;
  const blocks = [
    text(heading, ` It answers “${approval.question}”. ${why}`),
    ...(await redlines(chat, catalog, lapses)),
  ];
  const fields = answerFields(
    approval.text,
    approval.sources.map(({ cite }) => cite),
  );
  const buttons: Button[] = [{ label: "Approve it again", action: "approve-again", value: id }];
  return [{ place, reply: { blocks, fields, buttons }, mark }];
}

async function redlines({ services }: Chat, catalog: Catalog, lapses: readonly Lapse[]): Promise<ReplyBlock[]> {
  const changes: ReplyBlock[][] = [];
  for (const { source, why } of lapses) {
    const cited = catalog.edition(source.versionId);
    const version = cited && versionOn(cited.instrument, undefined, cited.version.language);
    if (why !== "changed" || !cited || !version) continue;
    const { readingId, path } = source;
    for (const change of await changesTo(services.library, readingId, [path], { ...cited, version })) {
      const url = linkInto(services.links, cited, change.before, { readingId, redlineTo: version.id });
      changes.push(changeBlocks(change, url));
    }
  }
  return changes.length > 0 ? [...changes.slice(0, CHANGES_SHOWN).flat(), REDLINE_KEY] : [];
}

function markOf(id: string, lapses: readonly Lapse[]): string {
  return `${WITHHELD_JOB}:${id}:${sha256(JSON.stringify(lapses.map(lapseText)))}`;
}
