import type { Router } from "express";
import type { Inbox } from "../core/chat/inbox.ts";
import type { Place } from "../core/chat/message.ts";
import type { Platform } from "../core/chat/platform.ts";

/** Mount `router` at the root, before any body parser: signatures are checked on the raw body. */
export type Listener = {
  router?: Router;
  /** False while the platform is known to be out of reach, or to refuse the bot. */
  isWell(): boolean | Promise<boolean>;
  stop(): Promise<void>;
};

/** A chat platform's adapter. A worker uses only `platform`. */
export type ChatBot = {
  platform: Platform;
  listen(inbox: Inbox): Promise<Listener>;
  /**
   * Tries the credentials, at `troubled` if a reply has failed there. Gives a line that says what works, or throws a
   * PinciteError that says what to fix.
   */
  check(troubled?: Place): Promise<string>;
};
