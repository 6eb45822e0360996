export type PlatformName = "slack" | "teams";

/** Where a message was written or is to go. It is plain JSON, and all that a worker needs to reach that place. */
export type Place = {
  platform: PlatformName;
  /** A channel or chat. It is the same for all of its threads. */
  channel: string;
  /** The first message of the thread. */
  thread?: string;
  /** Set in a one-to-one chat with the bot: the platform's id of the one person who reads it. */
  directWith?: string;
  /** Set for what only one person is to see, though it was asked where others are. */
  onlyFor?: Sender;
  /** People of another organisation are in this channel. Left out when that is not known. */
  shared?: boolean;
  /** The adapter's own addressing. */
  route?: Record<string, string>;
};

export type Sender = {
  /** A Slack member id or an Entra object id. */
  id: string;
  name?: string;
  /** Their workspace or tenant, when the message says. */
  organisation?: string;
  /** The id to send to, where that is another than `id`. */
  address?: string;
};

export type Attachment = { name: string; id?: string; url?: string };

export const ACTIONS = [
  "up",
  "down",
  "full-text",
  "related",
  "ask-person",
  "review",
  "approve-again",
  "remove",
  "cancel",
  "take-file",
  "undo",
  "held-add",
  "held-separate",
  "held-rename",
  "held-discard",
] as const;

export type ActionName = (typeof ACTIONS)[number];

/** A pressed button. Its value comes from the person's client, so it proves nothing. */
export type Action = {
  name: ActionName;
  value: string;
  /** The message that holds the button. */
  postId?: string;
  /** What was typed with a vote. */
  comment?: string;
  /** What was entered in the reply's form, by the fields' names. A ticked box is `TICKED`. */
  fields?: Record<string, string>;
  /** Where the platform wants a file that the person has agreed to take. */
  destination?: Record<string, string>;
};

/** Words that someone else wrote, or the bot. `postId` is set where they stand in the same channel. */
export type Said = { text: string; fromBot?: boolean; postId?: string };

/** Anything that a person does in chat: a message, a slash command, a filled form or a pressed button. */
export type Message = {
  /** The same for each delivery of it, and unique on its platform. */
  id: string;
  /** The platform's id of the written message, if it is one. */
  postId?: string;
  /** When it was written, in microseconds since 1970. */
  sentAt?: string;
  place: Place;
  sender: Sender;
  /** As typed, without the platform's markup or the mention of the bot. */
  text: string;
  /** A message that it forwards or quotes. */
  quoted?: Said;
  /** It is a new wording of the message `postId`. */
  edited?: true;
  /** It only says that the bot has been added to this place. */
  joined?: true;
  /** An app or a workflow posted it in the sender's name. */
  throughApp?: true;
  /** The language of the sender's client, where the message says: "es-ES". */
  locale?: string;
  /** The other people whom it mentions. */
  mentions?: Sender[];
  files?: Attachment[];
  /** It may have come with a file that the platform does not hand to bots here. */
  filesWithheld?: boolean;
  /** What was entered in the upload form, by the names that `upload` takes. */
  fields?: Record<string, string>;
  action?: Action;
};

/** Who someone is in the audit trail and in a collection's members. */
export function actorOf(platform: PlatformName, id: string): string {
  return `${platform}:${id}`;
}

/** Names a channel or chat across platforms. */
export function channelKey({ platform, channel }: Place): string {
  return `${platform}:${channel}`;
}
