import { type Command, InvalidArgumentError } from "commander";
import type { Environment } from "../../config/settings.ts";
import { parseDate } from "../../core/law/asked-dates.ts";
import { parseTags } from "../../core/library/details.ts";
import type { Filters } from "../../core/library/instrument.ts";
import type { LookupScope } from "../../core/library/lookup/locator.ts";
import { filtersOf } from "../../core/services/given-filters.ts";
import type { Application, LinkedLibrary } from "./application.ts";

/** What a file of commands is given. */
export type Cli = {
  /** Adds a command that takes --json. */
  command(usage: string, description: string, parent?: Command): Command;
  /** Builds the program, which is closed when the command ends. */
  open(overrides?: Environment): Promise<Application>;
  /** Opens only the library, which is closed when the command ends. */
  openLibrary(): Promise<LinkedLibrary>;
  /** Makes the exit code 1, for a command that has printed its own account of what failed. */
  fail(): void;
};

export type Json = { json?: boolean };

export type DateFlags = Json & { asOf?: string; language?: string };

export type FilterFlags = DateFlags & { in?: string[]; type?: string[]; tag?: string[]; year?: string };

/** For a flag that may be given more than once. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function date(value: string): string {
  return parseDate(value);
}

export function wholeNumber(value: string): number {
  if (!/^[1-9]\d{0,8}$/.test(value)) throw new InvalidArgumentError("Give a whole number from 1.");
  return Number(value);
}

export function withDateFlags(command: Command): Command {
  return command
    .option("--as-of <date>", "use the version in force on that date")
    .option("--language <code>", "use that translation, where there is one");
}

export function withFilterFlags(command: Command): Command {
  return command
    .option("--in <name>", "only this document; may be repeated", repeated)
    .option("--as-of <date>", "use the versions in force on that date")
    .option("--year <a..b>", "only documents dated in these years")
    .option("--type <type>", "only this type, such as guidance; may be repeated", repeated)
    .option("--tag <key=value>", "only documents with this tag; may be repeated", repeated);
}

export function filtersFrom(flags: FilterFlags): Filters {
  return filtersOf({ ...flags, tags: parseTags(flags.tag ?? []) });
}

export async function scopeFrom({ library }: LinkedLibrary, flags: FilterFlags): Promise<LookupScope> {
  return { library, catalog: await library.catalog(), filters: filtersFrom(flags), language: flags.language };
}
