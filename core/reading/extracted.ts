import type { Provision } from "../law/provision.ts";
import type { Facts, ReadLimits, ReadOptions, Verdict } from "./document.ts";

export type Settled = ReadOptions & { limits: ReadLimits };

/** What a format's reader makes of a file. */
export type Extracted = {
  provisions: Provision[];
  warnings: string[];
  /** The first paragraphs, as they are printed, from which the facts are worked out. */
  opening: FrontLine[];
  /** Text that is not in the tree, but may say what the document is: a running header, a file's own title. */
  header?: string;
  title?: string;
  /** The lines that repeat at the top or the foot of its pages, the commonest first. */
  runningHeads?: string[];
  /** Words that are stamped across or beside most of its pages: "DRAFT", "Withdrawn". */
  stamps?: string[];
  /** Left out by a format that marks up its own structure. */
  verdict?: Verdict;
  translation?: Extracted;
  /** Facts that the format states outright. They win over those that are worked out. */
  stated?: Partial<Facts>;
  pages?: number;
};

export type FrontLine = { text: string; size: number; prominent: boolean; page?: number };
