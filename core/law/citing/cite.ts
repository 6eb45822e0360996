import { ENGLISH } from "../../language/en/english.ts";
import type { Level, LevelsBelow } from "../../language/language.ts";
import { languageOf } from "../../language/languages.ts";
import { ENGLISH_ORDINALS } from "../../language/ordinals.ts";
import { termOf } from "../definitions.ts";
import type { Outline } from "../outline.ts";
import { perOutline } from "../per-outline.ts";
import type { Provision } from "../provision.ts";
import { hasOwnId, isDivision, lineage, unitOf } from "../unit.ts";
import { isExample } from "./label-index.ts";
import { descend, subparagraphsOf } from "./locate.ts";
import { matchLabels } from "./match-labels.ts";
import { citeIdentifier } from "./us-codes.ts";

/** What decides how an instrument's provisions are cited. With no `name`, the citation is the pinpoint alone. */
export type CitationStyle = { name?: string; language?: string; jurisdiction?: string };

type Words = Partial<Record<Level, string>>;

const LONGEST_HEADING = 60;
const INSERTED_AFTER = new Map(Object.entries({ 호: "의", 号: "の" }));

/** "GDPR Article 33(1)", "HIPAA § 164.404(b)", "[2024] UKSC 28, para 12". For the path "", the name alone. */
export function citeProvision(outline: Outline, path: string, style: CitationStyle = {}): string {
  const line = lineage(outline, path);
  const settled = path.startsWith("/") ? citeIdentifier(path) : undefined;
  if (settled)
    return [settled, ...nameOf(outline, line.slice(line.findLastIndex((each) => each.number) + 1), true)].join(", ");
  const pinpoint = pinpointOf(outline, line, style);
  if (!style.name || !pinpoint) return style.name ?? pinpoint;
  const runsTogether = /^(?:para |“|p\. )/.test(pinpoint) || (/\d$/.test(style.name) && /^\d/.test(pinpoint));
  return `${style.name}${runsTogether ? "," : ""} ${pinpoint}`;
}

function wordsIn(language = "en"): Words {
  return { ...ENGLISH.units?.written, ...languageOf(language).units?.written };
}

function pinpointOf(outline: Outline, line: Provision[], style: CitationStyle): string {
  const target = line.at(-1);
  if (!target) return "";
  const words = wordsIn(style.language);
  if (line.some(({ byPage }) => byPage))
    return [
      ...nameOf(outline, line.slice(line.findIndex(({ byPage }) => byPage)), true),
      ...(target.page ? [`p. ${target.page}`] : []),
    ].join(", ");
  const first = firstOfRestarts(outline, line);
  const form = formBelow(line, style);
  const pieces: string[] = [];
  let above: Provision | undefined;
  let unsaid: Provision[] = [];
  for (const provision of line) {
    const unit = unitOf(provision);
    const number = provision.number?.replace(/\.$/, "") ?? unit?.number;
    if (number === undefined || !(provision === first || isNamedIn(target, provision))) {
      unsaid.push(provision);
      continue;
    }
    // Where units are numbered afresh under a heading, that heading tells one from its namesakes.
    const afresh =
      unit && !above ? unsaid.filter((each) => !each.number && provision.path.startsWith(`${each.path}/`)) : [];
    const between =
      unit || hasOwnId(provision)
        ? nameOf(outline, afresh, true)
        : distinguishing(outline, above, unsaid, provision, style);
    // 3.2.1 says that it is in 3.2, but "23.2" alone does not say that 23 is an article.
    const isInArticle = !unit && above !== undefined && unitOf(above)?.level === "article";
    if (above?.number && number.startsWith(`${above.number}.`) && !isInArticle) pieces.pop();
    const repeatsArticle = isInArticle && number.startsWith(`${above?.number}.`);
    pieces.push(...between);
    const { label } = provision;
    const isTop = !above || isDivision(above) || /^(?:annex|schedule)$/.test(unitOf(above)?.level ?? "");
    const isBelow = !isTop && (between.length === 0 || Boolean(between.at(-1)?.endsWith("”")));
    if (hasOwnId(provision) && isOnlyOne(outline, provision)) pieces.length = 0;
    if (label && (unit || hasOwnId(provision) || !isBelow)) pieces.push(label);
    else if (unit) pieces.push(`${wordFor(provision, unit.level, words, style)} ${number}`.trimEnd());
    else if (/^\p{L}{2,}[. ]/u.test(number) || pieces.length === 0)
      pieces.push(label?.endsWith(` ${number}`) ? label : number);
    else if (repeatsArticle) pieces.push(`${words.paragraph} ${number}`);
    else if (isBelow && form?.insideOut)
      pieces.push(`${stepBelow({ ...provision, label: undefined }, number, form)}${pieces.pop()}`);
    else if (isBelow && (label || form)) pieces.push(`${pieces.pop()}${stepBelow(provision, number, form, above)}`);
    else if (isBelow && (!number.includes(".") || isInserted(outline, provision)))
      pieces.push(`${pieces.pop()}(${number})`);
    else {
      const word = line.some((each) => each.kind === "schedule") ? words.paragraph : words.point;
      pieces.push(`${provision.kind === "row" ? "row" : word} ${/^\d/.test(number) ? number : `(${number})`}`);
    }
    [above, unsaid] = [provision, []];
  }
  const labels = nameOf(
    outline,
    unsaid.filter((each) => !each.number),
    pieces.length > 0,
  );
  const page = pieces.length + labels.length === 0 && target.page ? [`p. ${target.page}`] : [];
  const count = above && labels.length === 0 ? countUnder(above, target, style) : undefined;
  if (count && !words.subparagraph && form) return pieces.join(", ") + form.paragraph.replace("#", String(count));
  return [
    ...pieces,
    ...labels,
    ...(count && words.subparagraph ? [`${words.subparagraph} ${count}`] : []),
    ...page,
  ].join(", ");
}

function formBelow(line: readonly Provision[], { language = "" }: CitationStyle): LevelsBelow | undefined {
  const { below, belowWord } = languageOf(language).units ?? {};
  return belowWord && line.some(({ label }) => label?.includes(belowWord.word)) ? belowWord.below : below;
}

/** Which of its article's paragraphs an unnumbered one is. After a list there is none, since some count its points too. */
function countUnder(unit: Provision, target: Provision, { language = "" }: CitationStyle): number | undefined {
  const at = unit.children.indexOf(target);
  if (at < 0 || !languageOf(language).units?.countsParagraphs || unitOf(unit)?.level !== "article") return undefined;
  const blocks = subparagraphsOf(unit);
  const followsList = unit.children
    .slice(0, at)
    .some(({ number, kind, children }) => number || kind !== "text" || children.length > 0);
  return followsList || blocks.indexOf(target) !== blocks.lastIndexOf(target) ? undefined : blocks.indexOf(target) + 1;
}

/** What is added to a citation for one level below its unit, as the document or its language has it. */
function stepBelow({ label, kind }: Provision, number: string, form?: LevelsBelow, above?: Provision): string {
  if (form?.inner && above?.kind === "point" && /^\d/.test(number)) return form.inner.replace("#", number);
  if (label?.startsWith("(")) return label;
  if (label?.startsWith("（") && form) return form.numbered.replace("#", label);
  if (label) return `, ${label}`;
  const numbered = kind === "paragraph" ? form?.paragraph : form?.numbered;
  const step = (/^\d/.test(number) ? numbered : form?.lettered) ?? "(#)";
  // An inserted point has its second number after the word: 제1호의2, 第1号の2.
  const [, own, inserted] = /^(\d+)-(\d+)$/.exec(number) ?? [];
  const joint = INSERTED_AFTER.get(step.slice(-1));
  return own && joint ? step.replace("#", own) + joint + inserted : step.replace("#", number);
}

/** Canada's (1.1) and (a.1) stand between (1) and (2), where another law's 1.1 stands under its 1. */
function isInserted(outline: Outline, { path, number = "" }: Provision): boolean {
  return outline.parent(path)?.children.some((each) => each.number === number.split(".")[0]) ?? false;
}

/** An id that occurs twice needs the annex or section that it stands in. */
function isOnlyOne(outline: Outline, provision: Provision): boolean {
  const { provisions } = matchLabels(outline, provision.label ?? provision.number ?? "");
  return provisions.length === 1 && provisions[0] === provision;
}

/** What is above a provision is named where the numbering starts again in it, which the path shows. */
function isNamedIn(target: Provision, above: Provision): boolean {
  if (above === target || isDivision(target)) return true;
  return target.path.startsWith(`${above.path}/`) && !(isDivision(above) && above.path.startsWith("/"));
}

/** The division of a unit whose number comes again in a later one. Its path does not show it, as the later paths do. */
function firstOfRestarts(outline: Outline, line: readonly Provision[]): Provision | undefined {
  const unit = line.find((each) => !isDivision(each));
  const kind = unit && restartsIn(outline).get(unit.path);
  return kind ? line.find((each) => each.kind === kind && each.number) : undefined;
}

/** For each step that a numbered division has under its own path, the kind of that division. */
const restartsIn = perOutline((outline) => {
  const kinds = new Map<string, string>();
  for (const provision of outline.all) {
    const [, above = "", step = ""] = /^([^/]+)\/([^/]+)$/.exec(provision.path) ?? [];
    const holder = outline.get(above);
    if (holder?.number && isDivision(holder) && unitOf(provision)) kinds.set(step, holder.kind);
  }
  return kinds;
});

/** What must be said of the unnamed steps between two numbers, for the citation to mean this provision alone. */
function distinguishing(
  outline: Outline,
  above: Provision | undefined,
  between: Provision[],
  provision: Provision,
  style: CitationStyle,
): string[] {
  const [block] = between;
  const number = provision.number ?? "";
  if (!block) return [];
  const unnumbered = between.filter((each) => !each.number);
  const terms = unnumbered.flatMap((each) => termOf(each, outline) ?? []);
  if (terms.length > 0) return terms.map((term) => `“${term}”`);
  // A list under a plain heading has no other name than that heading.
  if (!above) return number.includes(".") ? [] : nameOf(outline, unnumbered, false);
  if (descend(above, [{ number }]).provision === provision) return [];
  const division = between.findLast((each) => isDivision(each) && each.number);
  const unit = division && unitOf(division);
  if (unit) return [`${wordFor(division, unit.level, wordsIn(style.language), style)} ${unit.number}`];
  const named = nameOf(outline, unnumbered, true);
  const count = subparagraphsOf(above).lastIndexOf(block) + 1;
  if (named.length > 0 || count === 0) return named;
  const word = wordsIn(style.language).subparagraph;
  return [
    word || !ENGLISH_ORDINALS[count - 1]
      ? `${word ?? "subparagraph"} ${count}`
      : `${ENGLISH_ORDINALS[count - 1]} subparagraph`,
  ];
}

function wordFor(provision: Provision, level: Level, words: Words, { jurisdiction = "" }: CitationStyle): string {
  if (provision.kind === "rule") return "rule";
  if (/(?:^|\/)app[^/]*$/.test(provision.path)) return "Appendix";
  const isAmerican = jurisdiction.startsWith("US");
  if (level === "subpart" && isAmerican && !/\d/.test(provision.number ?? ""))
    return provision.kind === "subchapter" ? "Subchapter" : "Subpart";
  const looksAmerican = isAmerican || (!jurisdiction && /^\d{3,}\./.test(provision.number ?? ""));
  return level === "section" && looksAmerican ? "§" : (words[level] ?? "");
}

/** What the innermost of these unnumbered provisions is called: its defined term, or the nearest heading. */
function nameOf(outline: Outline, unnumbered: Provision[], hasNumber: boolean): string[] {
  for (const provision of unnumbered.toReversed()) {
    const label = termOf(provision, outline) ?? provision.heading ?? provision.cells?.find(Boolean);
    if (provision.cells && /^\d+\.?$/.test(label ?? "")) return [`row ${label?.replace(".", "")}`];
    if (!label) continue;
    if (provision.kind === "disposition") return label.split(". ", 1);
    if (isExample(provision)) return [label];
    if (label.length <= LONGEST_HEADING) return [`“${label}”`];
    return [`“${label.slice(0, LONGEST_HEADING).replace(/\s\S*$/, "")}…”`];
  }
  return !hasNumber && unnumbered[0]?.kind === "preamble" ? ["Preamble"] : [];
}

/** Where words stand in a PDF. `endPage` is set where they run over a page break. */
export type PagePlace = Pick<Provision, "page" | "printedPage"> & { endPage?: number };

/** "p. 52", "pp. 16–17", or "p. 12 (printed 5)" where the page bears another number than its place in the PDF. */
export function citePage({ page, printedPage, endPage }: PagePlace = {}): string | undefined {
  if (!page) return undefined;
  const printed = printedPage ? ` (printed ${endPage ? "from " : ""}${printedPage})` : "";
  return `${endPage ? `pp. ${page}–${endPage}` : `p. ${page}`}${printed}`;
}
