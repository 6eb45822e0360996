import { z } from "zod";
import { listApproved, retireApproved } from "../../../core/services/approved-answers.ts";
import { type Route, route } from "./route.ts";

const approvedAnswer = z.object({
  id: z.string(),
  question: z.string(),
  text: z.string(),
  by: z.string().describe("The reviewer's name"),
  at: z.string(),
  status: z.enum(["current", "withheld", "retired"]),
  reasons: z.array(z.string()).describe("Why it is withheld, such as that a provision has changed"),
  sources: z.array(z.object({ cite: z.string(), url: z.string() })),
});

export const APPROVED_ROUTES: Route[] = [
  route({
    id: "listApprovedAnswers",
    method: "get",
    path: "/approved-answers",
    summary: "The answers that reviewers have approved, newest first",
    admin: true,
    input: z.object({ retired: z.enum(["true", "false"]).optional().describe("Also list those that are retired") }),
    output: z.object({ answers: z.array(approvedAnswer) }),
    async handle({ input, services: { library, links }, catalog }) {
      const listed = await listApproved(library, catalog, { withRetired: input.retired === "true" });
      const answers = listed.map((answer) => ({
        ...answer,
        sources: answer.sources.map(({ cite, ...target }) => ({ cite, url: links.url(target) })),
      }));
      return { answers };
    },
  }),
  route({
    id: "retireApprovedAnswer",
    method: "post",
    path: "/approved-answers/:id/retire",
    summary: "Stop showing an approved answer",
    admin: true,
    input: z.object({ id: z.string() }),
    output: z.object({ id: z.string(), question: z.string() }),
    handle: async ({ input: { id }, services, catalog, actor }) => ({
      id,
      question: await retireApproved(services.library, catalog, actor, id),
    }),
  }),
];
