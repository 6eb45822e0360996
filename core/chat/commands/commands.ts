import { LONGEST_QUESTION } from "../../services/inquiries.ts";
import type { Outcome, Visit } from "../visit.ts";
import { approvedCommand } from "./approved.ts";
import { citeCommand, compareCommand } from "./cite-and-compare.ts";
import { collectionCommand, scopeCommand } from "./collections.ts";
import type { Command } from "./command.ts";
import { diffCommand } from "./diff.ts";
import { editCommand } from "./edit.ts";
import { exportCommand } from "./export.ts";
import { heldCommand } from "./held.ts";
import { helpCommand } from "./help.ts";
import { listCommand, searchCommand, statusCommand } from "./library.ts";
import { defineCommand, refsCommand } from "./references.ts";
import { removeCommand } from "./remove.ts";
import { noticeCommand, reviewerCommand } from "./settings.ts";
import { showCommand } from "./show.ts";
import { citedSource, newCommand, sourcesCommand } from "./thread.ts";
import { undoCommand } from "./undo.ts";
import { uploadCommand } from "./upload.ts";
import { alertsCommand, unwatchCommand, watchCommand } from "./watch.ts";

const BY_WORD = new Map<string, Command>(
  Object.entries({
    help: helpCommand,
    list: listCommand,
    show: showCommand,
    search: searchCommand,
    sources: sourcesCommand,
    export: exportCommand,
    new: newCommand,
    refs: refsCommand,
    cite: citeCommand,
    passage: citeCommand,
    compare: compareCommand,
    define: defineCommand,
    watch: watchCommand,
    unwatch: unwatchCommand,
    alerts: alertsCommand,
    status: statusCommand,
    remove: removeCommand,
    undo: undoCommand,
    held: heldCommand,
    edit: editCommand,
    collection: collectionCommand,
    collections: collectionCommand,
    scope: scopeCommand,
    notice: noticeCommand,
    reviewer: reviewerCommand,
    approved: approvedCommand,
  }),
);

/** These look at the whole message. */
const BY_PHRASE: Command[] = [uploadCommand, citedSource, diffCommand];

/** The message on one line, without the slash that people put before a command. */
function typedCommand(text: string): { typed: string; word: string } {
  const typed = text
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^\/(?:pincite\b ?)?/i, "");
  return { typed, word: typed.split(" ", 1)[0] ?? "" };
}

function commandOf(word: string): Command | undefined {
  return BY_WORD.get(word.toLowerCase().replace(/[.!?]$/, ""));
}

/** A command's word is English whoever types it, so it says nothing of their language. */
export function opensWithCommand(text: string): boolean {
  const { word } = typedCommand(text);
  return commandOf(word) !== undefined || /^(?:upload|diff)$/i.test(word);
}

/** Gives nothing if the message is no command. */
export async function runCommand(visit: Visit): Promise<Outcome | undefined> {
  const { typed, word } = typedCommand(visit.message.text);
  if (visit.message.text.length > LONGEST_QUESTION)
    await visit.services.inquiries.admit(visit.actor, visit.message.text);
  for (const command of BY_PHRASE) {
    const outcome = await command(visit, typed);
    if (outcome) return outcome;
  }
  return commandOf(word)?.(visit, typed.slice(word.length + 1));
}
