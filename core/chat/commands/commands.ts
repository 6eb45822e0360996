import { LONGEST_QUESTION } from "../../services/inquiries.ts";
import type { Outcome, Visit } from "../visit.ts";
import { cite, compare } from "./cite-and-compare.ts";
import { collection, scope } from "./collections.ts";
import type { Command } from "./command.ts";
import { diff } from "./diff.ts";
import { edit } from "./edit.ts";
import { exportThread } from "./export.ts";
import { help, smallTalk } from "./help.ts";
import { list, search, status } from "./library.ts";
import { define, refs } from "./references.ts";
import { remove } from "./remove.ts";
import { notice, reviewer } from "./settings.ts";
import { show } from "./show.ts";
import { citedSource, sources, startAfresh } from "./thread.ts";
import { upload } from "./upload.ts";
import { alerts, unwatch, watch } from "./watch.ts";

const BY_WORD = new Map<string, Command>(
  Object.entries({
    help,
    list,
    show,
    search,
    sources,
    export: exportThread,
    new: startAfresh,
    refs,
    cite,
    compare,
    define,
    watch,
    unwatch,
    alerts,
    status,
    remove,
    edit,
    collection,
    collections: collection,
    scope,
    notice,
    reviewer,
  }),
);

/** These look at the whole message. */
const BY_PHRASE: Command[] = [upload, smallTalk, citedSource, diff];

/** Gives nothing if the message is a question. */
export async function runCommand(visit: Visit): Promise<Outcome | undefined> {
  const typed = visit.message.text
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^\/(?:pincite\b ?)?/i, "");
  if (visit.message.text.length > LONGEST_QUESTION)
    await visit.services.inquiries.admit(visit.actor, visit.message.text);
  for (const command of BY_PHRASE) {
    const outcome = await command(visit, typed);
    if (outcome) return outcome;
  }
  const [word = ""] = typed.split(" ", 1);
  return BY_WORD.get(word.toLowerCase().replace(/[.!?]$/, ""))?.(visit, typed.slice(word.length + 1));
}
