import { z } from "zod";
import { DOUBTS } from "../../../core/intake/doubts.ts";
import { CHOICES } from "../../../core/intake/held-uploads.ts";

const oneOrMore = z.union([z.array(z.string()).max(200), z.string()]);

export const asOf = z.string().optional().describe("The date to answer for, such as 2024-03-01. By default, today");

export const filters = {
  in: oneOrMore.optional().describe("Names of documents"),
  type: oneOrMore.optional().describe("Types of document, such as regulation or guidance"),
  year: z
    .union([z.string(), z.int(), z.object({ from: z.int().optional(), to: z.int().optional() })])
    .optional()
    .describe('Of the document\'s own date: 2024 or "2020..2024"'),
  tags: z
    .record(z.string(), z.string())
    .optional()
    .describe('Tags that must all match, such as {"jurisdiction": "EU"}'),
  asOf,
};

export const citation = z
  .string()
  .min(1, "is empty")
  .max(1000)
  .describe('A citation, a path or a name: "GDPR Art. 33(1)", "/gdpr/art33/1"');

export const version = z
  .object({ id: z.string(), from: z.string().nullable(), to: z.string().nullable().describe("Exclusive") })
  .meta({ id: "Version" });

export const cited = z.object({ path: z.string(), cite: z.string() });

export const source = cited
  .extend({
    heading: z.string().optional().describe("Of its article or section"),
    url: z.string(),
    page: z.int().optional().describe("The PDF's page, from 1"),
    printedPage: z.string().optional(),
    endPage: z.int().optional().describe("The PDF's page where the quote ends, if it runs over a page break"),
    version,
    quote: z.string().describe('Exact words of the provision and its lead-in; "…" marks a gap'),
    remarks: z.array(z.string()).describe("Such as that it does not apply yet"),
  })
  .meta({ id: "Source" });

export const answer = z
  .object({
    id: z.string(),
    status: z.enum(["answered", "not_found"]),
    reason: z.string().optional().describe('When not found: why, such as "no_match" or "not_in_library"'),
    mode: z.enum(["generated", "quoted"]),
    approved: z
      .object({
        id: z.string(),
        question: z.string().describe("The question that it was approved for"),
        text: z.string(),
        by: z.string().describe("The reviewer's name"),
        at: z.string(),
        sources: z.array(source),
      })
      .optional()
      .describe("A reviewer's answer to the same question. Show it first"),
    text: z.string().describe("Plain text with [1], [2] marks"),
    sources: z.array(source),
    nearest: z.array(source).describe("When not found: the closest provisions, which may not answer, or the choices"),
    notices: z.array(z.string()).describe("Show these with the answer"),
    question: z.string().describe("As it was searched"),
    filters: z.object(filters),
    usage: z.object({
      inputTokens: z.int(),
      outputTokens: z.int(),
      embeddingTokens: z.int(),
      model: z.string().optional(),
      cost: z.number().optional(),
    }),
  })
  .meta({ id: "Answer" });

export const provision = z
  .object({
    path: z.string(),
    kind: z.string(),
    number: z.string().optional(),
    heading: z.string().optional(),
    text: z.string().describe("Its own words, without number, heading, children or footnote marks"),
    page: z.int().optional(),
    notes: z.array(z.string()).optional(),
    get children(): z.ZodArray<z.ZodType> {
      return z.array(provision);
    },
  })
  .meta({ id: "Provision" });

const verdict = z
  .object({
    grade: z
      .enum(["confirmed", "followed", "partial", "pages"])
      .describe(
        "The numbering is borne out by the document's own lists, runs in sequence, is followed in part, or not at all",
      ),
    text: z.string().describe("One sentence for the uploader"),
    byPage: z.array(z.string()).describe("The paths of the parts that are cited by page and heading"),
  })
  .meta({ id: "Verdict" });

export const readingVerdict = verdict
  .nullable()
  .describe("How far its numbering can be trusted. Null for a file that an older release read");

const doubt = z
  .object({
    kind: z
      .enum(DOUBTS)
      .describe("unlike: it shares little with the document's text. twin: the same bytes have another name"),
    name: z.string().describe("The document that was there already"),
    path: z.string(),
    likeness: z.number().optional().describe("From 0 to 1"),
  })
  .meta({ id: "Doubt" });

export const held = z
  .object({
    id: z.string(),
    fileName: z.string(),
    actor: z.string(),
    createdAt: z.string(),
    message: z.string(),
    doubt,
    choices: z.array(z.object({ choice: z.enum(CHOICES), label: z.string() })),
  })
  .meta({ id: "HeldUpload" });

const heldResult = z.object({ outcome: z.literal("held"), message: z.string(), warnings: z.array(z.string()), held });

const added = z
  .object({
    name: z.string(),
    path: z.string(),
    version,
    outcome: z.enum(["added", "new-version", "translation", "unchanged"]),
    message: z.string(),
    warnings: z.array(z.string()),
    verdict: readingVerdict.optional(),
    translation: z
      .object({ language: z.string(), version, verdict: readingVerdict })
      .optional()
      .describe("The second language of a file that prints two side by side"),
    doubt: doubt.optional().describe("Why it may be a mistake. The first warning says so in words"),
  })
  .meta({ id: "Added" });

const place = z.string().describe("Its place in the upload");
const refused = z.object({
  source: place,
  outcome: z.literal("failed"),
  code: z.string().optional(),
  message: z.string(),
});

const uploadResult = added
  .extend({
    documents: z
      .array(z.union([added.extend({ source: place }), heldResult.extend({ source: place }), refused]))
      .optional()
      .describe("Each document inside an archive, an e-mail or the like. The other fields are then about the first"),
  })
  .meta({ id: "UploadResult" });

export const instrument = z
  .object({
    name: z.string(),
    path: z.string(),
    title: z.string(),
    type: z.string(),
    status: z.string(),
    date: z.string().nullable(),
    officialNumber: z.string().nullable(),
    officialUrl: z.string().nullable(),
    collection: z.string(),
    aliases: z.array(z.string()),
    tags: z.record(z.string(), z.string()),
    version: version.nullable().describe("Today's"),
    versions: z.array(
      z.object({
        ...version.shape,
        fromAssumed: z.boolean(),
        language: z.string(),
        summary: z.string(),
        warnings: z.array(z.string()),
        verdict: readingVerdict,
      }),
    ),
  })
  .meta({ id: "Instrument" });

export const job = z
  .object({
    id: z.string(),
    type: z.string(),
    state: z.enum(["waiting", "running", "done", "failed"]),
    label: z.string().nullable(),
    attempts: z.int(),
    progress: z.string().nullable(),
    result: z.union([uploadResult, heldResult, z.unknown()]).describe("An upload's result, once it is done"),
    error: z.string().nullable(),
    createdAt: z.string(),
    finishedAt: z.string().nullable(),
  })
  .meta({ id: "Job" });

export const failure = z
  .object({ error: z.object({ code: z.string(), message: z.string().describe("One line: the cause and the remedy") }) })
  .meta({ id: "Failure" });
