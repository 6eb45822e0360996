import { PinciteError } from "../errors.ts";
import type { ChatPhrase } from "../language/en/chat-phrases.ts";
import type { Action, Attachment, Message, Place, PlatformName, Said, Sender } from "./message.ts";
import type { Reply } from "./replies/reply.ts";

/** A message of ours. One that only its reader sees has no id, and cannot be changed. */
export type Posted = {
  place: Place;
  id?: string;
  /** It can be taken back, but no other reply may be put in it. */
  fixed?: true;
};

export type TextFile = { name: string; text: string };

/** How to fetch an attachment. `headers` is asked again at each redirect. */
export type FileRequest = {
  url: string;
  headers?: (url: URL) => Record<string, string>;
  /** The platform's own hosts, which may be on a private network. */
  ownHosts: string[];
};

/** A reply that grows as its claims are checked. */
export type Stream<Part = unknown> = {
  posted: Posted;
  append(words: string): Promise<void>;
  /**
   * Ends it as the first part of a reply, whose first paragraph starts with all that was streamed. Gives the further
   * post, if the rest of that part needed one.
   */
  finish(part: Part, key: string): Promise<Posted | undefined>;
};

/** What a call on a stream throws once the reader has pressed Stop. */
export class Stopped extends PinciteError {
  constructor() {
    super("forbidden", "The reader stopped the reply.");
  }
}

/** The earlier messages of a thread, oldest first, or the permission without which they cannot be read. */
export type Thread = { said: Said[] } | { lacks: string };

/**
 * The sending side of a chat platform. A `Part` is one message in the platform's own format. Each method tries once,
 * within a time limit, and throws a PinciteError that says whether and when to try again.
 */
export type Platform<Part = unknown> = {
  name: PlatformName;
  /** Sentences for `help` that differ between platforms. */
  hints: { asking: ChatPhrase; uploading: ChatPhrase };
  /** It shows a reply's suggested questions. */
  suggests?: true;

  /** `home` is whether they belong to the organisation that installed the bot. `id` is empty when that is in doubt. */
  organisationOf(sender: Sender, from: Place): Promise<{ id: string; home: boolean }>;
  /** The language of their client, for a platform whose messages do not say. */
  localeOf?(sender: Sender): Promise<string | undefined>;
  /** Whether the platform itself, asked now, makes them an admin of that workspace. */
  isAdmin(sender: Sender): Promise<boolean>;
  /** Someone who was mentioned, with their name and the id that they have when they write themselves. */
  identify(person: Sender, from: Place): Promise<Sender>;
  /** The place as it is now, for posting unasked. Throws `forbidden` if the bot cannot post there. */
  refresh(place: Place): Promise<Place>;
  /** A person's one-to-one chat with the bot. `from` is a place where they were seen. */
  directPlace(person: Sender, from: Place): Promise<Place>;
  linkTo(place: Place): Promise<string | undefined>;
  /** Reads the thread that a message is in, up to that message, and nothing else. */
  threadBefore(message: Message): Promise<Thread>;

  /** One or more messages, each within the platform's limits. The same reply and place always give the same parts. */
  render(reply: Reply, place?: Place): Part[];
  /** `key` is unique to this part of this reply, and is what `find` looks for. */
  post(place: Place, part: Part, key: string): Promise<Posted>;
  /**
   * Looks for a post that may have been sent before a crash or a time-out. Left out by a platform that does not let
   * bots read back.
   */
  find?(place: Place, key: string, since: Date): Promise<Posted | undefined>;
  edit(posted: Posted, part: Part): Promise<void>;
  /** Takes back a message of ours, even one that is still streaming. */
  withdraw(posted: Posted): Promise<void>;
  /** Whether `showWork` has any effect there. */
  showsWork(place: Place): boolean;
  /** Shows that a message has been seen and is being worked on. */
  showWork(message: Message): Promise<void>;
  /** Takes that sign away, where it does not go by itself. It is safe to repeat. */
  endWork?(message: Message): Promise<void>;
  /** Gives nothing where this place cannot be streamed to. */
  startStream(message: Message, words: string): Promise<Stream<Part> | undefined>;

  /** Fills in the name and address of an attachment that came with only its id. */
  describeFile?(file: Attachment): Promise<Attachment>;
  fileRequest(file: Attachment, from: Place): Promise<FileRequest>;
  /** An attachment can be fetched only for a short while after it is sent. */
  fileLinksExpire?: true;
  takesFiles(place: Place): boolean;
  /** A platform that must ask the person first offers the file, and `ticket` comes back in a "take-file" action. */
  sendFile(place: Place, file: TextFile, ticket: string, accepted?: Action): Promise<void>;
};

/**
 * For `catch`, where the caller has a fallback: a permanent refusal gives `undefined`, and other errors are rethrown.
 */
export function unlessRefused(error: unknown): undefined {
  if (error instanceof PinciteError && !error.retry) return undefined;
  throw error;
}
