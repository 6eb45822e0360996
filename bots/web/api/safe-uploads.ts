import { z } from "zod";
import { PinciteError } from "../../../core/errors.ts";
import { CHOICES, HELD_DAYS, type Held, heldJson } from "../../../core/intake/held-uploads.ts";
import { queueHeldUpload } from "../../../core/intake/queued-upload.ts";
import { confirmedUpload, renameTwin } from "../../../core/intake/settle-upload.ts";
import { jobsActor } from "../../../core/library/access/tokens.ts";
import { undoneJson } from "../../../core/library/publishing/undo.ts";
import { type Call, type Route, route } from "./route.ts";
import * as schemas from "./schemas.ts";

const id = z.string().describe("The held upload's id");

function heldUpload({ input, services, catalog, token }: Call<{ id: string }>): Promise<Held> {
  return services.intake.held.require(input.id, catalog, jobsActor(token));
}

const undo = route({
  id: "undoVersion",
  method: "post",
  path: "/documents/:document/undo",
  summary: "Take back a new version",
  description: "Erases its file, and puts back the details, the dates and the version that it replaced.",
  admin: true,
  input: z.object({
    document: z.string().describe("The document's name"),
    version: z.string().optional().describe("A version's id; by default, the one that was added last"),
  }),
  output: z.object({ name: z.string(), path: z.string(), message: z.string(), undone: schemas.version }),
  handle: async ({ input, services, actor, catalog }) =>
    undoneJson(await services.administration.undo(actor, catalog.requireExactly(input.document), input.version)),
});

const list = route({
  id: "listHeldUploads",
  method: "get",
  path: "/held-uploads",
  summary: "The uploads that wait for confirmation",
  description: `An upload with \`hold\` waits here if it may be a mistake, for ${HELD_DAYS} days at most.`,
  admin: true,
  input: z.object({}),
  output: z.object({ held: z.array(schemas.held) }),
  handle: async ({ services, catalog, token }) => ({
    held: (await services.intake.held.list(catalog, jobsActor(token))).map(heldJson),
  }),
});

const settle = route({
  id: "settleHeldUpload",
  method: "post",
  path: "/held-uploads/:id",
  summary: "Say what a held upload was meant as",
  description: "A rename is done at once. The other choices give a job to follow.",
  admin: true,
  input: z.object({
    id,
    choice: z.enum(CHOICES, `is not one of ${CHOICES.join(", ")}`),
    name: z.string().optional().describe("With `separate`: the new document's name"),
  }),
  output: z.object({ message: z.string(), job: schemas.job.optional() }),
  async handle(call) {
    const { input, services, actor, token } = call;
    const { library, jobs } = services;
    const held = await heldUpload(call);
    if (input.name !== undefined && input.choice !== "separate")
      throw new PinciteError("usage", 'A name goes only with the choice "separate".');
    if (input.choice === "rename") return { message: await renameTwin(library, actor, held) };
    const upload = await confirmedUpload(library, held, input.choice, input.name);
    const payload = { ...upload, actor, collections: token.collections ?? undefined };
    const job = await jobs.get(await queueHeldUpload(library, held, payload));
    return { message: `${held.fileName} is being added.`, job };
  },
});

const discard = route({
  id: "discardHeldUpload",
  method: "delete",
  path: "/held-uploads/:id",
  summary: "Discard a held upload",
  admin: true,
  input: z.object({ id }),
  output: z.object({ message: z.string() }),
  handle: async (call) => ({ message: await call.services.intake.held.discard(call.actor, await heldUpload(call)) }),
});

export const SAFE_UPLOAD_ROUTES: Route[] = [undo, list, settle, discard];
