import { viewOf } from "../core/chat/access.ts";
import type { Chat } from "../core/chat/chat.ts";
import { heldReply } from "../core/chat/commands/held.ts";
import { undoButton } from "../core/chat/commands/undo.ts";
import type { UploadJob } from "../core/chat/delivery.ts";
import { linkInto } from "../core/chat/replies/answer-reply.ts";
import { bold, code, type Inline, lines, type Paragraph, type Reply } from "../core/chat/replies/reply.ts";
import { verdictText } from "../core/intake/added.ts";
import { type Failure, type HeldResult, type InnerResult, totalsOf } from "../core/intake/inner-uploads.ts";
import type { Added } from "../core/intake/upload.ts";
import { shortened } from "../core/language/shorten.ts";
import { DEFAULT_COLLECTION } from "../core/library/instrument.ts";
import type { RunningJob } from "../core/library/jobs/job.ts";

/** What is said of one file or address. A message has one row of buttons, so they depend on what else it reports. */
export type FileReport = Paragraph & {
  /** The whole message, if this is all that there is to report. */
  alone?: Reply;
  /** Otherwise, a message to follow for each document that is held. */
  questions?: Reply[];
};

type Result = InnerResult<Added | HeldResult>;

type DocumentReport = { rows: Inline[][]; alone?: Reply; question?: Reply };

/** With ten files, the report still fits one message. */
const WARNINGS_SHOWN = 4;
/** Of an archive, so that its report fills a few messages at most. Those that failed or have warnings go first. */
const DOCUMENTS_SHOWN = 50;
const LONGEST_LINE = 220;
/** Shown in a channel in place of a conflict's own message, which may name a restricted document. */
const CLASH = "It clashes with what is in the library. Send it in a direct message to see how.";

export function refusalLine(
  job: RunningJob,
  name: string,
  { code, message }: Pick<Failure, "code" | "message">,
): Inline[] {
  const isPrivate = code === "conflict" && !(job.payload as UploadJob).progress.place.directWith;
  return [bold(`${name} was not added.`), ` ${shortened(isPrivate ? CLASH : message, 2 * LONGEST_LINE)}`];
}

/** The report on one file or address, with a line for each document that it holds. */
export async function reportOn(chat: Chat, job: RunningJob, name: string, results: Result[]): Promise<FileReport> {
  const needsCare = (result: Result): number =>
    result.outcome === "failed" || result.outcome === "held" ? 2 : Number(result.warnings.length > 0);
  const shown = new Set(results.toSorted((a, b) => needsCare(b) - needsCare(a)).slice(0, DOCUMENTS_SHOWN));
  const rows: Inline[][] = results.length > 1 ? [[bold(name), `: ${totalsOf(results)}.`]] : [];
  const documents: DocumentReport[] = [];
  for (const result of results.filter((each) => shown.has(each)))
    documents.push(await documentReport(chat, job, result.path ? shortened(result.path, 100) : name, result));
  rows.push(...documents.flatMap((document) => document.rows));
  if (results.length > shown.size)
    rows.push([`And ${results.length - shown.size} more. "list" shows all that were added.`]);
  const alone = results.length === 1 ? documents[0]?.alone : undefined;
  return { ...lines(rows), alone, questions: documents.flatMap(({ question }) => question ?? []) };
}

async function documentReport(chat: Chat, job: RunningJob, name: string, result: Result): Promise<DocumentReport> {
  if (result.outcome === "failed") return { rows: [refusalLine(job, name, result)] };
  if (result.outcome !== "held") return addedReport(chat, job, name, result);
  const { place } = (job.payload as UploadJob).progress;
  const { catalog } = await viewOf(chat.services.library, place);
  const waits = bold(`${name} has not been added yet.`);
  if (!place.directWith && !catalog.instruments.some(({ id }) => id === result.held.doubt.instrument.id))
    return { rows: [[waits, " It needs confirming. Type ", code("held"), " in a direct message to see why."]] };
  const question = heldReply(result.held);
  return { rows: [[waits, " It needs confirming, below or with ", code("held"), "."]], alone: question, question };
}

async function addedReport(chat: Chat, job: RunningJob, name: string, added: Added): Promise<DocumentReport> {
  const { library, links } = chat.services;
  const { place } = (job.payload as UploadJob).progress;
  const visible = (await viewOf(library, place)).catalog.edition(added.version.id);
  if (!visible && !place.directWith)
    return { rows: [[`${name} is in the library, in a collection that is not used here.`]] };
  const { collections } = await library.catalog();
  const where = collections.some(({ name }) => name !== DEFAULT_COLLECTION)
    ? ` · in "${added.instrument.collection}"`
    : "";
  const url = visible && linkInto(links, added);
  const warnings = added.warnings.slice(0, WARNINGS_SHOWN).map((warning) => [`• ${shortened(warning, LONGEST_LINE)}`]);
  const more = added.warnings.length - WARNINGS_SHOWN;
  if (more > 0) warnings.push([`• And ${more} more, which "pincite export" lists.`]);
  const verdict = verdictText(added);
  const rows: Inline[][] = [
    [shortened(added.message, 2 * LONGEST_LINE), where, ...(url ? [" · ", { text: "contents", url }] : [])],
    ...(verdict ? [[shortened(verdict, LONGEST_LINE)]] : []),
    ...warnings,
  ];
  if (added.outcome !== "new-version" && added.outcome !== "translation") return { rows };
  const typed = code(`undo ${added.instrument.slug} version:${added.version.id}`);
  return {
    rows: [...rows, ["• To take it back, type ", typed]],
    alone: { blocks: [lines(rows)], buttons: [undoButton(added)] },
  };
}
