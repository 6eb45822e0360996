import type { RedlinePart } from "../law/comparing/redline.ts";
import type { Span, Version } from "../law/provision.ts";
import type { LinkTarget } from "../library/access/links.ts";
import type { Catalog } from "../library/catalog.ts";
import type { Filters } from "../library/instrument.ts";
import type { WaitListener } from "../models/patient-chat.ts";
import type { Usage } from "../models/ports.ts";

/** A provision as it is cited. */
export type Source = {
  /** Full: "/gdpr/art33/1". */
  path: string;
  /** "GDPR Article 33(1)". */
  cite: string;
  /** Of its article or section: "Notification of a personal data breach". */
  heading?: string;
  url: string;
  page?: number;
  /** The number printed on that page, when it is another. */
  printedPage?: string;
  /** The page on which the quote ends, when it runs over a page break. */
  endPage?: number;
  version: Version;
  /** Exact words of the provision and its lead-in; "…" marks a gap. */
  quote: string;
  /** Short remarks to show beside the citation: "applies from 25 May 2018", "draft", "read by OCR". */
  remarks: string[];
  /** Where the quote stands, from which a fresh link can be made. Its paths are local. */
  target: LinkTarget & { spans: Span[] };
  instrumentId: string;
  /** In an answer about what changed: the redline that `text` gives for this provision in plain marks. */
  redline?: RedlinePart[];
};

/** Why there is no answer. Scripts match on these. */
export type Reason =
  | "no_match"
  | "not_in_library"
  | "no_such_provision"
  | "ambiguous_citation"
  | "ambiguous_date"
  | "too_early"
  | "empty_library";

/** A reviewer's answer to a question that means the same. It is shown before Pincite's own. */
export type ApprovedAnswer = {
  id: string;
  /** The question that it was approved for. */
  question: string;
  text: string;
  /** The reviewer's name. */
  by: string;
  /** When it was approved. */
  at: string;
  sources: Source[];
};

export type Answer = {
  status: "answered" | "not_found";
  /** Only when not found. */
  reason?: Reason;
  mode: "generated" | "quoted";
  /** Plain text with [1], [2] marks, and no markup. Each point of a list is a line. */
  text: string;
  /** Empty when not found. */
  sources: Source[];
  /** When not found: the closest provisions, which may not answer, or the choices for an ambiguous citation. */
  nearest: Source[];
  /** Sentences that the asker must see too: a part that could not be confirmed, a model that is down. */
  notices: string[];
  approved?: ApprovedAnswer;
  /** The question as it was searched: a follow-up made whole. */
  question: string;
  /** The filters that held, with those that were worked out from the question's words. */
  filters: Filters;
  /** `cost` is in the currency of the prices, where they are set. */
  usage: Usage & { model?: string; cost?: number };
};

/** An answer, less the record of how it was asked and what it cost. */
export type Finding = Omit<Answer, "question" | "filters" | "usage">;

/** The conclusion or one checked statement, with its marks, and the sources that are first cited by it. */
export type Claim = { text: string; sources: Source[] };

export type Question = {
  text: string;
  /** What the asker may see. */
  catalog: Catalog;
  filters?: Filters;
  /** The earlier answers of the conversation, oldest first, less any that cite what the asker may not see. */
  history?: readonly Answer[];
  /** Someone's words that the question is about, such as a message that it quotes. */
  context?: string;
  maxSources?: number;
  /** Called with each generated claim once it has passed every check. Their texts, joined by spaces, start `text`. */
  onClaim?: (claim: Claim) => void | Promise<void>;
  /** Tells the asker that the chat model's rate limit is being waited out. Without it, the answer is quoted at once. */
  onWait?: WaitListener;
};

export type Answerer = (question: Question) => Promise<Answer>;
