import { selectOne } from "css-select";
import type { AnyNode, Element } from "domhandler";
import { DomUtils, parseDocument } from "htmlparser2";

/** A message that Teams has set into another: one that is replied to, or forwarded. */
const EMBEDDED = 'blockquote[itemtype$="/Reply"], blockquote[itemtype$="/Forward"]';

/** A message's own words, and those of any message that it embeds. */
export function wordsOfHtml(html: string): { own: string; embedded?: string } {
  const spaced = html.replace(/<br\b[^<>]*>|<\/(?:p|div|li)>/gi, "$&\n").replace(/<at\b[^<>]*>/gi, "$&@");
  const document = parseDocument(spaced);
  const quote = selectOne<AnyNode, Element>(EMBEDDED, document);
  if (!quote) return { own: textOf(document) };
  // A reply has its author's name beside the quoted words.
  const embedded = textOf(selectOne<AnyNode, Element>('[itemprop="preview"]', quote) ?? quote);
  DomUtils.removeElement(quote);
  return { own: textOf(document), embedded };
}

function textOf(node: AnyNode): string {
  return DomUtils.textContent(node).replaceAll("\u00a0", " ").trim();
}
