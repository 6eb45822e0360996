import { loadApprovals } from "../../answering/approved/approvals.ts";
import { wholeSources } from "../../answering/approved/whole-sources.ts";
import { PinciteError } from "../../errors.ts";
import { chatPhraseParts } from "../../language/chat-languages.ts";
import { shortened } from "../../language/shorten.ts";
import { recordEvent } from "../../library/access/audit-trail.ts";
import type { Catalog } from "../../library/catalog.ts";
import { sha256 } from "../../library/ids.ts";
import { citeOf, pathOf } from "../../library/lookup/locator.ts";
import { loadAnswer } from "../../services/answer-records.ts";
import { keepApproved } from "../../services/approved-answers.ts";
import { chatTables } from "../../services/chat-tables.ts";
import { isOverheard, viewOf } from "../access.ts";
import { languageOfWords } from "../conversation/language.ts";
import { markedPost } from "../marks.ts";
import { type Action, channelKey, type Place, type Sender } from "../message.ts";
import { unlessRefused } from "../platform.ts";
import { sourceCardOf } from "../replies/answer-reply.ts";
import { scopeOfVisit } from "../replies/provision-reply.ts";
import { type Inline, quote, say, text } from "../replies/reply.ts";
import { withoutResponseUrl } from "../threads.ts";
import { here, insteadOf, type Outcome, privatePlace, type Visit } from "../visit.ts";
import { keptQuestion, type Review, readReview, unsent } from "./form.ts";

/** How a reviewer is reached later: who they are, and where they answered. */
export type Contact = { person: Sender; place: Place };

/** Short enough to type in `approved retire`. */
const ID_LENGTH = 10;

/** Sends a reviewer's answer to the asker, and keeps it if they wish. Anyone who reads the hand-off may answer it. */
export async function takeReview(visit: Visit, { value: answerId, fields }: Action): Promise<Outcome> {
  const { db, message, services, actor, platform } = visit;
  const handOffs = chatTables(db).selectFrom("chat_hand_offs").selectAll().where("answer_id", "=", answerId);
  const handOff = await handOffs.where("channel", "=", channelKey(message.place)).executeTakeFirst();
  const record = handOff && (await loadAnswer(db, answerId));
  if (!record) throw new PinciteError("not_found", "That question is no longer kept, or was not handed to this place.");
  const contact = await reviewerOf(visit);
  const review = await readReview(scopeOfVisit(visit), fields);
  const kept = keptQuestion(fields);

  const asker: Sender = JSON.parse(handOff.asker);
  const { place, catalog } = await audienceOf(visit, JSON.parse(handOff.place), asker);
  const hidden = review.locators.find(({ edition }) => !catalog.edition(edition.version.id));
  if (hidden) throw unsent(`${citeOf(hidden)} may not be shown where the question was asked.`);
  if (kept) await keep(visit, contact, kept, review, answerId);
  const keeping = kept ? ` It is kept as the approved answer to “${kept}”.` : "";
  const mark = `reviewed:${fingerprint(answerId, review)}`;
  if (await markedPost(db, mark)) return here(visit, say(`That answer has been sent already.${keeping}`));

  const language = (await languageOfWords(record.question)) ?? "en";
  const scope = { library: services.library, catalog, filters: {} };
  const sources = await wholeSources({ scope, links: services.links }, review.locators);
  const about: Inline[] = [{ person: asker }, { person: contact.person }, shortened(record.question, 200)];
  const blocks = [
    text(...chatPhraseParts(language, "personAnswers", ...about)),
    text(review.text),
    ...sources.map((source) => sourceCardOf({ links: services.links, catalog, language }, source)),
  ];
  const detail = { answer: review.text, cites: sources.map(({ cite }) => cite) };
  await recordEvent(db, { actor, action: "review", subject: answerId, detail });
  // Colleagues of the reviewer see that the question has been dealt with.
  const done = [
    text({ person: contact.person }, " has answered ", { person: asker }, `.${keeping}`),
    quote(review.text),
  ];
  // Another organisation may have joined them since the hand-off.
  const desk = await platform.refresh(contact.place).catch(unlessRefused);
  return [
    { place, reply: { blocks }, mark },
    { place: desk && !desk.shared ? desk : privatePlace(message), reply: { blocks: done } },
  ];
}

/** The reviewer of a withheld answer confirms or corrects it for the new text. */
export async function approveAgain(visit: Visit, action: Action): Promise<Outcome> {
  const [old] = await loadApprovals(visit.db, { id: action.value });
  if (old?.actor !== visit.actor)
    throw new PinciteError("forbidden", "Only its own reviewer can approve an answer again.");
  const review = await readReview(scopeOfVisit(visit), action.fields);
  const isDone = (await loadApprovals(visit.db, { id: approvalId(old.id, old.question, review) })).length > 0;
  if (old.retiredAt && !isDone) throw new PinciteError("not_found", "That answer has been retired or replaced since.");
  await keep(visit, await reviewerOf(visit), old.question, review, old.id);
  const blocks = [text(`The answer to “${old.question}” is approved again:`), quote(review.text)];
  return insteadOf(action, here(visit, { blocks }));
}

/** `origin` is the id of the answer or the approval that it comes from. */
function keep(visit: Visit, contact: Contact, question: string, review: Review, origin: string): Promise<void> {
  const { person } = contact;
  const by = { actor: visit.actor, reviewer: person.name ?? person.id, contact };
  const id = approvalId(origin, question, review);
  return keepApproved(visit.services.library, { id, question, ...review, ...by, replaces: origin });
}

async function reviewerOf({ platform, message }: Visit): Promise<Contact> {
  const { sender, place } = message;
  if (!(await platform.organisationOf(sender, place)).home) {
    throw new PinciteError("forbidden", "Only people of the organisation that installed me can answer as a reviewer.");
  }
  const person = sender.name ? sender : await platform.identify(sender, place);
  return { person, place: { ...withoutResponseUrl(place), onlyFor: undefined } };
}

/** The asker's thread, as it is now. Where that is not theirs to use, or no longer ours, their direct messages. */
async function audienceOf(visit: Visit, asked: Place, asker: Sender): Promise<{ place: Place; catalog: Catalog }> {
  const { platform, services } = visit;
  const thread = asked.onlyFor ? undefined : await platform.refresh(asked).catch(unlessRefused);
  const view = thread && (await viewOf(services.library, thread));
  if (thread && view && !isOverheard(thread, view)) return { place: thread, catalog: view.catalog };
  const place = await platform.directPlace(asker, asked);
  return { place, catalog: (await viewOf(services.library, place)).catalog };
}

/** The same for a second press of the button, and for a second attempt at its job. */
function fingerprint(origin: string, { text: words, locators }: Review): string {
  return sha256(JSON.stringify([origin, words, locators.map((each) => [pathOf(each), each.edition.version.id])]));
}

function approvalId(origin: string, question: string, review: Review): string {
  return fingerprint(`${origin} ${question}`, review).slice(0, ID_LENGTH);
}
