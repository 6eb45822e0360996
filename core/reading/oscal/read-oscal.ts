import { messageOf, PinciteError } from "../../errors.ts";
import type { Extracted, Settled } from "../extracted.ts";
import { markdownWords } from "../formats/markdown.ts";
import { tooDeep } from "../formats/markup.ts";
import { oneLine } from "../inline.ts";
import { finishDrafts } from "../structure/draft.ts";
import { catalogDrafts } from "./catalog-tree.ts";
import { catalogFromXml } from "./from-xml.ts";
import { catalogSchema, type OscalCatalog } from "./model.ts";

/** An OSCAL catalogue, in JSON or XML. A resolved profile is one too. */
export function readOscal(text: string, options: Settled): Extracted {
  const isXml = text.trimStart().startsWith("<");
  if (isXml && !/<\/(?:\w+:)?catalog>/.test(text.slice(-2000))) throw corrupt(options, "it is cut short");
  const catalog = isXml ? catalogFromXml(text, options) : catalogFromJson(text, options);
  if (!catalog) throw corrupt(options, "it has no catalog");
  const plain = isXml ? oneLine : (line: string) => markdownWords(line.replace(/^ *[*+-] /, "• "));
  const title = plain(catalog.metadata.title ?? "") || undefined;
  const date = /^\d{4}-\d\d-\d\d/.exec(catalog.metadata.published ?? "")?.[0];
  return {
    provisions: finishDrafts(catalogDrafts(catalog, plain)),
    warnings: [],
    opening: title ? [{ text: title, size: 2, prominent: true }] : [],
    stated: { type: "standard", ...(title && { title }), ...(date && { date }) },
  };
}

function catalogFromJson(json: string, options: Settled): OscalCatalog {
  let catalog: unknown;
  try {
    catalog = JSON.parse(json).catalog;
  } catch (cause) {
    throw corrupt(options, messageOf(cause));
  }
  if (isDeeperThan(catalog, options.limits.nesting)) throw tooDeep(options);
  const parsed = catalogSchema.safeParse(catalog);
  if (parsed.success) return parsed.data;
  throw corrupt(
    options,
    `${["catalog", ...(parsed.error.issues[0]?.path ?? [])].join(".")} is missing or of the wrong type`,
  );
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(inner, levels - 1));
}

function corrupt({ fileName }: Settled, fault: string): PinciteError {
  return new PinciteError("corrupt_file", `${fileName} is not a sound OSCAL catalogue: ${fault}. Download it again.`);
}
