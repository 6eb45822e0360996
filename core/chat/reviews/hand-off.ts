import { PinciteError } from "../../errors.ts";
import { chatPhrase } from "../../language/chat-languages.ts";
import { recordEvent } from "../../library/access/audit-trail.ts";
import { readKey } from "../../library/access/keys.ts";
import type { Db } from "../../library/database.ts";
import { type AnswerRecord, isVisible } from "../../services/answer-records.ts";
import { chatTables } from "../../services/chat-tables.ts";
import { viewOf } from "../access.ts";
import { markedPost } from "../marks.ts";
import { channelKey, type Place, type PlatformName } from "../message.ts";
import { answerBlocks } from "../replies/answer-reply.ts";
import { type Button, bold, quote, say, text } from "../replies/reply.ts";
import { here, type Outcome, type Visit } from "../visit.ts";
import { answerFields, keepFields } from "./form.ts";

export const reviewerKey = (platform: PlatformName): string => `chat-reviewer-${platform}`;

/** Where "Ask a person" goes on a platform. */
export async function readReviewer(db: Db, platform: PlatformName): Promise<Place | undefined> {
  const stored = await readKey(db, reviewerKey(platform));
  return stored && JSON.parse(stored);
}

export function requireUnshared(place: Place): Place {
  if (!place.shared) return place;
  const remedy = 'An admin can choose another with "reviewer".';
  throw new PinciteError(
    "forbidden",
    `Questions are not handed to a channel that another organisation is in. ${remedy}`,
  );
}

/** The button, once an admin has said where it goes. */
export async function askPersonButtons({ db, platform, language }: Visit, answerId: string): Promise<Button[]> {
  const isSet = await readReviewer(db, platform.name);
  return isSet ? [{ label: chatPhrase(language, "askPerson"), action: "ask-person", value: answerId }] : [];
}

/** Hands a question and its answer to the reviewer, as far as the reviewer's place may see them. */
export async function askPerson(visit: Visit, record: AnswerRecord): Promise<Outcome> {
  const { db, platform, message, services, actor, language } = visit;
  const reviewer = await readReviewer(db, platform.name);
  if (!reviewer) return here(visit, say('Nobody is set to take questions. An admin can set someone with "reviewer".'));
  const mark = `asked:${record.id}`;
  if (await markedPost(db, mark)) return here(visit, say(chatPhrase(language, "passedOnAlready")));

  const place = requireUnshared(await platform.refresh(reviewer));
  const { catalog } = await viewOf(services.library, place);
  const shown = isVisible(record, catalog);
  const url = message.place.directWith ? undefined : await platform.linkTo(message.place);
  const blocks = [
    text(
      { person: message.sender },
      " would like a person to look at this question",
      ...(url ? [" (", { text: "open the thread", url }, ")"] : []),
      ":",
    ),
    // A rewritten follow-up can repeat words of the sources, so it is shown only where they may be.
    quote(shown ? record.answer.question : record.question),
    text(bold(shown ? "My answer was:" : "My answer is left out: it rests on documents that are not used here.")),
    ...(shown ? answerBlocks({ links: services.links, catalog }, record) : []),
  ];
  await recordHandOff(visit, record.id, place);
  await recordEvent(db, { actor, action: "ask-person", subject: record.id });
  const cites = shown ? record.answer.sources.map(({ cite }) => cite) : [];
  const fields = [...answerFields("", cites), ...keepFields(shown ? record.answer.question : record.question)];
  const buttons: Button[] = [{ label: "Send my answer", action: "review", value: record.id }];
  return [
    { place, reply: { blocks, fields, buttons }, mark },
    ...here(visit, say(chatPhrase(language, shown ? "passedOn" : "passedOnAlone"))),
  ];
}

/** The reviewer's answer goes where Pincite's own was posted. */
async function recordHandOff({ db, message, actor }: Visit, answerId: string, reviewer: Place): Promise<void> {
  const turns = chatTables(db).selectFrom("chat_turns").select("place").where("answer_id", "=", answerId);
  const { place } = await turns.executeTakeFirstOrThrow();
  const row = {
    answer_id: answerId,
    channel: channelKey(reviewer),
    actor,
    asker: JSON.stringify(message.sender),
    place,
  };
  await chatTables(db)
    .insertInto("chat_hand_offs")
    .values(row)
    .onConflict((clash) => clash.column("answer_id").doUpdateSet(row))
    .execute();
}
