import { messageOf, PinciteError } from "../../errors.ts";
import { flatten, type Provision } from "../../law/provision.ts";
import { checked, type Details, detailsSchema } from "../../library/details.ts";
import { sha256 } from "../../library/ids.ts";
import type { Verdict } from "../../reading/document.ts";
import { type AddedJson, addedJson } from "../added.ts";
import { doubtText } from "../doubts.ts";
import type { Failure, InnerUpload } from "../inner-uploads.ts";
import { withNotes } from "../inner-uploads.ts";
import type { Intake } from "../intake.ts";
import { sidesOf } from "../sides.ts";
import type { Upload } from "../upload.ts";
import { type Item, overlaid } from "./item.ts";

/** What a dry run found in a document that is not in the library yet. */
export type Estimate = {
  outcome: "would-add";
  message: string;
  warnings: string[];
  verdict: Verdict;
  embeddingTokens: number;
};

export type ItemResult = { source: string } & (AddedJson | Estimate | Failure);

export type ImportSummary = {
  added: number;
  unchanged: number;
  failed: number;
  embeddingTokens?: number;
  items: ItemResult[];
};

export type ImportOptions = {
  actor: string;
  details: Details;
  dryRun?: boolean;
  onProgress?: Upload["onProgress"];
  /** Called for each document, of which an item that is a container has several. */
  onResult?: (result: ItemResult) => void;
  onItemDone?: () => void;
};

/** The rule of thumb for English; other languages take more tokens. */
const CHARACTERS_A_TOKEN = 4;

/** Adds one item after another, whatever becomes of each. Run again, it passes quickly over what is there. */
export async function importItems(
  intake: Intake,
  items: readonly Item[],
  options: ImportOptions,
): Promise<ImportSummary> {
  const detailsWith = (own?: Details): Details => checked(detailsSchema, overlaid(options.details, own));

  const results: ItemResult[] = [];

  function report(source: string, result: AddedJson | Estimate | Failure): void {
    results.push({ source, ...result });
    options.onResult?.({ source, ...result });
  }

  async function importDocument(document: InnerUpload): Promise<AddedJson | Estimate> {
    if ("error" in document) throw document.error;
    const { upload, notes } = document;
    if (!options.dryRun) return withNotes(addedJson(await intake.add(upload)), notes);
    const { bytes, fileName, suggestedName, details = {} } = upload;
    const known = await intake.alreadyAdded({ fileHash: sha256(bytes), fileName, suggestedName, details });
    return known ? addedJson(known) : withNotes(await estimate(intake, upload), notes);
  }

  async function importItem({ label, resumeBy, load }: Item): Promise<void> {
    const fetchedBefore =
      resumeBy && (await intake.alreadyAdded({ sourceUrl: resumeBy.url, details: detailsWith(resumeBy.details?.()) }));
    if (fetchedBefore) return report(label, addedJson(fetchedBefore));
    const loaded = await load();
    const { actor, onProgress } = options;
    for (const document of await intake.documentsOf({
      ...loaded,
      details: detailsWith(loaded.details),
      actor,
      onProgress,
    }))
      report(document.path ? `${label} > ${document.path}` : label, await importDocument(document).catch(failureOf));
  }

  for (const item of items) {
    await importItem(item).catch((error) => report(item.label, failureOf(error)));
    options.onItemDone?.();
  }
  const count = (outcome: string): number => results.filter((result) => result.outcome === outcome).length;
  const tokens = results.reduce(
    (sum, result) => sum + (result.outcome === "would-add" ? result.embeddingTokens : 0),
    0,
  );
  return {
    added: results.length - count("unchanged") - count("failed"),
    unchanged: count("unchanged"),
    failed: count("failed"),
    embeddingTokens: options.dryRun ? tokens : undefined,
    items: results,
  };
}

function failureOf(error: unknown): Failure {
  return { outcome: "failed", code: error instanceof PinciteError ? error.code : undefined, message: messageOf(error) };
}

async function estimate(intake: Intake, upload: Upload): Promise<Estimate> {
  const { bytes, fileName } = upload;
  const parsed = await intake.parse(bytes, fileName);
  const { summary, verdict } = parsed;
  const doubt = await intake.doubtAbout(upload, parsed);
  const warnings = [...(doubt ? [`This upload ${doubtText(doubt)}.`] : []), ...parsed.warnings];
  const provisions = sidesOf(parsed).flatMap((side): Provision[] => JSON.parse(side.parsed.tree.provisions));
  const characters = flatten(provisions).reduce((sum, { heading = "", text }) => sum + heading.length + text.length, 0);
  const embeddingTokens = Math.ceil(characters / CHARACTERS_A_TOKEN);
  return { outcome: "would-add", message: `${fileName}: ${summary}`, warnings, verdict, embeddingTokens };
}
