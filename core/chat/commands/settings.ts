import { PinciteError } from "../../errors.ts";
import { recordEvent } from "../../library/access/audit-trail.ts";
import { writeKey } from "../../library/access/keys.ts";
import { NOTICE_KEY, readNotice } from "../../services/notice.ts";
import { requireAdmin } from "../access.ts";
import type { Place } from "../message.ts";
import { quote, say, text } from "../replies/reply.ts";
import { readReviewer, requireUnshared, reviewerKey } from "../reviews/hand-off.ts";
import { here, lastingPlace, type Outcome, type Visit } from "../visit.ts";

const LONGEST_NOTICE = 300;

export async function noticeCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  // "Notice set out in Article 2…" is a question.
  const [matched, wording] = /^(?:set (?!(?:out|forth|down|by|in|under|for|at) )(.+[^?])|reset|)$/i.exec(args) ?? [];
  if (matched === undefined) return undefined;
  if (args) {
    await requireAdmin(visit.chat, visit.message);
    if (wording && wording.length > LONGEST_NOTICE) {
      throw new PinciteError("too_large", `The notice is over ${LONGEST_NOTICE} characters. Shorten it.`);
    }
    await saveSetting(visit, "notice", NOTICE_KEY, wording, wording);
  }
  return here(visit, { blocks: [text("Each answer ends with:"), quote(await readNotice(visit.db))] });
}

export async function reviewerCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const { chat, message, platform, db } = visit;
  const [person] = args.startsWith("@") ? (message.mentions ?? []) : [];
  const word = args.toLowerCase();
  if (!person && !["", "here", "off"].includes(word)) return undefined;
  await requireAdmin(chat, message);
  if (args) {
    let place: Place | undefined;
    if (person) {
      const known = await platform.identify(person, message.place);
      if (!(await platform.organisationOf(known, message.place)).home) {
        throw new PinciteError("forbidden", "The reviewer must belong to this organisation. Choose someone else.");
      }
      place = await platform.directPlace(known, message.place);
    } else if (word === "here") place = requireUnshared(await lastingPlace(visit));
    await saveSetting(visit, "reviewer", reviewerKey(platform.name), place && JSON.stringify(place), place?.channel);
  }
  const set = await readReviewer(db, platform.name);
  if (!set)
    return here(
      visit,
      say('Answers have no "Ask a person" button. Type "reviewer here" or "reviewer @name" to add it.'),
    );
  const channel = set.channel === message.place.channel ? "this channel" : "another channel";
  const whom = set.directWith ? { person: { id: set.directWith, name: person?.name } } : channel;
  return here(visit, say('"Ask a person" hands the question and the answer to ', whom, "."));
}

function saveSetting(
  { db, actor }: Visit,
  action: string,
  key: string,
  value?: string,
  subject?: string,
): Promise<void> {
  return db.transaction().execute(async (trx) => {
    await writeKey(trx, key, value);
    await recordEvent(trx, { actor, action, subject });
  });
}
