import type { Settings } from "../../config/settings.ts";
import type { Tokens } from "../../core/library/access/tokens.ts";
import type { OnMissing } from "../../core/library/storage/open-database.ts";
import type { Models } from "../../core/models/open-models.ts";
import type { Services } from "../../core/services/services.ts";

/** One of `doctor`'s checks. It returns a line that says what works, or throws an error that says what to fix. */
export type Probe = {
  name: string;
  /** Loads a large SDK. That stops the process for seconds, so it is done before any check's time starts to count. */
  load?(): Promise<unknown>;
  run(): Promise<string>;
};

/** The whole program, built from the settings. Nothing runs in the background until it is told to. */
export type Application = Services & {
  settings: Settings;
  tokens: Tokens;
  models: Models;
  /** Where people reach `serve`. */
  url(): string;
  /** Starts taking jobs. With a port, it serves health checks and metrics there. */
  work(port?: number): Promise<void>;
  /** Starts the bots and the web server. */
  serve(): Promise<void>;
  /** The checks of the queue, the index and the chat platforms. */
  trials(): Probe[];
  /** Waits for running work to finish, then closes every connection. */
  close(): Promise<void>;
};

/** The part of the program that a look-up needs, which loads much sooner than the whole. */
export type LinkedLibrary = Pick<Application, "library" | "links" | "close">;

/** How the command line builds the program, or a part of it, from the settings. */
export type Openers = {
  library(settings: Settings, onMissing?: OnMissing): Promise<LinkedLibrary>;
  application(settings: Settings, onMissing?: OnMissing): Promise<Application>;
};
