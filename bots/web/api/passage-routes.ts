import { z } from "zod";
import { dateSchema } from "../../../core/library/details.ts";
import { comparePassages, showPassage } from "../../../core/library/lookup/show-passage.ts";
import { scopeOfCall, when } from "./provisions.ts";
import { type Route, route } from "./route.ts";
import * as schemas from "./schemas.ts";

const selector = z.union([
  z.string(),
  z.object({ start: z.int().min(0), end: z.int().min(0) }),
  z.object({ exact: z.string().optional(), prefix: z.string().optional(), suffix: z.string().optional() }),
]);

const selection = z.object({
  asOf: dateSchema.optional().describe("The date of the version to select in"),
  carryTo: dateSchema.optional().describe("Then carry the selection over to the version of that day"),
  citation: schemas.citation,
  selectors: z
    .array(selector)
    .max(100)
    .optional()
    .describe("Quotes, {exact, prefix, suffix} or {start, end}. By default, all of it"),
});

const passage = route({
  id: "selectPassage",
  method: "post",
  path: "/passage",
  summary: "Select words in a provision",
  input: selection.extend({ language: when.language }),
  output: schemas.cited.extend({
    url: z.string().describe("Opens with the selection marked"),
    text: z.string().describe('With "…" for the gaps'),
    selection: z.unknown().describe("As positions and as quotes"),
    enactment: z.unknown(),
    csl: z.unknown().describe("Its citation, as CSL-JSON"),
  }),
  handle: (call) => showPassage(scopeOfCall(call), call.services.links, call.input),
});

const side = z.object({ cite: z.string(), text: z.string() });

const compare = route({
  id: "comparePassages",
  method: "post",
  path: "/compare",
  summary: "Compare the words of two passages",
  input: z.object({ first: selection, second: selection, ...when }),
  output: z.object({
    first: side,
    second: side,
    means: z.boolean().describe("They have the same words"),
    implies: z.boolean().describe("The first has all the words of the second"),
    impliedBy: z.boolean(),
  }),
  handle: (call) => comparePassages(scopeOfCall(call), call.input.first, call.input.second),
});

export const PASSAGE_ROUTES: Route[] = [passage, compare];
