import { detectLanguage } from "../../language/detect.ts";
import { languageOf } from "../../language/languages.ts";
import type { Block } from "../block.ts";
import { chooseStyle, type Fit } from "../numbering/choose-style.ts";
import { withGapsFilled } from "../numbering/gaps.ts";
import { withImpliedNumbers } from "../numbering/implied-numbers.ts";
import { learnMarks, learntStyles } from "../numbering/learn.ts";
import { markQuotations } from "../numbering/quotations.ts";
import { markSeries } from "../numbering/series.ts";
import { markAmendedStatutes, sessionLawStyles } from "../numbering/session-laws.ts";
import { STYLES } from "../styles/all.ts";
import type { Style } from "../styles/style.ts";
import type { Witness } from "../witnesses/agreement.ts";
import { takeContents } from "../witnesses/contents.ts";
import { isDiscredited } from "../witnesses/verdict.ts";
import { assemble } from "./assemble.ts";
import { type Draft, draft } from "./draft.ts";
import { promoteHeadingSeries } from "./heading-series.ts";
import { buildPlain } from "./plain.ts";

/** `kept` is the blocks without the contents pages, and `fit` the numbering that was followed, if any. */
type Tree = { drafts: Draft[]; kept: Block[]; fit?: Fit };

/** The last lines of an issue of an official journal, which would otherwise end its last annex. */
const COLOPHON =
  /^(?:ELI: http\S+|https?:\S{1,40} BOLETÍN OFICIAL DEL ESTADO.{0,60}|ISSN \d{4}-\d{3}[\dX](?: \([^)]+\))?)$/;

/** Reads blocks, from any format, as a tree of provisions. */
export function buildTree(source: readonly Block[], others: readonly Witness[]): Tree {
  const { blocks: printed, entries } = takeContents(source);
  const witnesses = [...entries.map((text): Witness => ({ source: "contents list", text })), ...others];
  const read = printed.filter((block) => !COLOPHON.test(block.text));
  markQuotations(read);
  const marks = learnMarks(read);
  const { blocks, fit } = bestReading(read, [...STYLES, ...learntStyles(marks), ...sessionLawStyles(read)], witnesses);
  const root = draft("document");
  const divisions = markSeries(blocks, marks, fit);
  if (!fit) {
    buildPlain(root, blocks);
    promoteHeadingSeries(root);
    return { drafts: root.children, kept: blocks };
  }
  const style = { ...fit.style, divisions: [...fit.style.divisions, ...divisions] };
  const whole = (divisions.length > 0 && chooseStyle(blocks, [style], witnesses)) || fit;
  markAmendedStatutes(blocks, whole);
  assemble(root, blocks, whole, countsParagraphs(blocks) ? "counted" : "unit");
  return { drafts: root.children, kept: blocks.filter((_, index) => !whole.contents.has(index)), fit: whole };
}

/** The numbering that fits best, read once more where it has gaps. None, if the witnesses speak against it. */
function bestReading(
  blocks: Block[],
  styles: readonly Style[],
  witnesses: readonly Witness[],
): { blocks: Block[]; fit?: Fit } {
  const chosen = chooseStyle(blocks, styles, witnesses);
  if (!chosen) return { blocks };
  const first = withSwallowedUnits(blocks, chosen, witnesses);
  // Implied numbers leave each block in its place, so the gaps can be filled by the same reading.
  const implied = withImpliedNumbers(blocks, first, witnesses);
  const filled = withGapsFilled(implied ?? blocks, first) ?? implied;
  const second = filled && chooseStyle(filled, [first.style], witnesses);
  const reading = filled && second ? { blocks: filled, fit: second } : { blocks, fit: first };
  return isDiscredited(reading.fit) ? { blocks } : reading;
}

function countsParagraphs(blocks: readonly Block[]): boolean {
  const middle = blocks.slice(blocks.length >> 1, (blocks.length >> 1) + 40);
  const language = detectLanguage(middle.map(({ text }) => text).join(" "));
  return languageOf(language ?? "en").units?.countsParagraphs ?? false;
}

/** A quotation mark that is never closed hides the units after it. If they fill a gap in the numbers, it was not one. */
function withSwallowedUnits(blocks: Block[], fit: Fit, witnesses: readonly Witness[]): Fit {
  const gaps = ({ units }: Fit): number => units.filter((link) => link.step === "gap").length;
  if (gaps(fit) === 0 || !blocks.some((block) => block.quoted)) return fit;
  const bare = chooseStyle(
    blocks.map((block) => ({ ...block, quoted: false })),
    [fit.style],
  );
  const found = new Set(bare?.units.map((link) => link.opening.index));
  const hidden = fit.units.flatMap(({ opening, step }, place) => {
    if (step !== "gap") return [];
    const from = fit.units[place - 1]?.opening.index ?? 0;
    const within = bare?.units.filter((link) => link.opening.index > from && link.opening.index <= opening.index) ?? [];
    const fills = found.has(opening.index) && within.length > 1 && within.every((link) => link.step === "next");
    return fills ? blocks.slice(within[0]?.opening.index, opening.index) : [];
  });
  for (const block of hidden) block.quoted = false;
  return (hidden.length > 0 && chooseStyle(blocks, [fit.style], witnesses)) || fit;
}
