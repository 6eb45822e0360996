import type { Response } from "express";
import { z } from "zod";
import { findHits } from "../../../core/answering/hits.ts";
import { PinciteError } from "../../../core/errors.ts";
import type { Catalog } from "../../../core/library/catalog.ts";
import { answerJson, hitsJson, sourceJson } from "../../../core/services/answer-json.ts";
import type { AnswerRecord } from "../../../core/services/answer-records.ts";
import { filtersOf } from "../../../core/services/given-filters.ts";
import { readNotice } from "../../../core/services/notice.ts";
import type { Services } from "../../../core/services/services.ts";
import { transcript } from "../../../core/services/transcript.ts";
import { failureReport } from "../failures.ts";
import { type Route, route } from "./route.ts";
import * as schemas from "./schemas.ts";

const conversation = z
  .string()
  .min(1, "is empty")
  .max(200)
  .describe("Any name. Questions with the same one follow each other up");

/** One token's conversations are closed to every other. */
export function conversationKey(actor: string, name: string): string {
  return `${actor}:${name}`;
}

export async function ownAnswer(
  { inquiries }: Services,
  id: string,
  actor: string,
  catalog: Catalog,
): Promise<AnswerRecord> {
  const record = await inquiries.get(id, catalog);
  if (record?.actor !== actor) throw new PinciteError("not_found", "This token was given no answer with that id.");
  return record;
}

function sendEvent(response: Response, event: string, data: unknown): void {
  // The headers wait for the first event, so that a refusal still gets its own status.
  if (!response.headersSent) response.set({ "content-type": "text/event-stream", "x-accel-buffering": "no" });
  response.write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
}

const ask = route({
  id: "ask",
  method: "post",
  path: "/ask",
  summary: "Answer a question, with sources",
  input: z.object({
    question: z.string(),
    ...schemas.filters,
    conversation: conversation.optional(),
    maxSources: z.int().min(1).max(20).optional(),
    stream: z.boolean().optional().describe("The same as Accept: text/event-stream"),
  }),
  output: schemas.answer,
  alsoGives: [
    "text/event-stream",
    'A "claim" event with {text, sources} for each checked claim, then "answer" with the whole Answer, or "error". A "wait" event with {seconds} says that the model is busy',
  ],
  async handle({ input, services, token, actor, catalog, request, response }) {
    const streaming = input.stream ?? request.accepts("json", "text/event-stream") === "text/event-stream";
    try {
      const record = await services.inquiries.ask({
        actor,
        catalog,
        text: input.question,
        filters: filtersOf(input),
        maxSources: input.maxSources,
        isAdmin: () => token.role === "admin",
        conversation: input.conversation && conversationKey(actor, input.conversation),
        onWait: streaming ? (seconds) => sendEvent(response, "wait", { seconds }) : undefined,
        onClaim: streaming
          ? ({ text, sources }) => sendEvent(response, "claim", { text, sources: sources.map(sourceJson) })
          : undefined,
      });
      if (!streaming) return answerJson(record);
      sendEvent(response, "answer", answerJson(record));
    } catch (error) {
      if (!response.headersSent) throw error;
      const { code, message } = failureReport(error, services.log);
      sendEvent(response, "error", { error: { code, message } });
    }
    response.end();
    return undefined;
  },
});

const search = route({
  id: "search",
  method: "post",
  path: "/search",
  summary: "Rank provisions or documents",
  input: z.object({
    query: z.string(),
    limit: z.int().min(1).max(100).optional(),
    by: z.enum(["provision", "document"]).optional(),
    ...schemas.filters,
  }),
  output: z.object({
    hits: z.array(
      schemas.cited.extend({
        text: z.string(),
        score: z.number(),
        document: z.string().describe("The document's name"),
        url: z.string(),
        page: z.int().optional(),
        printedPage: z.string().optional(),
        endPage: z.int().optional(),
        id: z.string().optional().describe("The id that a JSON Lines source gave the passage"),
      }),
    ),
    notices: z.array(z.string()),
  }),
  async handle({ input, services, actor, catalog }) {
    await services.inquiries.admit(actor, input.query);
    return hitsJson(
      services.library,
      await findHits(services, {
        query: input.query,
        catalog,
        filters: filtersOf(input),
        limit: input.limit,
        by: input.by,
      }),
    );
  },
});

const turns = route({
  id: "getConversation",
  method: "get",
  path: "/conversations/:conversation",
  summary: "A conversation's questions and answers",
  input: z.object({ conversation, format: z.enum(["json", "markdown"]).optional() }),
  output: z.object({ turns: z.array(z.object({ question: z.string(), at: z.string(), answer: schemas.answer })) }),
  alsoGives: ["text/markdown", "With format=markdown, a file to keep"],
  async handle({ input, services, actor, catalog, response }) {
    const records = await services.inquiries.turns(conversationKey(actor, input.conversation), catalog);
    if (input.format !== "markdown") {
      return {
        turns: records.map((record) => ({
          question: record.question,
          at: record.createdAt,
          answer: answerJson(record),
        })),
      };
    }
    response
      .attachment("pincite-conversation.md")
      .send(transcript(records, (source) => services.links.url(source.target), await readNotice(services.library.db)));
    return undefined;
  },
});

const vote = route({
  id: "vote",
  method: "post",
  path: "/answers/:id/vote",
  summary: "Say whether an answer helped",
  input: z.object({ id: z.string(), vote: z.enum(["up", "down"]), comment: z.string().max(2000).optional() }),
  output: z.object({ vote: z.enum(["up", "down"]) }),
  async handle({ input, services, actor, catalog }) {
    await ownAnswer(services, input.id, actor, catalog);
    await services.inquiries.vote(input.id, actor, input.vote, input.comment);
    return { vote: input.vote };
  },
});

export const ASKING_ROUTES: Route[] = [ask, search, turns, vote];
