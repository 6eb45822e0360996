import { type AnyNode, type Document, type Element, isTag, isText } from "domhandler";
import type { Extracted, Settled } from "../extracted.ts";
import { readBlocks } from "../read-blocks.ts";
import { flowBlocks, type MarkupRules } from "./flow.ts";
import { fillInFields } from "./html-fields.ts";
import { takeOutUnseen } from "./html-unseen.ts";
import { hasWords, leftOutWarnings } from "./left-out.ts";
import { childElements, findElements, findNamed, nodeText, parseMarkup, rawText } from "./markup.ts";

const BLOCKS = new Set(
  "address article aside blockquote body center dd details div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr li main ol p pre section summary table td tr ul".split(
    " ",
  ),
);
const NOT_TEXT = new Set("head title script style noscript template nav button svg iframe object datalist".split(" "));
const NOTE_MARK = /^[([]? ?(\*{0,3}\d{0,3}|†) ?[)\]]?$/;

export function readHtml(text: string, options: Settled): Extracted {
  const document = parseMarkup(text, "html", options);
  const isNoText = (element: Element): boolean => NOT_TEXT.has(element.name) || isChrome(element);
  const unseen = takeOutUnseen(document, isNoText);
  fillInFields(document);
  const { notes, bodies } = footnotesOf(document);
  const dialect: MarkupRules = {
    isBlock: (element) => BLOCKS.has(element.name),
    isSkipped: (element) => isNoText(element) || bodies.has(element),
    noteOf: (element) => notes.get(element),
  };
  // Footnotes are found first, since a page may hide each until its mark is clicked.
  unseen.hidden ||= unseen.removed.some((element) => holdsWords(element, dialect));
  detach(unseen.removed);
  const [main, ...others] = findElements(
    document,
    (element) => element.name === "main" || element.attribs.role === "main",
  );
  const content = main && others.length === 0 && nodeText(main) ? main : document;
  const source = readBlocks(flowBlocks(content.children, dialect));
  const warnings = [...source.warnings, ...leftOutWarnings(unseen)];
  return { ...source, warnings, title: nodeText(findNamed(document, "title")) };
}

function holdsWords(node: AnyNode, dialect: MarkupRules): boolean {
  if (!isTag(node)) return isText(node) && hasWords(node.data);
  return !dialect.isSkipped(node) && node.children.some((child) => holdsWords(child, dialect));
}

function detach(elements: readonly Element[]): void {
  const gone = new Set<AnyNode>(elements);
  for (const parent of new Set(elements.map((element) => element.parent)))
    if (parent) parent.children = parent.children.filter((child) => !gone.has(child));
}

/** The site around a document. */
function isChrome({ name, attribs, parent }: Element): boolean {
  if (name === "footer" && parent && isTag(parent) && parent.name === "body") return true;
  return /^(?:navigation|banner|contentinfo|search)$/.test(attribs.role ?? "");
}

/** A footnote's mark is a short link to a later paragraph that starts with the same mark, or that is listed as a note. */
function footnotesOf(document: Document): { notes: Map<Element, string>; bodies: Set<Element> } {
  const notes = new Map<Element, string>();
  const bodies = new Set<Element>();
  const waiting = new Map<string, Element[]>();

  function visit(element: Element, paragraph: Element): void {
    const { id = element.attribs.name, href = "" } = element.attribs;
    const body = BLOCKS.has(element.name) ? element : paragraph;
    for (const link of waiting.get(id ?? "") ?? []) {
      const text = noteText(link, body);
      if (text === undefined) continue;
      notes.set(link, text);
      bodies.add(body);
    }
    waiting.delete(id ?? "");
    if (element.name === "a" && href.startsWith("#") && NOTE_MARK.test(nodeText(element) ?? "-")) {
      const links = waiting.get(href.slice(1)) ?? [];
      waiting.set(href.slice(1), links.length < 50 ? [...links, element] : links);
    }
    for (const child of childElements(element)) visit(child, body);
  }
  for (const root of childElements(document)) visit(root, root);
  return { notes, bodies };
}

function noteText(link: Element, body: Element): string | undefined {
  const around = link.parent && isTag(link.parent) ? link.parent : link;
  const hints = [link, around, ...childElements(link)]
    .map(({ name, attribs }) => `${name} ${attribs.class} ${attribs.href}`)
    .join(" ");
  if (!/\bsup|note|#_?ft?n/i.test(hints) || rawText(body).length > 6000) return undefined;
  const mark = NOTE_MARK.exec(nodeText(link) ?? "")?.[1] ?? "";
  const text = (nodeText(body) ?? "").replace(/ ?↩\uFE0E?$/, "");
  const own = /^[([]? ?(\*{1,3}\d{0,3}|\d{1,3}|†) ?[)\].]? ?/.exec(text);
  if (own && (own[1] === mark || /note/.test(body.attribs.class ?? ""))) return text.slice(own[0].length);
  return body.name === "li" ? text : undefined;
}
