import { reread } from "../../intake/reread.ts";
import { counted } from "../../language/phrases.ts";
import { recordEvent } from "../../library/access/audit-trail.ts";
import type { Caller } from "../../library/access/tokens.ts";
import type { Progress } from "../../search/search.ts";
import type { Services } from "../services.ts";
import { requireWholeReach } from "./reach.ts";

export const REINDEX_JOB = "reindex";

/** With `reread`, the files that an older release read are also read again. */
export type Reindexing = { actor: string; reread: boolean };

/** It can take hours, so it is a job, in a lane where two never run at once. Gives the job's id. */
export async function queueReindexing(
  { jobs }: Pick<Services, "jobs">,
  caller: Caller,
  reread: boolean,
): Promise<string> {
  const actor = requireWholeReach(caller, "The search index");
  const payload: Reindexing = { actor, reread };
  const label = reread ? "Reading files again" : "Rebuilding the search index";
  return (await jobs.submit({ queue: "ingest", type: REINDEX_JOB, lane: REINDEX_JOB, payload, actor, label })).id;
}

export async function reindex(
  { library, intake, search }: Pick<Services, "library" | "intake" | "search">,
  { actor, ...wanted }: Reindexing,
  progressOf: (stage: "Indexing" | "Reading") => Progress,
): Promise<{ message: string; warnings: string[] }> {
  // The index comes first, because one that is out of date accepts no new reading.
  const rebuilt = await search.rebuild(progressOf("Indexing"));
  await recordEvent(library.db, { actor, action: "reindex", detail: rebuilt });
  const indexed = `Indexed ${counted(rebuilt.readings, "version")}.`;
  if (!wanted.reread) return { message: indexed, warnings: [] };
  const again = await reread(library, intake, { actor, onProgress: progressOf("Reading") });
  return {
    message: `${indexed} Read ${counted(again.reread, "file")} again.`,
    warnings: again.failed.map(({ name, message }) => `${name} stays as it was read: ${message}`),
  };
}
