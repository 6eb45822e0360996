import type { Element } from "domhandler";
import type { Facts } from "../document.ts";
import type { Extracted, Settled } from "../extracted.ts";
import { shortForms, withoutYear } from "../facts/names.ts";
import { type Draft, draft, finishDrafts } from "../structure/draft.ts";
import { flowBlocks } from "./flow.ts";
import { fillFrom, type Schema } from "./legal-xml.ts";
import { childElements, findNamed, nodeText, parseMarkup, tagOf } from "./markup.ts";

const names = (list: string): Set<string> => new Set(list.split(" "));

const DIVISIONS = names("title subtitle chapter subchapter part subpart division subdivision article subarticle");
const POINTS = names("subsection paragraph subparagraph clause subclause item subitem subsubitem");
const BLOCKS = names(
  "p table continuation proviso longTitle enactingFormula docTitle officialTitle subheading figure signature",
);
const SKIPPED = names(
  "meta toc index preface backMatter ear page leftRunningHead rightRunningHead centerRunningHead endMarker",
);
const NOTES = names("note notes sourceCredit source authority editorialNote statutoryNote changeNote");

const USLM: Schema = {
  isBlock: (element) => [BLOCKS, POINTS].some((set) => set.has(tagOf(element))) || tagOf(element) === "section",
  isSkipped: (element) => SKIPPED.has(tagOf(element)) || /footnoteRef/.test(element.attribs.class ?? ""),
  isQuoted: (element) => tagOf(element) === "quotedContent",
  isWrapper: (element) => ["main", "content"].includes(tagOf(element)),
  isNote: (element) => NOTES.has(tagOf(element)),
  // The CFR is converted by machine, and hangs the points of unnumbered definitions on each other.
  isMisnested(element) {
    if (tagOf(element) !== "section") return false;
    const identifiers = childElements(element, ...POINTS).flatMap((point) => point.attribs.identifier ?? []);
    return new Set(identifiers).size < identifiers.length - 1;
  },
  noteOf(element) {
    if (!["footnote", "note", "sidenote"].includes(tagOf(element))) return undefined;
    return flowBlocks(element.children, USLM)
      .map((block) => block.text)
      .join(" ");
  },
  provisionOf(element, number, above) {
    const name = tagOf(element);
    const identifier = element.attribs.identifier?.split(" ")[0];
    const own = identifier?.startsWith("/") ? identifier : undefined;
    if (name === "section") return draft("section", { number, step: own ?? (number && `s${number}`), flat: true });
    if (POINTS.has(name))
      return draft(above.at(-1)?.kind === "section" ? "paragraph" : "point", { number, step: own ?? number });
    if (name === "appendix" || name === "schedule")
      return draft("annex", { number, step: own ?? (number && `app${number}`), scope: true });
    if (!DIVISIONS.has(name) && name !== "level") return undefined;
    return draft(["title", "chapter", "part"].includes(name) ? name : "division", {
      number,
      step: own ?? (number && name + number),
    });
  },
};

/** United States Legislative Markup. Provisions keep the identifiers that it gives them. */
export function readUslm(text: string, options: Settled): Extracted {
  const [document] = childElements(parseMarkup(text, "xml", options));
  const root = draft("document");
  if (document) {
    const isFragment = USLM.provisionOf(document, undefined, []) !== undefined && document.parent;
    fillFrom(root, isFragment ? (document.parent as Element) : document, USLM);
  }
  const preamble: Draft[] = root.words.text ? [draft("preamble", { step: "preamble", words: root.words })] : [];
  return {
    provisions: finishDrafts([...preamble, ...root.children]),
    warnings: [],
    opening: [],
    stated: statedFacts(document),
  };
}

function statedFacts(document: Element | undefined): Partial<Facts> {
  const meta = findNamed(document, "meta");
  const field = (name: string): string | undefined => nodeText(findNamed(meta, name));
  const day = (value: string | undefined): string | undefined => /^\d{4}-\d\d-\d\d/.exec(value ?? "")?.[0];
  const isRegulation = /CFR|Federal Reg/.test(`${field("type")} ${field("docPublicationName")}`);
  const code = isRegulation ? "CFR" : /^USC/.test(field("type") ?? "") ? "USC" : undefined;
  const shortTitle = field("citableAsShortTitle");
  const law = /Public Law \d+[–-]\d+/.exec(field("citableAs") ?? "")?.[0].replace("–", "-");
  return {
    title: field("title"),
    shortName: shortTitle
      ? (shortForms(shortTitle)[0] ?? withoutYear(shortTitle))
      : code && field("docNumber") && `${field("docNumber")} ${code}`,
    aliases: shortTitle ? [shortTitle, withoutYear(shortTitle)] : [],
    officialNumber: law,
    type: isRegulation ? "regulation" : "act",
    jurisdiction: "US",
    language: "en",
    date: day(field("approvedDate")),
    from: day(field("docReleasePoint")) ?? day(findNamed(findNamed(document, "editionNote"), "date")?.attribs.date),
  };
}
