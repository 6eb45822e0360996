import { z } from "zod";
import { checkQuote, QUOTE_VERDICTS } from "../../core/answering/checks/check-quote.ts";
import { findHits } from "../../core/answering/hits.ts";
import { answerJson, hitsJson } from "../../core/services/answer-json.ts";
import { LONGEST_QUESTION } from "../../core/services/inquiries.ts";
import { readNotice } from "../../core/services/notice.ts";
import { when } from "../web/api/provisions.ts";
import * as schemas from "../web/api/schemas.ts";
import { type Tool, tool } from "./tool.ts";

export const filters = {
  ...schemas.filters,
  in: schemas.filters.in.describe("Only these documents, by the names that list gives"),
  type: schemas.filters.type.describe("Only these types of document, such as regulation or guidance"),
  year: schemas.filters.year.describe('Only documents dated in these years: 2024 or "2020..2024"'),
};

const ask = tool({
  name: "ask",
  title: "Ask the library",
  description:
    "Answers a compliance question from the library, with the exact provisions, their words and links. Each call " +
    'stands alone, so ask the whole question. With the status "not_found", the library gave no answer.',
  input: z.object({ question: z.string(), ...filters, maxSources: z.int().min(1).max(20).optional() }),
  output: schemas.answer.omit({ filters: true, usage: true }).extend({
    approved: schemas.answer.shape.approved.describe(
      "An answer that one of the library's reviewers approved. Give it first, and say that it is approved",
    ),
    disclaimer: z.string().describe("What the library's admins want every reader of an answer to know"),
  }),
  isQuestion: true,
  async run({ input, services, actor, scope: { catalog, filters } }) {
    const { question: text, maxSources } = input;
    const record = await services.inquiries.ask({ actor, catalog, text, filters, maxSources });
    return { ...answerJson(record), disclaimer: await readNotice(services.library.db) };
  },
});

const search = tool({
  name: "search",
  title: "Search the library",
  description:
    "Ranks provisions, or documents, by how well they match some words. A hit may be only part of a rule, so read " +
    "it with show before you rely on it.",
  input: z.object({
    query: z.string().trim().min(1).max(LONGEST_QUESTION),
    limit: z.int().min(1).max(30).optional().describe("By default, 10"),
    by: z.enum(["provision", "document"]).optional(),
    ...filters,
  }),
  output: z.object({
    hits: z.array(
      schemas.source
        .pick({ path: true, cite: true, url: true, page: true, printedPage: true, endPage: true })
        .extend({ document: z.string(), text: z.string(), score: z.number() }),
    ),
    notices: z.array(z.string()),
  }),
  run: async ({ input: { query, limit, by }, services, scope: { catalog, filters } }) =>
    hitsJson(services.library, await findHits(services, { query, catalog, filters, limit, by })),
});

const check = tool({
  name: "check_quote",
  title: "Check a quote against its citation",
  description:
    "Checks that a quote stands word for word in the cited provision, and drops no negation, exception or " +
    "condition. Gives what the provision really says, and where the words stand if that is somewhere else. Use it " +
    "on any quote of the law that did not come from these tools.",
  input: z.object({
    citation: schemas.citation,
    quote: z.string().min(1).max(LONGEST_QUESTION).describe('The quoted words, with "…" for each gap'),
    ...when,
  }),
  output: z.object({
    passes: z.boolean().describe('True only for the verdict "accurate"'),
    verdict: z.enum(QUOTE_VERDICTS),
    explanation: z.string(),
    says: schemas.source.optional().describe("What the cited provision really says, in whole sentences"),
    foundIn: schemas.source.optional().describe("Where the words do stand"),
    leftOut: z.array(z.string()).optional().describe("The qualifying words that the quote drops"),
    correction: z.string().optional().describe("The quote with [-wrong words-] and {+the provision's words+}"),
  }),
  run: ({ input, services: { links, search }, scope }) =>
    checkQuote({ scope, links, search }, input.citation, input.quote),
});

export const ASKING_TOOLS: Tool[] = [ask, search, check];
