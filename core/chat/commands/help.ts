import { chatPhrase, chatPhraseParts } from "../../language/chat-languages.ts";
import type { ChatPhrase } from "../../language/en/chat-phrases.ts";
import { isAdmin } from "../access.ts";
import { bold, code, lines, type Paragraph, type Reply, text } from "../replies/reply.ts";
import { here, type Outcome, type Visit } from "../visit.ts";

const FOR_ALL: Record<string, ChatPhrase> = {
  list: "helpList",
  "show GDPR Article 33": "helpShow",
  "search breach notification": "helpSearch",
  "define personal data": "helpDefine",
  "refs GDPR Article 33": "helpRefs",
  "diff AI Act": "helpDiff",
  "watch AI Act": "helpWatch",
  sources: "helpSources",
  export: "helpExport",
  new: "helpNew",
};

const FOR_ADMINS: Record<string, ChatPhrase> = {
  "upload https://… name:GDPR from:2018-05-25": "helpUpload",
  "edit GDPR status:repealed": "helpEdit",
  "undo GDPR": "helpUndo",
  held: "helpHeld",
  "remove GDPR": "helpRemove",
  status: "helpStatus",
  collection: "helpCollection",
  "scope legal, general": "helpScope",
  "reviewer here": "helpReviewer",
  approved: "helpApproved",
  "notice set …": "helpNotice",
  "alerts off": "helpAlerts",
};

const FILTERS = "in:GDPR type:guidance jurisdiction:EU year:2020..2024 as-of:2023-01-01";

export async function helpCommand(visit: Visit, args = ""): Promise<Outcome | undefined> {
  return /^(?:me|please|commands)?[.!?]?$/i.test(args) ? here(visit, await helpReply(visit)) : undefined;
}

export async function helpReply(visit: Visit): Promise<Reply> {
  const { chat, message, platform, language } = visit;
  const table = (commands: Record<string, ChatPhrase>): Paragraph =>
    lines(Object.entries(commands).map(([example, meaning]) => [code(example), ` – ${chatPhrase(language, meaning)}`]));
  const blocks = [introduction(visit), text(...chatPhraseParts(language, "narrowing", code(FILTERS))), table(FOR_ALL)];
  if (await isAdmin(chat, message)) {
    const uploading = chatPhrase(language, platform.hints.uploading);
    blocks.push(text(bold(chatPhrase(language, "forAdmins")), ` ${uploading}`), table(FOR_ADMINS));
  }
  return { blocks };
}

export function introduction({ catalog, platform, language }: Visit): Paragraph {
  const intro = chatPhrase(language, "intro", documentCount(catalog.instruments.length, language));
  return text([intro, chatPhrase(language, platform.hints.asking), chatPhrase(language, "followUps")].join(" "));
}

export function documentCount(count: number, language: string): string {
  return count === 1
    ? chatPhrase(language, "oneDocument")
    : chatPhrase(language, "documents", count.toLocaleString(language));
}
