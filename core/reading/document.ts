import type { Provision } from "../law/provision.ts";

export type Format =
  "pdf" | "html" | "docx" | "markdown" | "text" | "uslm" | "akn" | "jsonl" | "legislice" | "xlsx" | "csv" | "oscal";

/** What a document says about itself. Anything that an admin gives wins over these. */
export type Facts = {
  title?: string;
  /** "GDPR". */
  shortName?: string;
  /** Other names that people and other instruments use: "General Data Protection Regulation". */
  aliases: string[];
  /** Its own number, in one spelling for all its languages: "Regulation (EU) 2016/679", "[2024] UKSC 28". */
  officialNumber?: string;
  /** Lower case: regulation, directive, act, rules, judgment, guidance, constitution, document… */
  type: string;
  /** "EU", "UK", "US", "US-CA", "ES"… */
  jurisdiction?: string;
  /** ISO 639-1. */
  language: string;
  /** ISO date on which it was adopted or handed down. */
  date?: string;
  /** ISO date from which this text says that it holds: a consolidation's date, or a stated day of entry into force. */
  from?: string;
  /** ISO date on which this text says that it stopped holding. */
  to?: string;
  /** Set only where the text says that it is not in force, with the words that say so. */
  marked?: Marked;
  /** Set where a chat model could add to these facts: the lines to show it, and whether the title is open too. */
  unsettled?: { opening: string[]; title: boolean };
};

export type Marked = { status: "draft" | "proposed" | "withdrawn" | "repealed"; words: string };

/** How far a reading's numbering can be trusted. */
export type Verdict = {
  /**
   * "confirmed": the document's own contents list, bookmarks or markup bear it out. "followed": its numbers run in
   * sequence, and nothing speaks against them. "partial": some of it is cited by page. "pages": all of it is.
   */
  grade: "confirmed" | "followed" | "partial" | "pages";
  /** For the uploader, one sentence: "All 72 sections in its contents list were found." */
  text: string;
  /** The local paths of the parts whose numbering could not be followed. */
  byPage: string[];
};

export type ReadDocument = {
  format: Format;
  /** With local paths, each unique. */
  provisions: Provision[];
  facts: Facts;
  /** For the uploader, each a sentence: gaps in the numbering, unreadable pages, a fall-back to plain headings. */
  warnings: string[];
  verdict: Verdict;
  pages?: number;
  /** The same text in a second language, where the file prints the two side by side. */
  translation?: Omit<ReadDocument, "translation">;
};

export type ReadLimits = {
  pages: number;
  unpackedBytes: number;
  nesting: number;
  /** How many files an archive or an e-mail may hold in all, and how many containers deep. */
  innerFiles: number;
  innerDepth: number;
};

export const READ_LIMITS: ReadLimits = {
  pages: 5000,
  unpackedBytes: 300 * 1024 * 1024,
  nesting: 200,
  innerFiles: 500,
  innerDepth: 4,
};

/** Raised whenever the same bytes would now be read better, which tells `reindex --reread` what to read again. */
export const READER_VERSION = 3;

export type ReadOptions = {
  /** For messages, and to tell a wrongly named file. The format is told by content. */
  fileName: string;
  /** Tesseract's language codes, and a folder with the data of those other than "eng". */
  ocr?: { languages: string[]; dataFolder?: string };
  limits?: Partial<ReadLimits>;
  onProgress?: (done: number, total: number) => void;
};

/** Reads a file. It leaves `bytes` as they were, and throws a PinciteError for a file that cannot be read. */
export type Reader = (bytes: Uint8Array, options: ReadOptions) => Promise<ReadDocument>;
