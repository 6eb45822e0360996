import { LABELLED_LINK } from "../../answering/context.ts";
import { PinciteError } from "../../errors.ts";
import { chatPhrase } from "../../language/chat-languages.ts";
import { shortened } from "../../language/shorten.ts";
import { slugOf } from "../../law/path.ts";
import type { Details } from "../../library/details.ts";
import { isAdmin, requireAdmin } from "../access.ts";
import type { Message } from "../message.ts";
import { code, type Reply, say } from "../replies/reply.ts";
import { DETAIL_KEYS, typedDetails } from "../typed-details.ts";
import { takeOptions } from "../typed-options.ts";
import { here, type Outcome, type UploadOrder, type Visit } from "../visit.ts";

/** As many as Slack's form takes, and as one message can report on. */
const MOST_ITEMS = 10;
/** Words that hand a file over: "Here is the new one". */
const COVERING_NOTE = /^(?:here|add (?:to|as)|attached|fyi|new|latest|updated|(?:is|are) (?:the|an?|our))\b/i;
const FILLER = /^(?:this|these|it|the|attached|files?|pdfs?|documents?|please)[.!]?$/i;

type TypedUpload = { asked: boolean; urls: string[]; words: string[]; options: [string, string][] };

function typedUpload(text: string): TypedUpload {
  const { rest, options } = takeOptions(text.replace(LABELLED_LINK, "$2"), (key) => DETAIL_KEYS.includes(key));
  const all = rest.split(/\s+/).filter(Boolean);
  const command = /^\/?(upload|add)[.:!]?$/i.exec(all[0] ?? "")?.[1]?.toLowerCase();
  const isUrl = (word: string): boolean => /^[a-z]+:\/\//i.test(word);
  // "add" is the terminal's name for it. It also opens everyday sentences, so it counts only with no other words.
  const asked =
    command === "upload" || (command === "add" && all.slice(1).every((word) => isUrl(word) || FILLER.test(word)));
  const others = all.slice(Number(asked)).filter((word) => !FILLER.test(word));
  return { asked, urls: others.filter(isUrl), words: others.filter((word) => !isUrl(word)), options };
}

export function isBareUpload({ text, files }: Message): boolean {
  return /^(?:upload|add)$/i.test(text.trim()) && !files?.length;
}

/**
 * A mention in a channel can come twice, first without its files and then with them. If the files would change what
 * is done, the second is no repeat: it runs too, and its reply takes the place of the first.
 */
export function awaitsFiles({ text, place, postId, edited }: Message): boolean {
  if (place.directWith || !postId || edited) return false;
  const { asked, urls, words } = typedUpload(text);
  return urls.length === 0 && (asked || words.length === 0);
}

export async function uploadCommand(visit: Visit, typed: string): Promise<Outcome | undefined> {
  const { chat, message } = visit;
  const { asked, urls, words, options } = typedUpload(typed);
  const files = message.files ?? [];
  const bare = words.length === 0;
  const isUpload =
    files.length > 0
      ? asked || bare || (await isCoveringNote(visit, words))
      : asked && !typed.trimEnd().endsWith("?") && (words.length <= 1 || urls.length > 0);
  if (!isUpload) return undefined;

  await requireAdmin(chat, message);
  if (files.length + urls.length === 0) return here(visit, howToUpload(visit));
  if (files.length + urls.length > MOST_ITEMS) {
    throw new PinciteError("too_large", `Upload at most ${MOST_ITEMS} files at a time, or use "pincite add".`);
  }
  // Unknown words are refused, not ignored: they might have named the collection for a confidential file.
  if ((asked || options.length > 0) && !bare) {
    throw new PinciteError(
      "usage",
      `I cannot place "${shortened(words.join(" "), 60)}". Give details as collection:legal or name:"AI Act".`,
    );
  }
  const details = typedDetails(options, message.fields);
  if (details.name && files.length + urls.length > 1) {
    throw new PinciteError(
      "usage",
      "Files with one name would replace each other. Upload them one by one, or give no name.",
    );
  }
  await requireCollection(visit, details);
  return startUpload(visit, { actor: visit.actor, files, urls: asked ? urls : [], details });
}

export async function startUpload(visit: Visit, order: UploadOrder): Promise<Outcome> {
  const { message } = visit;
  const reply = say("Received. It is waiting to be read…");
  if (!message.place.onlyFor) return [{ place: message.place, reply, upload: order }];
  // An ephemeral message cannot be edited to show progress, so the report goes to a direct message.
  const place = await visit.platform.directPlace(message.sender, message.place);
  return [{ place, reply, upload: order }, ...here(visit, say("I will report on the upload in a direct message."))];
}

/** "Here is the new one", from an admin in a direct message. "Check this contract" must not publish the contract. */
async function isCoveringNote({ chat, message, services }: Visit, words: string[]): Promise<boolean> {
  const note = words.join(" ");
  if (!message.place.directWith || !COVERING_NOTE.test(note) || /\?|\S:\S/.test(note)) return false;
  const { collections } = await services.library.catalog();
  const namesOne = collections.some(({ name }) => `-${slugOf(note)}-`.includes(`-${name}-`));
  return !namesOne && isAdmin(chat, message);
}

function howToUpload({ message, platform }: Visit): Reply {
  const missing = message.filesWithheld ? "No file reached me. " : "";
  return say(
    `${missing}${chatPhrase("en", platform.hints.uploading)} Or give an address: `,
    code('upload https://… name:"AI Act" type:regulation from:2024-08-01 url:https://… collection:legal'),
    ". All but the address is optional.",
  );
}

/** Refuses a mistyped or forgotten collection, which could put a confidential document where everyone can read it. */
async function requireCollection({ services, bound }: Visit, { collection }: Details): Promise<void> {
  const { collections } = await services.library.catalog();
  if (collection && !collections.some(({ name }) => name === collection)) {
    throw new PinciteError(
      "not_found",
      `There is no collection "${collection}". Make it with "collection create ${collection}".`,
    );
  }
  if (!collection && collections.some(({ name, restricted }) => restricted && bound.includes(name))) {
    throw new PinciteError(
      "usage",
      'This channel uses a restricted collection. Say where the file goes, with "upload collection:NAME".',
    );
  }
}
