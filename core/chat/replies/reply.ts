import { afterCite, type SourcePlace } from "../../services/source-line.ts";
import type { ActionName, Sender } from "../message.ts";

/** Words with a style or a link. No text in a reply is ever markup: each adapter escapes all of it. */
type Styled = { text: string; style?: "bold" | "code" | "added" | "removed"; url?: string };

export type Inline = string | Styled | { person: Sender };

/** A paragraph. A "note" is small print. */
export type Paragraph = { kind: "text" | "quote" | "note"; parts: Inline[] };

/** A cited provision. It is kept in one message with its quote. */
export type SourceCard = SourcePlace & {
  kind: "citation";
  /** Its mark in the text above. */
  number?: number;
  url?: string;
  /** What follows the page: the version and the remarks. */
  details: string[];
  quote: string;
  /** The answer above already shows this quote, so the card does not repeat it. */
  quotedAbove?: boolean;
  /** The asker's, for the word before the page. */
  language?: string;
};

export type ReplyBlock = Paragraph | SourceCard;

export type Button = { label: string; action: ActionName; value: string; danger?: boolean };

/** A "long" field takes several lines. A "box" is ticked or not. */
export type Field = { name: string; label: string; kind: "short" | "long" | "box"; value?: string };

/** What comes back for a box that is ticked. */
export const TICKED = "yes";

/** The most that a field takes, on the platform that takes least. */
export const LONGEST_FIELD = 3000;

export type Reply = {
  blocks: ReplyBlock[];
  /** What is entered in them comes back with whichever button is pressed. */
  fields?: Field[];
  buttons?: Button[];
  /** Questions that could come next. */
  suggestions?: string[];
  /** Of the words that a platform adds to it, such as those on its thumbs. English if left out. */
  language?: string;
  /** The stored answer that thumbs up and down are about. */
  answerId?: string;
  /** A model wrote its first paragraph. */
  generated?: boolean;
};

export const text = (...parts: Inline[]): Paragraph => ({ kind: "text", parts });
export const quote = (...parts: Inline[]): Paragraph => ({ kind: "quote", parts });
export const note = (...parts: Inline[]): Paragraph => ({ kind: "note", parts });
export const bold = (words: string, url?: string): Styled => ({ text: words, style: "bold", url });
export const code = (words: string): Styled => ({ text: words, style: "code" });

/** A reply of one paragraph. */
export function say(...parts: Inline[]): Reply {
  return { blocks: [text(...parts)] };
}

/** One paragraph with a line for each item. */
export function lines(items: readonly Inline[][]): Paragraph {
  return { kind: "text", parts: items.flatMap((item, index) => (index > 0 ? ["\n", ...item] : item)) };
}

export function inlineText(part: Inline): string {
  if (typeof part === "string") return part;
  return "person" in part ? (part.person.name ?? part.person.id) : part.text;
}

/** A citation as the paragraphs that show it. */
export function paragraphsOf(block: ReplyBlock): Paragraph[] {
  if (block.kind !== "citation") return [block];
  const mark = block.number ? `[${block.number}] ` : "";
  const heading = text(mark, bold(block.cite, block.url), afterCite(block, block.details, block.language));
  return block.quote && !block.quotedAbove ? [heading, quote(block.quote)] : [heading];
}
