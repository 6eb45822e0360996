import { PinciteError } from "../../errors.ts";
import { diff } from "../../library/lookup/changes.ts";
import { findDiffRequest } from "../../library/lookup/diff-request.ts";
import { filteredScope } from "../replies/provision-reply.ts";
import { diffBlocks } from "../replies/redline-reply.ts";
import { say } from "../replies/reply.ts";
import { takeOptions } from "../typed-options.ts";
import { here, type Outcome, type Visit } from "../visit.ts";

/** `diff AI Act from:2025-01-01`, and "What changed in Article 6 of the AI Act?". */
export async function diffCommand(visit: Visit, typed: string): Promise<Outcome | undefined> {
  const { rest: words, options } = takeOptions(typed, (key) => key === "from" || key === "to");
  const { rest, scope } = await filteredScope(visit, words);
  const request = await findDiffRequest(scope, rest);
  const subject = request?.subject ?? /^diff (?!between )([^?]+)$/i.exec(rest)?.[1];
  if (!subject && /^diff$/i.test(rest)) {
    throw new PinciteError("usage", 'Say what to compare: "diff AI Act", or "diff AI Act Article 6 from:2025-01-01".');
  }
  if (!subject) return undefined;
  if (request?.problem) return here(visit, say(request.problem));
  const { services, actor } = visit;
  await services.inquiries.admit(actor, typed);
  const ends = { from: request?.from, to: request?.to ?? scope.filters?.asOf, ...Object.fromEntries(options) };
  return here(visit, { blocks: diffBlocks(services.links, await diff(scope, subject, ends)) });
}
