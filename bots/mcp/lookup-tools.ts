import { z } from "zod";
import { quoteText } from "../../core/answering/excerpts/quote-text.ts";
import { frameOf, joinedSpans } from "../../core/answering/excerpts/statement.ts";
import { redlineText } from "../../core/law/comparing/redline.ts";
import { excerptOf } from "../../core/law/comparing/redline-lines.ts";
import type { Links } from "../../core/library/access/links.ts";
import { publicVersion } from "../../core/library/instrument.ts";
import { CHANGE_KINDS, diff, targetOfChange } from "../../core/library/lookup/changes.ts";
import { requireLocator, requireLocatorRenumbered } from "../../core/library/lookup/citations.ts";
import { define } from "../../core/library/lookup/define.ts";
import { citeOf, type Locator, pathOf } from "../../core/library/lookup/locator.ts";
import { citedBy, outgoing } from "../../core/library/lookup/references.ts";
import { remarksOn } from "../../core/library/lookup/remarks.ts";
import { showAt } from "../../core/library/lookup/show.ts";
import { provisionText } from "../cli/provision-text.ts";
import { when } from "../web/api/provisions.ts";
import * as schemas from "../web/api/schemas.ts";
import { filters } from "./asking-tools.ts";
import { nextOffset, offset, partOf } from "./parts.ts";
import { type Tool, tool } from "./tool.ts";

const { citation, version } = schemas;
const linked = schemas.cited.extend({ url: z.string() });
const { remarks } = schemas.source.shape;

/** Enough to place a change in its sentence. */
const WORDS_AROUND_CHANGE = 12;

function urlOf(links: Links, { edition, path }: Pick<Locator, "edition" | "path">): string {
  return links.url({ readingId: edition.version.readingId, path });
}

function linkedAt(links: Links, locator: Locator): z.input<typeof linked> {
  return { path: pathOf(locator), cite: citeOf(locator), url: urlOf(links, locator) };
}

const showing = tool({
  name: "show",
  title: "Read a provision",
  description: "Gives the words of a provision and of all under it. For a document's name alone, gives its contents.",
  input: z.object({ citation, ...when, offset }),
  output: schemas.source.omit({ quote: true }).extend({
    heading: z.string().optional(),
    leadIn: z.string().optional().describe("The words around a list, without which this point of it says nothing"),
    text: z.string(),
    nextOffset,
  }),
  async run({ input, services, scope }) {
    const locator = await requireLocator(scope, input.citation);
    const shown = await showAt(scope, services.links, locator);
    const { part, nextOffset } = partOf(provisionText(shown, shown.instrument.language).split("\n"), input.offset);
    const spans = joinedSpans(locator.outline, frameOf(locator.outline, locator.path));
    return { ...shown, leadIn: quoteText({ ...locator, spans }) || undefined, text: part.join("\n"), nextOffset };
  },
});

const definitions = tool({
  name: "define",
  title: "Look up a defined term",
  description: 'Gives each document\'s definition of a term. "controller in the GDPR" asks one document.',
  input: z.object({ term: z.string().min(1).max(200), ...when, offset }),
  output: z.object({
    term: z.string(),
    definitions: z.array(linked.extend({ term: z.string(), text: z.string(), version, remarks })),
    similar: z.array(z.string()).describe("When nothing defines it: defined terms that hold the word"),
    nextOffset,
  }),
  async run({ input, services, scope }) {
    const found = await define(scope, input.term);
    const entries = [];
    for (const { locator, ...each } of found.definitions) {
      entries.push({ ...each, url: urlOf(services.links, locator), remarks: await remarksOn(scope, locator) });
    }
    const { part, nextOffset } = partOf(entries, input.offset);
    return { ...found, definitions: part, nextOffset };
  },
});

const references = tool({
  name: "refs",
  title: "Follow references",
  description: "Lists the provisions that a provision cites, and those in the library that cite it.",
  input: z.object({ citation, ...when, offset }),
  output: linked.extend({
    version,
    cites: z.array(linked),
    citedBy: z.array(linked),
    unresolved: z.array(z.string()).describe("What it cites that is not in the library"),
    nextOffset,
  }),
  async run({ input, services: { links }, scope }) {
    const locator = await requireLocatorRenumbered(scope, input.citation);
    const { locators, unresolved } = await outgoing(scope, locator);
    const all = [...locators, ...(await citedBy(scope, locator))].map((each) => linkedAt(links, each));
    const { part, nextOffset } = partOf(all, input.offset);
    const split = Math.max(locators.length - (input.offset ?? 0), 0);
    const lists = { cites: part.slice(0, split), citedBy: part.slice(split), unresolved };
    return { ...linkedAt(links, locator), version: publicVersion(locator.edition.version), ...lists, nextOffset };
  },
});

const dateOrId = z.string().optional();

const changes = tool({
  name: "diff",
  title: "Compare two versions",
  description: "Gives what changed in a document or a provision between two of its versions.",
  input: z.object({
    citation,
    from: dateOrId.describe("A date or a version's id. By default, the version before the later one"),
    to: dateOrId.describe("A date or a version's id. By default, the latest"),
    language: when.language,
    offset,
  }),
  output: z.object({
    cite: z.string(),
    from: version,
    to: version,
    total: z.int().describe("How many provisions changed"),
    changes: z.array(
      linked.extend({
        heading: z.string().optional(),
        change: z.enum(CHANGE_KINDS),
        under: z.array(z.string()).describe("The sections and headings that it stands under"),
        oldCite: z.string().optional(),
        redline: z.string().describe('With [-removed words-] and {+added words+}, and "…" for unchanged ones'),
      }),
    ),
    nextOffset,
  }),
  async run({ input, services: { links }, scope }) {
    const compared = await diff(scope, input.citation, input);
    const entries = compared.changes.map((each) => {
      const { path, cite, heading, under, change, oldCite, lines } = each;
      const redline = redlineText(excerptOf(lines, WORDS_AROUND_CHANGE));
      return { path, cite, heading, under, change, oldCite, redline, url: links.url(targetOfChange(compared, each)) };
    });
    const { part, nextOffset } = partOf(entries, input.offset);
    return { ...compared, total: entries.length, changes: part, nextOffset };
  },
});

const list = tool({
  name: "list",
  title: "List the documents",
  description: "Lists the documents in the library, with their versions.",
  input: z.object({ ...filters, offset }),
  output: z.object({
    total: z.int(),
    documents: z.array(
      schemas.instrument
        .pick({ name: true, title: true, type: true, status: true, date: true, officialUrl: true, tags: true })
        .extend({ url: z.string(), versions: z.array(version.extend({ language: z.string() })) }),
    ),
    nextOffset,
  }),
  async run({ input, services, scope }) {
    const entries = scope.catalog.select(scope.filters).editions.map((edition) => {
      const { name, title, type, status, date, officialUrl, tags, versions } = edition.instrument;
      return {
        ...{ name, title, type, status, date, officialUrl, tags },
        url: urlOf(services.links, { edition, path: "" }),
        versions: versions.map((each) => ({ ...publicVersion(each), language: each.language })),
      };
    });
    const { part, nextOffset } = partOf(entries, input.offset);
    return { total: entries.length, documents: part, nextOffset };
  },
});

export const LOOKUP_TOOLS: Tool[] = [showing, definitions, references, changes, list];
