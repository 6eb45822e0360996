import { type AnyNode, type Element, isTag } from "domhandler";
import type { Settled } from "../extracted.ts";
import { childElements, parseMarkup, rawText, tagOf } from "../formats/markup.ts";
import type { Entry, OscalCatalog, Param, Prop } from "./model.ts";

const PROSE = "p ul ol pre blockquote table h1 h2 h3 h4 h5 h6".split(" ");

export function catalogFromXml(xml: string, options: Settled): OscalCatalog | undefined {
  const [root] = childElements(parseMarkup(xml, "xml", options), "catalog");
  const [metadata] = childElements(root, "metadata");
  return (
    root && {
      ...entryOf(root),
      metadata: { title: lineIn(metadata, "title"), published: lineIn(metadata, "published") },
    }
  );
}

function entryOf(element: Element): Entry {
  const { id, name, class: kind } = element.attribs;
  return {
    id,
    name,
    class: kind,
    title: lineIn(element, "title"),
    prose: childElements(element, ...PROSE)
      .flatMap(linesOf)
      .join("\n"),
    props: propsOf(element),
    links: childElements(element, "link").map(({ attribs }) => ({ href: attribs.href ?? "", rel: attribs.rel })),
    params: childElements(element, "param").map(paramOf),
    parts: childElements(element, "part").map(entryOf),
    controls: childElements(element, "control").map(entryOf),
    groups: childElements(element, "group").map(entryOf),
  };
}

/** Drafts of OSCAL had a property's value as its content. */
function propsOf(element: Element): Prop[] {
  return childElements(element, "prop").map((prop) => ({
    name: prop.attribs.name ?? "",
    value: prop.attribs.value ?? rawText(prop),
    class: prop.attribs.class,
  }));
}

function paramOf(element: Element): Param {
  const [select] = childElements(element, "select");
  return {
    id: element.attribs.id ?? "",
    label: lineIn(element, "label"),
    props: propsOf(element),
    values: childElements(element, "value").map(inline),
    constraints: childElements(element, "constraint").map((each) => ({ description: lineIn(each, "description") })),
    select: select && { "how-many": select.attribs["how-many"], choice: childElements(select, "choice").map(inline) },
  };
}

function lineIn(parent: Element | undefined, name: string): string | undefined {
  const [element] = childElements(parent, name);
  return element && inline(element).trim();
}

function linesOf(element: Element): string[] {
  const name = tagOf(element);
  if (name === "table") return childElements(element, "tr").map((row) => childElements(row).map(inline).join(" | "));
  if (name !== "ol" && name !== "ul") return [inline(element)];
  return childElements(element, "li").map((item, at) => `${name === "ol" ? `${at + 1}.` : "•"} ${inline(item)}`);
}

function inline(node: AnyNode): string {
  if (!isTag(node)) return rawText(node).replace(/\s+/g, " ");
  const name = tagOf(node);
  if (name === "insert") return `{{ insert: param, ${node.attribs["id-ref"] ?? node.attribs["param-id"]} }}`;
  const words = node.children.map(inline).join("");
  if (name === "q") return `"${words}"`;
  return name === "p" || name === "li" ? ` ${words} ` : words;
}
