import { z } from "zod";
import { CHANGE_KINDS, diff, diffJson } from "../../../core/library/lookup/changes.ts";
import { define, definitionsJson } from "../../../core/library/lookup/define.ts";
import type { LookupScope } from "../../../core/library/lookup/locator.ts";
import { refs } from "../../../core/library/lookup/references.ts";
import { show } from "../../../core/library/lookup/show.ts";
import { filtersOf } from "../../../core/services/given-filters.ts";
import { type Call, type Route, route } from "./route.ts";
import * as schemas from "./schemas.ts";

export const when = {
  asOf: schemas.asOf,
  language: z.string().optional().describe("Picks among translations: en, es…"),
};

export function scopeOfCall({ services, catalog, input }: Call<{ asOf?: string; language?: string }>): LookupScope {
  return { library: services.library, catalog, filters: filtersOf({ asOf: input.asOf }), language: input.language };
}

const showing = route({
  id: "getProvision",
  method: "get",
  path: "/provisions",
  summary: "One provision, or a document's contents",
  input: z.object({ cite: schemas.citation, ...when }),
  output: z.object({
    ...schemas.provision.shape,
    cite: z.string(),
    url: z.string(),
    version: schemas.version,
    remarks: z.array(z.string()),
  }),
  handle: (call) => show(scopeOfCall(call), call.services.links, call.input.cite),
});

const references = route({
  id: "getReferences",
  method: "get",
  path: "/refs",
  summary: "What a provision cites, and what cites it",
  input: z.object({ cite: schemas.citation, ...when }),
  output: z.object({ cites: z.array(schemas.cited), citedBy: z.array(schemas.cited) }),
  handle: (call) => refs(scopeOfCall(call), call.input.cite),
});

const dateOrId = z.string().optional();

const changes = route({
  id: "getDiff",
  method: "get",
  path: "/diff",
  summary: "What changed between two versions",
  input: z.object({
    cite: schemas.citation,
    from: dateOrId.describe("A date or a version's id. By default, the version before"),
    to: dateOrId.describe("A date or a version's id"),
    language: when.language,
  }),
  output: z.object({
    from: schemas.version,
    to: schemas.version,
    changes: z.array(
      schemas.cited.extend({
        change: z.enum(CHANGE_KINDS),
        heading: z.string().optional().describe("Of its article, annex or chapter"),
        under: z.array(z.string()).optional().describe("The sections and headings between that and it"),
        oldPath: z.string().optional(),
        redline: z.array(z.object({ op: z.enum(["same", "added", "removed"]), text: z.string() })),
      }),
    ),
  }),
  handle: async (call) => diffJson(await diff(scopeOfCall(call), call.input.cite, call.input)),
});

const definitions = route({
  id: "getDefinitions",
  method: "get",
  path: "/definitions",
  summary: "Each document's definition of a term",
  input: z.object({ term: z.string().min(1, "is empty").max(200), ...when }),
  output: z.object({
    term: z.string(),
    definitions: z.array(schemas.cited.extend({ term: z.string(), text: z.string(), version: schemas.version })),
  }),
  handle: async (call) => definitionsJson(await define(scopeOfCall(call), call.input.term)),
});

export const PROVISION_ROUTES: Route[] = [showing, references, changes, definitions];
