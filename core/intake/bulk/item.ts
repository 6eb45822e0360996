import type { Details } from "../../library/details.ts";
import type { Upload } from "../upload.ts";

export type LoadedItem = Pick<Upload, "bytes" | "fileName" | "sourceUrl" | "details" | "suggestedName" | "refreshing">;

/** One document of an import. Nothing is read or fetched before `load`, and a fault in its row is thrown from there. */
export type Item = {
  /** How the summary names it: a file, an address, "list.csv row 7". */
  label: string;
  load(): Promise<LoadedItem>;
  /** Set for an address in a list or a crawl: one that the library has fetched before is not fetched again. */
  resumeBy?: { url: string; details?(): Details };
};

/** An item's own details win over those given for the whole import. */
export function overlaid(shared: Details, own: Details = {}): Details {
  const given = Object.entries(own).filter(([, value]) => value !== undefined);
  return { ...shared, ...Object.fromEntries(given), tags: { ...shared.tags, ...own.tags } };
}

/** "Decision Date" and "decision_date" are one name. */
export function fieldName(heading: string): string {
  return heading
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, "_");
}
