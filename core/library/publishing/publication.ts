import type { Facts } from "../../reading/document.ts";
import type { Details } from "../details.ts";

export type Translation = { versionId: string; readingId: string; language: string; facts: Facts };

/** A stored and indexed reading that is ready to become a version. */
export type Publication = {
  versionId: string;
  readingId: string;
  fileHash: string;
  fileName: string;
  sourceUrl?: string;
  language: string;
  facts: Facts;
  details: Details;
  /** The second language of a file that prints two side by side. */
  translation?: Translation;
  /** For a new instrument that the admin did not name. */
  fallbackName: string;
  /** Set for a line of a data set, whose `fileName` is that name too. */
  suggestedName?: string;
  /** The text at a known address was seen to change: unless it gives a new date itself, it holds from today. */
  changedToday?: boolean;
  /** It starts an instrument of its own, whatever its number or address says. */
  apart?: boolean;
  /** The collections that the uploader may add to; all when left out. */
  collections?: readonly string[];
};
