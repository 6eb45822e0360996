import { type Element, isTag } from "domhandler";
import { wordList } from "../../language/pattern.ts";
import type { Facts } from "../document.ts";
import type { Extracted, Settled } from "../extracted.ts";
import { type Draft, draft, finishDrafts } from "../structure/draft.ts";
import { flowBlocks } from "./flow.ts";
import { fillFrom, type Schema } from "./legal-xml.ts";
import { childElements, findNamed, nodeText, parseMarkup, tagOf } from "./markup.ts";

const names = (list: string): Set<string> => new Set(wordList(list));

const DIVISIONS: Record<string, [kind: string, prefix: string]> = {
  book: ["division", "bk"],
  tome: ["division", "tome"],
  part: ["part", "pt"],
  subpart: ["division", "subpt"],
  title: ["title", "tit"],
  subtitle: ["division", "subtit"],
  chapter: ["chapter", "ch"],
  subchapter: ["division", "subch"],
  division: ["division", "div"],
  subdivision: ["division", "subdiv"],
};
const POINTS = names(
  "subsection paragraph subparagraph point indent alinea clause subclause subrule item level hcontainer proviso",
);
const WRAPPERS = names(
  `body mainBody judgmentBody content intro wrapUp list blockList recitals attachments components component doc
  decision introduction background motivation arguments remedies blockContainer`,
);
const BLOCKS = names(
  `p table ul ol li block listIntroduction listWrapUp tblock subheading crossHeading longTitle formula citation
  quotedStructure embeddedStructure`,
);
const MATTER: Record<string, string> = {
  preface: "preface",
  header: "preface",
  coverPage: "cover",
  preamble: "preamble",
  conclusions: "closing",
};

const AKOMA_NTOSO: Schema = {
  isBlock: (element) =>
    BLOCKS.has(tagOf(element)) || POINTS.has(tagOf(element)) || ["section", "article"].includes(tagOf(element)),
  isSkipped: (element) => ["meta", "toc", "del"].includes(tagOf(element)),
  isQuoted: (element) => /^(?:quoted|embedded)Structure$/.test(tagOf(element)),
  isWrapper: (element) => WRAPPERS.has(tagOf(element)) || element.attribs.name === "schedules" || isBareLevel(element),
  isNote: () => false,
  noteOf(element) {
    if (tagOf(element) !== "authorialNote") return undefined;
    return flowBlocks(element.children, AKOMA_NTOSO)
      .map((block) => block.text)
      .join(" ");
  },
  provisionOf,
};

const UNIT = { flat: true, scope: true };

function provisionOf(element: Element, number: string | undefined, above: readonly Draft[]): Draft | undefined {
  const name = tagOf(element) === "hcontainer" ? (element.attribs.name ?? "") : tagOf(element);
  const numbered = (kind: string, prefix: string, more: Partial<Draft> = {}): Draft =>
    draft(kind, { number, step: number && prefix + number, ...more });
  if (Object.hasOwn(MATTER, name)) return draft(name === "conclusions" ? "text" : "preamble", { step: MATTER[name] });
  if (Object.hasOwn(DIVISIONS, name)) return numbered(...(DIVISIONS[name] as [string, string]));
  switch (name) {
    case "article":
      return numbered(name, "art", UNIT);
    case "recital":
      return numbered(name, "rec", UNIT);
    case "schedule":
      return draft(name, { number, step: `sch${number ?? ""}`, ...UNIT });
    case "annex":
    case "attachment":
      return draft("annex", { number, step: `annex${number ?? ""}`, ...UNIT });
    case "rule":
    case "regulation":
      return numbered("rule", "s", UNIT);
    case "section":
      return childElements(element, "article").length > 0
        ? numbered("division", "sec")
        : numbered(name, "s", number ? UNIT : {});
  }
  if (!POINTS.has(tagOf(element))) return undefined;
  const isIn = (kinds: RegExp): boolean => above.some((node) => node.step !== undefined && kinds.test(node.kind));
  const inProvision = isIn(/^(?:article|section|rule|recital|paragraph|point)$/);
  if (!number) return draft(!inProvision && childElements(element, "heading").length > 0 ? "division" : "text");
  if (inProvision) return numbered(above.at(-1)?.scope ? "paragraph" : "point", "");
  if (isIn(/^(?:schedule|annex)$/)) return numbered("paragraph", "", { flat: true });
  // Only a judgment's paragraphs are numbered straight through; those of other papers are lists.
  return isInPaper(element) ? numbered("point", "") : numbered("paragraph", "para", { flat: true });
}

/** A level with no number or heading is only a paragraph of the provision that it is in. */
function isBareLevel(element: Element): boolean {
  const isPlain = childElements(element, "num", "heading").length === 0;
  return isPlain && (tagOf(element) === "alinea" || tagOf(element) === "subparagraph");
}

function isInPaper({ parent }: Element): boolean {
  return parent !== null && isTag(parent) && (tagOf(parent) === "doc" || isInPaper(parent));
}

export function readAkomaNtoso(text: string, options: Settled): Extracted {
  const [document] = childElements(findNamed(parseMarkup(text, "xml", options), "akomaNtoso"));
  const root = draft("document");
  if (document) fillFrom(root, document, AKOMA_NTOSO);
  // Recitals are cited by themselves, as they are when read from a PDF.
  const drafts = root.children.flatMap((node) => {
    const recitals = node.children.filter((child) => child.kind === "recital");
    node.children = node.children.filter((child) => child.kind !== "recital");
    return [node, ...recitals];
  });
  const loose = root.words.text ? [draft("text", { words: root.words })] : [];
  const front = childElements(document, "preface", "header", "coverPage").flatMap((part) =>
    flowBlocks(part.children, AKOMA_NTOSO),
  );
  const opening = front.slice(0, 60).map((block) => ({ text: block.text.slice(0, 1500), size: 1, prominent: true }));
  return { provisions: finishDrafts([...loose, ...drafts]), warnings: [], opening, stated: statedFacts(document) };
}

function statedFacts(document: Element | undefined): Partial<Facts> {
  const meta = findNamed(document, "meta");
  const work = findNamed(meta, "FRBRWork");
  const day = (parent: Element | undefined): string | undefined =>
    /^[12]\d{3}-\d\d-\d\d/.exec(findNamed(parent, "FRBRdate")?.attribs.date ?? "")?.[0];
  const [date, from] = [day(work), day(findNamed(meta, "FRBRExpression"))];
  const country = findNamed(work, "FRBRcountry")?.attribs.value?.slice(0, 2).toUpperCase();
  const language = findNamed(meta, "FRBRlanguage")?.attribs.language ?? "";
  const type = document && tagOf(document);
  return {
    title:
      nodeText(findNamed(meta, "title")) ??
      findNamed(work, "FRBRname", "FRBRalias")?.attribs.value ??
      nodeText(findNamed(document, "shortTitle", "docTitle")),
    officialNumber: nodeText(findNamed(document, "neutralCitation")),
    type: type === "judgment" ? type : undefined,
    jurisdiction: country === "GB" ? "UK" : country,
    language: /^[a-z]{2,3}$/.test(language) ? new Intl.Locale(language).language : undefined,
    date,
    from: from === date ? undefined : from,
  };
}
