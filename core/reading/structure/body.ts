import { oneOf, pattern } from "../../language/pattern.ts";
import { isExample } from "../../law/citing/label-index.ts";
import { hasOwnId } from "../../law/unit.ts";
import { type Block, isSetAsHeading, sliceBlock, startsLowerCase } from "../block.ts";
import type { Label } from "../numbering/labels.ts";
import { addChild, addNote, addPlace, addWords, type Draft, draft, tableDraft } from "./draft.ts";
import { blockAfter, tidyHeading } from "./headings.ts";
import { isHeadingLine, takeItemHeading } from "./item-heading.ts";
import { ASIDE, type Entry, placeEntries } from "./items.ts";
import { type ListDepth, ownerDepth } from "./nesting.ts";
import { provisionsOfTable } from "./table-provisions.ts";

/**
 * "unit": unnumbered paragraphs join the words of the provision that they stand in.
 * "counted": each after the first is a provision of its own, so that it can be cited by its count.
 * "annex": as "unit", and its items' paths leave out the parts that they stand in.
 * "prose": each unnumbered paragraph is a provision of its own.
 */
export type BodyMode = "unit" | "counted" | "annex" | "prose";

/** An item that may still get children. `list` is what it and its siblings stand under. A headed one keeps the
 * paragraphs after it, however they are indented. */
type Open = { node: Draft; list: Draft; indent?: number; isHeaded?: boolean };

/** The place of the next item, and whether the very next block is that item, or an unnumbered paragraph. */
type Ahead = { place: ListDepth | undefined; isNext: boolean; isProse: boolean };

/** Where a US section says which notices made it: "[65 FR 82798, Dec. 28, 2000]". */
const SOURCE_NOTE = pattern()`^${oneOf(
  /\[(?:T\.D\. |\d{1,3} FR \d)/, // [65 FR 82798, Dec. 28, 2000]
  /\((?:Added|Amended|Repealed and added) by (?:Stats|initiative)/, // (Amended by Stats. 2024, Ch. 121)
  /(?:Added|Amended) by:? Acts \d|Source: L\. \d/, // Added by Acts 2023, 88th Leg.
)}`;
/** A footnote of a quoted text is printed within the quotation. */
const QUOTED_NOTE = /^\(\*{1,12}\d{0,2}\) /;

/** In ems. An example in a box stands at least this far in, and ends where the text goes back out. */
const BOX_INSET = 0.25;

/** Puts the blocks under a unit's heading into it, as its own words and its paragraphs, points and tables. */
export function buildBody(root: Draft, blocks: readonly Block[], mode: BodyMode): void {
  new Body(root, mode).build(placeEntries(blocks, root, mode === "unit" || mode === "counted"));
}

class Body {
  readonly #root: Draft;
  readonly #mode: BodyMode;
  #open: Open[] = [];
  /** The last item at each depth, though a heading may have closed it since. */
  #latest: Open[] = [];
  /** What took the last words, and takes any that run on from them. */
  #last: Draft;
  /** A heading that is waiting for the item under it. */
  #heading: Block | undefined;
  /** How many outermost lists have been opened. */
  #lists = 0;

  constructor(root: Draft, mode: BodyMode) {
    this.#root = root;
    this.#mode = mode;
    this.#last = root;
  }

  build(entries: Entry[]): void {
    let upcoming = 0;
    entries.forEach((entry, index) => {
      while (upcoming < entries.length && (upcoming <= index || !entries[upcoming]?.place)) upcoming++;
      const after = entries[index + 1];
      const isProse = Boolean(
        after && !after.label && !after.block.quoted && !after.block.tight && !startsLowerCase(after.block.text),
      );
      const ahead = { place: entries[upcoming]?.place, isNext: upcoming === index + 1, isProse };
      if (entry.label && entry.place) this.#addItem(entry, entry.label, entry.place, ahead);
      else if (this.#goesOn(entry.block, entries[index - 1])) addWords(this.#last, entry.block, entry.joint ?? " ");
      else this.#addUnnumbered(entry.block, entries[index - 1]?.block, after?.block, ahead);
      if (entry.block.margin) addNote(this.#last, entry.block.margin);
    });
  }

  #goesOn(block: Block, before: Entry | undefined): boolean {
    if (block.table || !before || before.block.table || this.#heading) return false;
    const isAfterLoneLabel = before.place !== undefined && before.label?.length === before.block.text.length;
    return isAfterLoneLabel || (Boolean(block.runsOn) && this.#last.words.text !== "");
  }

  #addItem({ block, inline }: Entry, label: Label, place: ListDepth, ahead: Ahead): void {
    // Words after a coded requirement introduce the next ones, which then stand under those words.
    const startsAnew = place.first || (label.senses[0]?.family === "code" && this.#open.length <= place.depth);
    const sibling = startsAnew ? undefined : this.#latest[place.depth];
    this.#closeTo(place.depth);
    if (!sibling && place.depth === 0) this.#lists++;
    const list = sibling?.list ?? this.#holderOfList(label);
    const kind = label.member
      ? label.member.kind
      : sibling && sibling.node.kind !== "measure"
        ? sibling.node.kind
        : this.#kindOfList(list, label);
    const { number, term, name, member } = label;
    const node = addChild(
      list,
      draft(kind, {
        number,
        label: member?.label ?? label.printed,
        step: member?.step ?? number,
        heading: term ?? name,
        flat: this.#isFlat(list, label),
      }),
    );
    if (this.#heading) {
      node.heading ??= tidyHeading(this.#heading.text);
      addPlace(node, this.#heading);
      this.#heading = undefined;
    }
    addPlace(node, sliceBlock(block, 0, label.length));
    const words = member ? blockAfter(block, label.length) : sliceBlock(block, label.length);
    const setting = {
      hasChildren: ahead.place?.depth === place.depth + 1,
      inAnnex: this.#mode === "annex" || member !== undefined,
      hasProse: ahead.isProse,
    };
    addWords(node, node.heading ? words : takeItemHeading(node, words, setting));
    this.#open.push({ node, list, indent: inline ? undefined : block.indent, isHeaded: isHeadingLine(words) });
    this.#latest = [...this.#open];
    this.#last = node;
  }

  /** A second list under one provision belongs to the words that introduce it, and so has paths of its own. */
  #holderOfList(label: Label): Draft {
    const owner = this.#owner();
    const leadIn = openText(owner);
    if (!leadIn) return owner;
    const isSecond = owner.children.some((child) => child.step !== undefined);
    const isOwnProvision = leadIn.kind === "paragraph" || this.#keepsApart(owner);
    return isSecond || isOwnProvision || label.number === undefined ? leadIn : owner;
  }

  /** A unit's own divisions are paragraphs. What finishes a sentence, or stands deeper, is a point. */
  #kindOfList(list: Draft, label: Label): string {
    if (label.term) return "definition";
    if (/^1(?:§|Stk\.|raised)$/.test(label.senses[0]?.family ?? "")) return "paragraph";
    // East Asian points stand straight under an article that has one paragraph, and are never cited as paragraphs.
    if (/^[第제]/.test(this.#root.label ?? "") && /^(?:一|1\.$)/.test(label.senses[0]?.family ?? "")) return "point";
    const isTop = this.#open.length === 0 && this.#mode !== "prose";
    return isTop && !endsInLeadIn(list) && /^\d|^[a-z]+$/.test(label.number ?? "") && !label.printed
      ? "paragraph"
      : "point";
  }

  /** A code or a decimal number says by itself where it stands. */
  #isFlat(list: Draft, { senses: [sense], member }: Label): boolean {
    if (member || sense?.family === "code") return true;
    // A unit's first list is numbered straight under it, whichever of its paragraphs leads in to it.
    const isFirstList = list.kind === "text" && this.#root.children.at(-1) === list && this.#lists === 1;
    if (this.#mode === "counted" && isFirstList && this.#root.scope) return true;
    if (this.#mode === "prose") return false;
    return sense?.stem !== undefined || (this.#mode === "annex" && list === this.#root);
  }

  #addUnnumbered(block: Block, before: Block | undefined, after: Block | undefined, ahead: Ahead): void {
    const { text } = block;
    if (/^[.;,]$/.test(text)) addWords(this.#last, block, "");
    else if (QUOTED_NOTE.test(text)) addNote(this.#last, text.replace(QUOTED_NOTE, ""));
    else if (block.quoted) this.#addQuoted(block, isQuotedText(before) || isQuotedText(after));
    else if (SOURCE_NOTE.test(text) && text.length < 1000) addNote(this.#root, text);
    else if (ASIDE.test(text)) this.#addAside(block);
    else if (isSetAsHeading(block) && after) this.#addHeading(block, ahead);
    else this.#addProse(block, ahead);
  }

  /** Quoted paragraphs keep their numbers among their words: they are the other law's, and are never cited as ours. */
  #addQuoted(block: Block, oneOfSeveral: boolean): void {
    const owner = this.#owner();
    if (block.table) addChild(owner, tableDraft(block.table));
    else {
      this.#last = oneOfSeveral || owner.children.length > 0 ? addChild(owner, draft("text")) : owner;
      addWords(this.#last, block);
    }
  }

  #addAside(block: Block): void {
    const name = ASIDE.exec(block.text)?.[0] ?? "";
    this.#closeTo(0);
    this.#last = addChild(this.#root, draft("paragraph", { heading: name }));
    addPlace(this.#last, sliceBlock(block, 0, name.length + 1));
    addWords(this.#last, sliceBlock(block, name.length + 1));
  }

  /** In a schedule, a heading over a paragraph is that paragraph's. Any other heads the words under it. */
  #addHeading(block: Block, { place, isNext }: Ahead): void {
    const staysInItem = place && !place.first && !isNext;
    this.#closeTo((place?.depth ?? 0) + (staysInItem ? 1 : 0));
    const owner = this.#owner();
    if (this.#mode === "annex" && isNext && place && (!place.first || owner.children.length === 0)) {
      this.#heading = block;
      return;
    }
    this.#last = addChild(owner, draft("text", { heading: tidyHeading(block.text) }));
    addPlace(this.#last, block);
  }

  #addProse(block: Block, ahead: Ahead): void {
    this.#closeTo(this.#depthOfProse(block, ahead));
    const owner = this.#owner();
    if (block.table) {
      owner.children.push(...(provisionsOfTable(block.table) ?? [tableDraft(block.table)]));
      return;
    }
    const [text, apart] = [openText(owner), this.#keepsApart(owner)];
    if (text && !(apart && text.words.text)) this.#last = text;
    else this.#last = owner.children.length > 0 || apart ? addChild(owner, draft("text")) : owner;
    addWords(this.#last, block);
  }

  /** Indent decides, within what the next label allows: words between (a) and (b) cannot leave (a). */
  #depthOfProse(block: Block, { place, isNext }: Ahead): number {
    const open = this.#open;
    const innermost = open.at(-1)?.node;
    if (place?.first && isNext) return place.depth;
    if (innermost && awaits(innermost, block)) return open.length;
    // A coded requirement is one paragraph, and the words after it are its measure's.
    if (innermost?.kind === "point" && /^[a-z]+\./.test(innermost.number ?? "")) return open.length - 1;
    const byNext = place ? place.depth + (place.first ? 0 : 1) : 0;
    const example = open.findIndex(({ node, indent = 0 }) => isExample(node) && block.indent < indent - BOX_INSET);
    if (example >= byNext && !block.table) return example;
    return ownerDepth(
      open,
      block.indent,
      Math.max(byNext, open.findLastIndex(({ node, isHeaded }) => isHeaded || holdsProse(node)) + 1),
    );
  }

  #keepsApart(owner: Draft): boolean {
    const isLater = this.#mode === "counted" && (owner.words.text !== "" || owner.children.length > 0);
    return (this.#mode === "prose" || isLater) && owner === this.#root;
  }

  #closeTo(depth: number): void {
    this.#open.length = Math.min(this.#open.length, depth);
  }

  #owner(): Draft {
    return this.#open.at(-1)?.node ?? this.#root;
  }
}

/** The unnumbered words that a provision ends in, if no list has been put under them yet. */
function openText({ children }: Draft): Draft | undefined {
  const last = children.at(-1);
  const isText = last?.kind === "text" || last?.kind === "paragraph";
  return isText && last.step === undefined && last.children.length === 0 ? last : undefined;
}

/** Whether an item is unfinished without this block. */
function awaits(item: Draft, block: Block): boolean {
  if (item.children.length > 0) return false;
  return (
    !item.ending || endsInLeadIn(item) || (startsLowerCase(block.text) && !/[,;.]$|\b(?:and|or)$/.test(item.ending))
  );
}

/** Paragraphs and headed items go on until the next of their kind, however their later words are indented. */
function holdsProse({ kind, flat, heading, number = "" }: Draft): boolean {
  return (
    kind === "paragraph" ||
    kind === "measure" ||
    hasOwnId({ kind, number }) ||
    Boolean(flat && (heading || /^\d+\./.test(number)))
  );
}

function isQuotedText(block: Block | undefined): boolean {
  return Boolean(block?.quoted && !QUOTED_NOTE.test(block.text));
}

function endsInLeadIn({ ending = "" }: Draft): boolean {
  return /(?:[:—：]|[,:] ?[–-]|––)$/.test(ending);
}
