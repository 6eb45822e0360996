import { PinciteError } from "../errors.ts";
import type { Action, Attachment, Message, Place, PlatformName, Sender } from "./message.ts";
import type { Reply } from "./replies/reply.ts";

/** A message of ours. One that only its reader sees has no id, and cannot be changed. */
export type Posted = { place: Place; id?: string };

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
  /** Ends it as the first part of a reply, whose first paragraph starts with all that was streamed. */
  finish(part: Part, key: string): Promise<void>;
};

/**
 * The sending side of a chat platform. A `Part` is one message in the platform's own format. Each method tries once,
 * within a time limit, and throws a PinciteError that says whether and when to try again.
 */
export type Platform<Part = unknown> = {
  name: PlatformName;
  /** Sentences for `help` that differ between platforms. */
  hints: { asking: string; uploading: string };

  /** `home` is whether they belong to the workspace or tenant that installed the bot. */
  organisationOf(sender: Sender): Promise<{ id: string; home: boolean }>;
  /** Whether the platform itself, asked now, makes them an admin of that workspace. */
  isAdmin(sender: Sender): Promise<boolean>;
  /** Someone who was mentioned, with the id that they have when they write themselves. */
  identify(person: Sender, from: Place): Promise<Sender>;
  /** The place as it is now, for posting unasked. Throws `forbidden` if the bot cannot post there. */
  refresh(place: Place): Promise<Place>;
  /** A person's one-to-one chat with the bot. `from` is a place where they were seen. */
  directPlace(person: Sender, from: Place): Promise<Place>;
  linkTo(place: Place): Promise<string | undefined>;

  /** One or more messages, each within the platform's limits. The same reply always gives the same parts. */
  render(reply: Reply): Part[];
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
  /** Gives nothing where this place cannot be streamed to. */
  startStream(message: Message, words: string): Promise<Stream<Part> | undefined>;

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
