import { pattern } from "../../language/pattern.ts";
import { narrowed } from "../../language/scripts.ts";
import { hasOwnId } from "../../law/unit.ts";
import type { Block } from "../block.ts";
import type { Fit } from "../numbering/choose-style.ts";
import { chooseStyle } from "../numbering/choose-style.ts";
import { isFirst } from "../numbering/numbers.ts";
import type { Opening } from "../numbering/openings.ts";
import { innerAct, ownOpenings } from "../numbering/own-openings.ts";
import { leadLength } from "../numbering/shapes.ts";
import { WORDED_STYLES } from "../styles/all.ts";
import { DASHED, type Style } from "../styles/style.ts";
import { groupBy } from "../tally.ts";
import { endOfLastUnit, endOfTrust } from "../witnesses/doubts.ts";
import { buildAnnex } from "./annex.ts";
import { takeAnnotations } from "./annotations.ts";
import type { BodyMode } from "./body.ts";
import { buildBody } from "./body.ts";
import { takeCrossHeadings, takeHeadingAbove } from "./cross-headings.ts";
import { addChild, addNote, type Draft, draft } from "./draft.ts";
import { frontMatter, matter } from "./front-matter.ts";
import { IN_BRACKETS, takeUnitHeading } from "./headings.ts";
import { buildPlain, headingDraft, headingRank } from "./plain.ts";

/** A division (which has a prefix), a cross-heading (a rank), or a decimal section that others stand under (a number). */
type Holder = { node: Draft; prefix?: string; rank?: number; number?: string; hasUnits?: boolean };

/** Builds the tree of a document, or of an act inside an article, from the style that fits it. */
export function assemble(root: Draft, blocks: readonly Block[], fit: Fit, mode: BodyMode): void {
  const openings = ownOpenings(blocks, fit);
  const between = (from: number, to?: number): Block[] =>
    blocks.slice(from, to).filter((_, offset) => !fit.contents.has(from + offset));
  const assembly = new Assembly(root, blocks, fit, openings, mode);
  assembly.addFront(between(0, openings[0]?.index), openings[0]);
  openings.forEach((opening, place) => {
    const next = openings[place + 1];
    assembly.add(
      opening,
      between(opening.index, next?.index),
      next?.role === "unit" || (next?.role === "extra" && Boolean(next.mark.bare)),
    );
  });
}

class Assembly {
  readonly #root: Draft;
  readonly #blocks: readonly Block[];
  readonly #fit: Fit;
  readonly #mode: BodyMode;
  readonly #style: Style;
  readonly #restarts: Set<Opening>;
  readonly #lastUnit: Opening | undefined;
  /** The kinds of division whose own numbers start again, and whose paths therefore need their parents'. */
  readonly #repeated: Set<string>;
  #open: Holder[] = [];
  /** Headings that ended the last provision's blocks, and stand over the next unit. */
  #headings: Block[] = [];
  /** The kind of division in which the units' numbers start again. */
  #restartsIn: string | undefined;

  constructor(root: Draft, blocks: readonly Block[], fit: Fit, openings: readonly Opening[], mode: BodyMode) {
    this.#blocks = blocks;
    this.#fit = fit;
    this.#mode = mode;
    this.#root = root;
    this.#style = fit.style;
    this.#restarts = new Set(fit.units.filter((link) => link.step === "restart").map((link) => link.opening));
    this.#lastUnit = openings.findLast(({ role }) => role === "unit" || role === "extra");
    const divisions = groupBy(
      openings.filter(({ role }) => role === "division"),
      ({ mark, number }) => mark.prefix + number,
    );
    const twice = [...divisions.values()].flatMap(([, second]) => second?.mark.prefix ?? []);
    this.#repeated = new Set(["sec", "subsec", "subpt", ...twice]);
  }

  addFront(blocks: Block[], first: Opening | undefined): void {
    const { headings } = this.#style;
    if (first?.role === "unit" && (headings === "above" || headings === "none")) {
      const onEarlierPages = blocks.filter((block) => block.boxes[0]?.page !== first.block.boxes[0]?.page).length;
      this.#headings = takeCrossHeadings(blocks, Math.max(onEarlierPages, 1));
    }
    for (const node of frontMatter(blocks, this.#style)) addChild(this.#root, node);
  }

  add(opening: Opening, blocks: Block[], unitFollows: boolean): void {
    const { role, mark, number, length } = opening;
    const step = mark.prefix + number.replace(/[ /]/g, "");
    const node = draft(mark.kind, { number, label: labelOf(opening), step, flat: true, scope: true });
    if (role === "division") this.#placeDivision(node, opening);
    else if (role === "unit") this.#placeUnit(node, opening);
    else this.#placeAfterUnits(node, opening);

    const isUnit = role === "unit" || role === "extra";
    const body = takeUnitHeading(node, blocks, length, isUnit ? this.#style.headings : undefined);
    if (isUnit) for (const note of takeAnnotations(body)) addNote(node, note);
    if (mark.named) {
      node.heading = [opening.block.text.slice(0, length), node.heading].filter(Boolean).join(". ");
      node.number = undefined;
    }
    const closing = opening === this.#lastUnit ? this.#takeClosing(body, opening) : [];
    this.#headings = unitFollows && role !== "annex" ? takeCrossHeadings(body, isUnit ? 1 : 0) : [];
    const inner = role === "unit" ? innerAct(body, this.#style) : undefined;
    const doubtful = role === "unit" && !inner ? body.splice(endOfTrust(body, opening, this.#fit) ?? body.length) : [];
    if (inner) assemble(node, body, inner, this.#mode);
    else if (role === "annex") this.#fillAnnex(node, body);
    else buildBody(node, body, this.#mode);
    if (this.#style.headings === "none" && role === "unit") this.#liftMembers(node);
    if (doubtful.length > 0) buildPlain(this.#attach(draft("text", { byPage: true })), doubtful, "text");
    this.#root.children.push(...matter("closing", closing));
  }

  #placeDivision(node: Draft, { mark: { prefix } }: Opening): void {
    const same = this.#open.findIndex((holder) => holder.prefix === prefix || holder.prefix === undefined);
    if (same >= 0) this.#open.length = same;
    node.flat = !this.#repeated.has(prefix);
    node.scope = prefix === this.#restartsIn;
    this.#open.push({ node: this.#attach(node), prefix });
  }

  #placeUnit(node: Draft, opening: Opening): void {
    const { number } = opening;
    const closed = this.#open.findIndex((holder) => holder.number !== undefined && !isUnder(number, holder.number));
    if (closed >= 0) this.#open.length = closed;
    if (this.#style.headings === "above" || IN_BRACKETS.test(this.#headings.at(-1)?.text ?? ""))
      takeHeadingAbove(node, opening, this.#headings);
    this.#openHeadings();
    // Where the numbers start again, the outermost division that has no unit yet joins the paths of its units.
    const fresh =
      this.#restarts.has(opening) &&
      (this.#open.find((holder) => holder.prefix && !holder.hasUnits) ??
        this.#open.find((holder) => holder.rank !== undefined && !holder.hasUnits));
    if (fresh) [fresh.node.scope, this.#restartsIn] = [true, fresh.prefix];
    for (const holder of this.#open) holder.hasUnits = true;
    this.#attach(node);
    if (!this.#style.nested) return;
    node.scope = false;
    this.#open.push({ node, number });
  }

  /** An appendix among a code's sections stays in its part. Any other stands outside the divisions. */
  #placeAfterUnits(node: Draft, { role, index, mark }: Opening): void {
    // Transitory provisions that go by an ordinal alone are told apart by the heading over them.
    const goesOn =
      mark.bare && this.#headings.length === 0 && this.#open.at(-1)?.node.children.at(-1)?.kind === mark.kind;
    if (!goesOn && (role === "extra" || index > (this.#lastUnit?.index ?? 0))) this.#open = [];
    if (role === "extra") this.#openHeadings();
    this.#attach(node);
  }

  /** An annex may be a whole instrument with articles of its own, as one that a decree approves is. */
  #fillAnnex(node: Draft, body: Block[]): void {
    const isSupplement = node.kind === "disposition";
    const fit = chooseStyle(body, isSupplement ? [this.#style] : WORDED_STYLES);
    const first = fit?.units[0]?.opening;
    if (fit && first && isFirst(first.ordinal) && (isSupplement || (fit.units.length > 2 && fit.score > 1)))
      assemble(node, body, fit, this.#mode);
    else buildAnnex(node, body);
  }

  /** A principle that is set between two numbered paragraphs is no part of the first. */
  #liftMembers(unit: Draft): void {
    const holder = (node: Draft): Draft | undefined =>
      node.children.some(hasOwnId) ? node : node.children.slice(-1).map(holder)[0];
    const { children = [] } = holder(unit) ?? {};
    for (const node of children.splice(children.findIndex(hasOwnId))) this.#attach(node);
  }

  #openHeadings(): void {
    for (const block of this.#headings) {
      const rank = headingRank(block);
      while ((this.#open.at(-1)?.rank ?? -Infinity) >= rank) this.#open.pop();
      this.#open.push({ node: this.#attach(headingDraft("division", block)), rank });
    }
  }

  #attach(node: Draft): Draft {
    return addChild(this.#open.at(-1)?.node ?? this.#root, node);
  }

  #takeClosing(body: Block[], opening: Opening): Block[] {
    const formula = body.findIndex((block, index) => index > 0 && this.#style.closing?.test(block.text));
    const start = formula < 0 ? endOfLastUnit(body, opening, this.#fit, this.#blocks) : formula;
    return start === undefined ? takeCrossHeadings(body, 1) : body.splice(start);
  }
}

/** 3.2.1 is under 3.2, and AC-2(1) under AC-2. */
function isUnder(number: string, outer: string): boolean {
  return (
    number.startsWith(outer) &&
    /^ ?[.(-]\w/.test(number.slice(outer.length)) &&
    !/^-[A-Z]/.test(number.slice(outer.length))
  );
}

const WORD_AND_DASH = pattern()`^(\p{L}{4,})${DASHED}`;

/** Its printed words, where they are not the usual ones for its kind: "Recommendation 10", "SYSC 7.1.4R". */
function labelOf({ block, mark, number, length }: Opening): string | undefined {
  const printed = narrowed(block.text.slice(leadLength(block.text), length))
    .replaceAll("_", ".")
    .replace(WORD_AND_DASH, "$1 ");
  // "Appendix", "Annexure" and "Book" have no usual word that they would be cited by.
  const hasOwnWord = /^(?:app|bk|div|subtit|subsec)$/.test(mark.prefix) || /^(?:Annexure|Anlage)/i.test(printed);
  if (!mark.learnt && !(hasOwnWord && printed.endsWith(number)))
    return mark.bare && /^[A-Z]{2,6} /.test(printed) ? `${printed.split(" ")[0]} ${number}` : undefined;
  return mark.kind === "control"
    ? number
    : printed.replace(/\p{Lu}{4,}/gu, (word) => word.charAt(0) + word.slice(1).toLowerCase());
}
