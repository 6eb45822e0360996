import { type AnyNode, type Document, DomHandler, type Element, isCDATA, isTag, isText } from "domhandler";
import { Parser } from "htmlparser2";
import { PinciteError } from "../../errors.ts";
import type { Settled } from "../extracted.ts";
import { oneLine } from "../inline.ts";

/** Parses HTML or XML. Entities that a file declares are never expanded, and nothing is fetched. */
export function parseMarkup(text: string, mode: "html" | "xml", options: Settled): Document {
  const handler = new ShallowHandler(options, mode);
  new Parser(handler, { xmlMode: mode === "xml", recognizeSelfClosing: true }).end(text);
  return handler.root;
}

class ShallowHandler extends DomHandler {
  readonly #options: Settled;

  constructor(options: Settled, mode: "html" | "xml") {
    super(null, { xmlMode: mode === "xml" });
    this.#options = options;
  }

  override onopentag(name: string, attributes: Record<string, string>): void {
    if (this.tagStack.length > this.#options.limits.nesting) throw tooDeep(this.#options);
    super.onopentag(name, attributes);
  }
}

export function tooDeep({ fileName, limits }: Settled): PinciteError {
  return new PinciteError(
    "too_large",
    `${fileName} is nested more than ${limits.nesting} levels deep. Save it as a PDF and add that.`,
  );
}

/** An element's name without its namespace prefix. */
export function tagOf(element: Element): string {
  return element.name.slice(element.name.indexOf(":") + 1);
}

export function childElements(parent: Element | Document | undefined, ...names: string[]): Element[] {
  return (parent?.children ?? []).filter(
    (node): node is Element => isTag(node) && (names.length === 0 || names.includes(tagOf(node))),
  );
}

/** The elements below a node that pass a test, in order, without looking inside those that do. */
export function findElements(
  parent: Element | Document | undefined,
  test: (element: Element) => boolean,
  into: Element[] = [],
): Element[] {
  for (const child of childElements(parent)) {
    if (test(child)) into.push(child);
    else findElements(child, test, into);
  }
  return into;
}

export function findNamed(parent: Element | Document | undefined, ...names: string[]): Element | undefined {
  for (const child of childElements(parent)) {
    const found = names.includes(tagOf(child)) ? child : findNamed(child, ...names);
    if (found) return found;
  }
  return undefined;
}

export function rawText(node: AnyNode): string {
  if (isText(node)) return node.data;
  return isTag(node) || isCDATA(node) ? node.children.map(rawText).join("") : "";
}

/** An element's text on one line, or undefined when it has none. */
export function nodeText(node: AnyNode | undefined): string | undefined {
  return (node && oneLine(rawText(node))) || undefined;
}
