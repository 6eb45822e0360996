import { z } from "zod";
import { jobsActor } from "../../../core/library/access/tokens.ts";
import { listGlossary } from "../../../core/search/question/admin-glossary.ts";
import { forgetPhrase, teachPhrase } from "../../../core/services/managing/glossary.ts";
import { requireWholeReach } from "../../../core/services/managing/reach.ts";
import { queueReindexing } from "../../../core/services/managing/reindexing.ts";
import { type Route, route, WHOLE_REACH } from "./route.ts";

const GLOSSARY = "The glossary";

const phrase = z.string().describe("What people say");
const entry = z.object({ phrase, means: z.array(z.string()).describe("What the law says instead") });

export const UPKEEP_ROUTES: Route[] = [
  route({
    id: "listGlossary",
    method: "get",
    path: "/glossary",
    summary: "The phrases that admins have taught search",
    description: WHOLE_REACH,
    admin: true,
    input: z.object({}),
    output: z.object({ entries: z.array(entry) }),
    async handle({ services, token }) {
      requireWholeReach(token, GLOSSARY);
      return { entries: await listGlossary(services.library) };
    },
  }),
  route({
    id: "addToGlossary",
    method: "post",
    path: "/glossary",
    summary: "Add meanings to a phrase",
    description: WHOLE_REACH,
    admin: true,
    input: entry,
    output: entry,
    handle: ({ input, services, token }) =>
      teachPhrase(services.library, requireWholeReach(token, GLOSSARY), input.phrase, input.means),
  }),
  route({
    id: "removeFromGlossary",
    method: "delete",
    path: "/glossary",
    summary: "Take a phrase out of the glossary",
    description: WHOLE_REACH,
    admin: true,
    input: z.object({ phrase }),
    output: z.object({ removed: z.string() }),
    async handle({ input, services, token }) {
      await forgetPhrase(services.library, requireWholeReach(token, GLOSSARY), input.phrase);
      return { removed: input.phrase };
    },
  }),
  route({
    id: "dismissJob",
    method: "delete",
    path: "/jobs/:id",
    summary: "Forget a failed job, and its file",
    admin: true,
    input: z.object({ id: z.string() }),
    output: z.object({ dismissed: z.string() }),
    async handle({ input, services, token, actor }) {
      await services.jobs.dismiss(actor, input.id, jobsActor(token));
      return { dismissed: input.id };
    },
  }),
  route({
    id: "reindex",
    method: "post",
    path: "/reindex",
    summary: "Rebuild the search index",
    description: `Questions are answered meanwhile. ${WHOLE_REACH}`,
    admin: true,
    status: 202,
    input: z.object({
      reread: z.boolean().default(false).describe("Also read the files again that an older release read"),
    }),
    output: z.object({ job: z.string().describe("The id of the job to follow") }),
    handle: async ({ input, services, token }) => ({ job: await queueReindexing(services, token, input.reread) }),
  }),
];
