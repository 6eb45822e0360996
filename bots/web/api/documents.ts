import { z } from "zod";
import { PinciteError } from "../../../core/errors.ts";
import { queueUpload } from "../../../core/intake/queued-upload.ts";
import { jobsActor } from "../../../core/library/access/tokens.ts";
import { editSchema } from "../../../core/library/edit.ts";
import type { Job } from "../../../core/library/jobs/job.ts";
import { listed } from "../../../core/library/listing.ts";
import { exportInstrument } from "../../../core/library/lookup/show.ts";
import { parseDetails, parseEdit } from "../../../core/services/given-details.ts";
import { scopeOfCall, when } from "./provisions.ts";
import { type Call, type Route, route } from "./route.ts";
import * as schemas from "./schemas.ts";

const document = z.string().describe("The document's name");
const optional = z.string().optional();
const typedDate = optional.describe("A date, such as 2024-03-01");

const list = route({
  id: "listDocuments",
  method: "get",
  path: "/documents",
  summary: "The documents in the library",
  input: z.object({}),
  output: z.object({ instruments: z.array(schemas.instrument) }),
  handle: async ({ catalog }) => ({ instruments: catalog.instruments.map(listed) }),
});

const tree = route({
  id: "exportDocument",
  method: "get",
  path: "/documents/:document",
  summary: "A document's whole tree",
  input: z.object({ document, ...when }),
  output: z.object({
    name: z.string(),
    title: z.string(),
    type: z.string(),
    language: z.string(),
    version: schemas.version,
    warnings: z.array(z.string()),
    verdict: schemas.readingVerdict,
    provisions: z.array(schemas.provision),
  }),
  handle: (call) => exportInstrument(scopeOfCall(call), call.input.document),
});

const upload = route({
  id: "addDocument",
  method: "post",
  path: "/documents",
  summary: "Add a file, or fetch one",
  description: "Send the file's bytes as the body, or no body and an address in `fetch`. Then follow the job.",
  admin: true,
  takesFile: true,
  status: 202,
  input: z.object({
    fileName: z.string().max(255).optional(),
    fetch: optional.describe("An address to download"),
    name: optional.describe("With the name of an existing document, the file becomes a version of it"),
    title: optional,
    type: optional,
    from: optional.describe("When this version came into force: 2024-03-01"),
    url: optional.describe("The publisher's page"),
    collection: optional,
    language: optional,
    tag: z
      .union([z.array(z.string()), z.string()])
      .optional()
      .describe("key=value; may be repeated"),
    hold: z
      .stringbool("is neither true nor false")
      .optional()
      .describe("true: a file that may be a mistake waits in /held-uploads. Otherwise it is added, with a `doubt`"),
  }),
  output: schemas.job,
  async handle(call) {
    const { services, actor, token, request } = call;
    const { fileName = "upload", fetch, hold, ...given } = call.input;
    const bytes: Uint8Array = Buffer.isBuffer(request.body) ? request.body : new Uint8Array();
    if (request.is("multipart"))
      throw new PinciteError("usage", "Send the file's bytes as the whole body, not in a form.");
    if (fetch && bytes.length > 0)
      throw new PinciteError("usage", "Send either a file or an address in fetch, not both.");
    const payload = {
      actor,
      hold,
      details: parseDetails(given),
      collections: token.collections ?? undefined,
    };
    const id = await queueUpload(
      services.jobs,
      fetch ? { ...payload, url: fetch } : { ...payload, fileName },
      fetch ? undefined : bytes,
    );
    return visibleJob(call, id);
  },
});

const edit = route({
  id: "editDocument",
  method: "patch",
  path: "/documents/:document",
  summary: "Correct a document's details",
  admin: true,
  input: editSchema.extend({
    document,
    collection: optional,
    from: typedDate,
    date: typedDate,
    repealedOn: typedDate,
    applies: z
      .record(z.string(), z.string())
      .optional()
      .describe('The date from which each path applies; "" clears it'),
  }),
  output: schemas.instrument,
  async handle({ input: { document: name, ...given }, services, actor, catalog }) {
    const changes = parseEdit(given);
    const { collection } = changes;
    if (collection && !catalog.collections.some((each) => each.name === collection)) {
      throw new PinciteError("not_found", `There is no collection "${collection}" for this token.`);
    }
    return listed(await services.administration.edit(actor, catalog.requireExactly(name), changes));
  },
});

const remove = route({
  id: "removeDocument",
  method: "delete",
  path: "/documents/:document",
  summary: "Erase a document, or one version",
  admin: true,
  input: z.object({ document, version: optional.describe("A version's id") }),
  output: z.object({ versions: z.int().describe("How many were erased") }),
  handle: ({ input, services, actor, catalog }) =>
    services.administration.remove(actor, catalog.requireExactly(input.document), input.version),
});

async function visibleJob(call: Call<unknown>, id: string): Promise<Job> {
  const job = await call.services.jobs.get(id);
  if (job && job.actor === (jobsActor(call.token) ?? job.actor)) return job;
  throw new PinciteError("not_found", "There is no job with that id. Jobs are kept for eight days.");
}

const jobs = route({
  id: "listJobs",
  method: "get",
  path: "/jobs",
  summary: "The latest jobs",
  admin: true,
  input: z.object({
    queue: z.enum(["ingest", "answer", "notify"]).default("ingest"),
    state: schemas.job.shape.state.optional(),
    limit: z.coerce.number().int().min(1).max(500).optional(),
  }),
  output: z.object({ jobs: z.array(schemas.job) }),
  async handle(call) {
    const { queue, state, limit } = call.input;
    return {
      jobs: await call.services.jobs.list({ queue, states: state && [state], limit, actor: jobsActor(call.token) }),
    };
  },
});

const job = route({
  id: "getJob",
  method: "get",
  path: "/jobs/:id",
  summary: "One job's progress and result",
  admin: true,
  input: z.object({ id: z.string() }),
  output: schemas.job,
  handle: (call) => visibleJob(call, call.input.id),
});

const retry = route({
  id: "retryJob",
  method: "post",
  path: "/jobs/:id/retry",
  summary: "Try a failed job again",
  admin: true,
  input: z.object({ id: z.string() }),
  output: schemas.job,
  handle: async (call) => call.services.jobs.retry(call.actor, (await visibleJob(call, call.input.id)).id),
});

export const DOCUMENT_ROUTES: Route[] = [list, tree, upload, edit, remove, jobs, job, retry];
