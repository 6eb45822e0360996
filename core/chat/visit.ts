import type { Claim } from "../answering/answer.ts";
import type { Upload } from "../intake/upload.ts";
import type { Catalog } from "../library/catalog.ts";
import type { Db } from "../library/database.ts";
import type { Details } from "../library/details.ts";
import type { Services } from "../services/services.ts";
import type { KeptAttachment } from "./attachments.ts";
import type { Chat } from "./chat.ts";
import type { EarlierReply, ReplyTo } from "./conversation/edits.ts";
import type { Action, Message, Place } from "./message.ts";
import type { Platform, Posted, TextFile } from "./platform.ts";
import type { Reply } from "./replies/reply.ts";
import { type Turn, withoutResponseUrl } from "./threads.ts";

/** One message being dealt with. */
export type Visit = {
  /** The same for each attempt at this message. */
  id: string;
  chat: Chat;
  services: Services;
  db: Db;
  platform: Platform;
  /** Its place is where the reply is to go. */
  message: Message;
  actor: string;
  /** What may be shown there. */
  catalog: Catalog;
  /** The collections that the channel is bound to. */
  bound: string[];
  /** The asker's, as far as it can be told. */
  language: string;
  /** The reply that this one takes the place of, since the message was edited. */
  replaced?: EarlierReply;
  onClaim(claim: Claim): void;
  onWait(seconds: number): void;
};

export type UploadOrder = {
  actor: string;
  files: KeptAttachment[];
  urls: string[];
  details: Details;
  /** Set for a file that was held, and that an admin has confirmed. */
  held?: Pick<Upload, "confirmed" | "sourceUrl">;
};

/** A reply to post, and what follows once it is there. */
export type Posting = {
  place: Place;
  reply: Reply;
  /** An earlier post to turn into this one. */
  replaces?: Posted;
  /** The posts that followed that one. They become this reply's later parts, or are taken back. */
  replacesLater?: Posted[];
  /** Remembers its posts as the reply to a message that may yet be edited. */
  replyTo?: ReplyTo;
  /** Remembers the post under this key. See marks.ts. */
  mark?: string;
  turn?: Turn;
  /** An upload to start, which reports in this post. */
  upload?: UploadOrder;
};

export type FileSending = { place: Place; file: TextFile; ticket: string; accepted?: Action };

/** What is to be sent, in order. It is plain JSON, so that a later attempt sends the very same. */
export type Outcome = (Posting | FileSending)[];

export function here({ message }: Visit, reply: Reply): Outcome {
  return [{ place: message.place, reply }];
}

/** The first reply takes the pressed buttons' place, so that nobody presses them again. */
export function insteadOf({ postId }: Action, outcome: Outcome): Outcome {
  return outcome.map((item, at) => (at === 0 ? { ...item, replaces: { place: item.place, id: postId } } : item));
}

/** Where only the sender sees a reply. A private reply cannot start a thread, and would be lost in one not yet started. */
export function privatePlace({ place, sender, postId }: Message): Place {
  if (place.directWith) return place;
  return { ...place, onlyFor: sender, thread: place.thread === postId ? undefined : place.thread };
}

/** For what the others in a channel should not read. */
export function privately({ message }: Visit, reply: Reply): Outcome {
  return [{ place: privatePlace(message), reply }];
}

/** The channel itself or the person's own chat with the bot, as a place to post to later. */
export function lastingPlace({ message: { place, sender }, platform }: Visit): Promise<Place> {
  if (place.directWith) return platform.directPlace(sender, place);
  const { route } = withoutResponseUrl(place);
  return platform.refresh({ platform: place.platform, channel: place.channel, shared: place.shared, route });
}
