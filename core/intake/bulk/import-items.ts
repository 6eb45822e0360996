import { type ErrorCode, messageOf, PinciteError } from "../../errors.ts";
import { flatten, type Provision } from "../../law/provision.ts";
import { checked, type Details, detailsSchema } from "../../library/details.ts";
import { sha256 } from "../../library/ids.ts";
import { type AddedJson, addedJson } from "../added.ts";
import type { Intake } from "../intake.ts";
import type { Upload } from "../upload.ts";
import { type Item, overlaid } from "./item.ts";

/** What a dry run found in a document that is not in the library yet. */
export type Estimate = { outcome: "would-add"; message: string; warnings: string[]; embeddingTokens: number };

export type ItemResult = { source: string } & (
  | AddedJson
  | Estimate
  | { outcome: "failed"; code?: ErrorCode; message: string }
);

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
  onResult?: (result: ItemResult) => void;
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

  async function importItem({ resumeBy, load }: Item): Promise<AddedJson | Estimate> {
    const fetchedBefore =
      resumeBy && (await intake.alreadyAdded({ sourceUrl: resumeBy.url, details: detailsWith(resumeBy.details?.()) }));
    if (fetchedBefore) return addedJson(fetchedBefore);
    const loaded = await load();
    const { bytes, fileName, suggestedName } = loaded;
    const details = detailsWith(loaded.details);
    if (!options.dryRun)
      return addedJson(await intake.add({ ...loaded, details, actor: options.actor, onProgress: options.onProgress }));
    const held = await intake.alreadyAdded({ fileHash: sha256(bytes), fileName, suggestedName, details });
    return held ? addedJson(held) : estimate(intake, bytes, fileName);
  }

  const results: ItemResult[] = [];
  for (const item of items) {
    const result = await importItem(item).catch((error) => {
      const code = error instanceof PinciteError ? error.code : undefined;
      return { outcome: "failed" as const, code, message: messageOf(error) };
    });
    results.push({ source: item.label, ...result });
    options.onResult?.({ source: item.label, ...result });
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

async function estimate(intake: Intake, bytes: Uint8Array, fileName: string): Promise<Estimate> {
  const { tree, summary, warnings } = await intake.parse(bytes, fileName);
  const provisions: Provision[] = JSON.parse(tree.provisions);
  const characters = flatten(provisions).reduce((sum, { heading = "", text }) => sum + heading.length + text.length, 0);
  const embeddingTokens = Math.ceil(characters / CHARACTERS_A_TOKEN);
  return { outcome: "would-add", message: `${fileName}: ${summary}`, warnings, embeddingTokens };
}
