import { type AnyNode, type Element, isTag } from "domhandler";
import { appendWords, type Block, plainWords } from "../block.ts";
import { plainNumber } from "../numbering/numbers.ts";
import { buildBody } from "../structure/body.ts";
import { addChild, addNote, addPlace, addWords, type Draft, draft, tableDraft } from "../structure/draft.ts";
import { tidyHeading } from "../structure/headings.ts";
import { markLength } from "../styles/all.ts";
import { flowBlocks, type MarkupRules } from "./flow.ts";
import { childElements, findElements, nodeText, tagOf } from "./markup.ts";

/** What USLM and Akoma Ntoso each call the things that they share. */
export type Schema = MarkupRules & {
  /** The provision that an element is, given its number and the provisions above it; undefined if it is none. */
  provisionOf(element: Element, number: string | undefined, above: readonly Draft[]): Draft | undefined;
  /** It only wraps provisions or their words. */
  isWrapper(element: Element): boolean;
  /** It is about the provision: its source, its history, an editor's note. */
  isNote(element: Element): boolean;
  /** Its markup nests its paragraphs wrongly, so that they are better read from their numbers. */
  isMisnested?(element: Element): boolean;
};

/** Fills a provision from an element that marks up its own structure. */
export function fillFrom(node: Draft, element: Element, schema: Schema, outer: readonly Draft[] = []): void {
  const above = [...outer, node];
  const misnested = schema.isMisnested?.(element) ?? false;
  const isLeaf = misnested || childElements(element).every((child) => childElements(child, "num").length === 0);
  let run: AnyNode[] = [];
  const flush = (): void => {
    addBlocks(
      node,
      flowBlocks(run, schema).map((block) => (misnested ? { ...block, indent: 0 } : block)),
      isLeaf,
    );
    addLinks(node.children.at(-1)?.kind === "text" ? (node.children.at(-1) ?? node) : node, run);
    run = [];
  };

  function visit(child: AnyNode): void {
    if (!isTag(child)) run.push(child);
    else if (schema.isSkipped(child)) return;
    else if (child.parent === element && (tagOf(child) === "num" || tagOf(child) === "heading"))
      takeName(node, child, schema);
    else if (schema.isNote(child))
      addNote(
        node,
        flowBlocks(child.children, schema)
          .map((block) => block.text)
          .join(" "),
      );
    else if (schema.isWrapper(child)) child.children.forEach(visit);
    else {
      const provision = misnested ? undefined : schema.provisionOf(child, numberOf(child), above);
      if (!provision) run.push(child);
      else {
        flush();
        fillFrom(provision, child, schema, above);
        if (provision.step || provision.heading || provision.words.text || provision.children.length > 0)
          addChild(node, provision);
      }
    }
  }
  element.children.forEach(visit);
  flush();
  node.words.notes = node.words.notes.filter((note) => note.text);
}

function numberOf(element: Element): string | undefined {
  const [num] = childElements(element, "num");
  const printed = (num?.attribs.value || nodeText(num) || "").slice(0, 60);
  const last = markLength(printed) > 0 ? printed.slice(0, markLength(printed)).replace(/^\S+ /, "") : printed;
  return plainNumber(last.replace(/^[^\p{L}\d]+|[^\p{L}\d]+$/gu, "").replace(/[/()]+/g, "-")) || undefined;
}

function takeName(node: Draft, element: Element, schema: Schema): void {
  const words = plainWords("");
  for (const block of flowBlocks(element.children, schema)) appendWords(words, block, " ");
  if (tagOf(element) === "heading") node.heading = tidyHeading(words.text.replace(/^[—–-] ?/, ""));
  addPlace(node, words);
}

/** Words after a list are a child of their own. Lists that the markup leaves as plain paragraphs are nested here. */
function addBlocks(node: Draft, blocks: Block[], isLeaf: boolean): void {
  if (isLeaf && blocks.length > 1 && node.children.length === 0) {
    buildBody(node, blocks, node.step || node.kind === "text" ? "unit" : "prose");
    return;
  }
  for (const block of blocks) {
    const last = node.children.at(-1);
    if (block.table) addChild(node, tableDraft(block.table));
    else addWords(!last ? node : last.kind === "text" && !last.step ? last : addChild(node, draft("text")), block);
  }
}

function addLinks(node: Draft, nodes: readonly AnyNode[]): void {
  const isLink = (element: Element): boolean => tagOf(element) === "ref" && /^\/us\//.test(element.attribs.href ?? "");
  for (const link of nodes
    .filter(isTag)
    .flatMap((element) => (isLink(element) ? [element] : findElements(element, isLink)))) {
    const text = nodeText(link);
    if (!text || !node.words.text.includes(text)) continue;
    node.links ??= [];
    node.links.push({ target: link.attribs.href ?? "", text });
  }
}
