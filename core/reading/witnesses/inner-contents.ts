import { type Block, endsClause } from "../block.ts";
import type { Opening } from "../numbering/openings.ts";
import { chunkWhile, groupBy } from "../tally.ts";
import { CONTENTS_HEADING, isSentence } from "./contents.ts";

/**
 * The blocks of contents lists that have no leaders: runs of numbers and headings with no text under them, which
 * come again later with the same headings.
 */
export function contentsBlocks(blocks: readonly Block[], openings: readonly Opening[]): Set<number> {
  const keyed = openings.map((opening, place) => {
    const until = openings[place + 1]?.index ?? blocks.length;
    const titleAt = opening.rest || until === opening.index + 1 ? opening.index : opening.index + 1;
    const title = titleAt === opening.index ? opening.rest : (blocks[titleAt]?.text ?? "");
    // Two parts may open their articles with the same words. A sentence under a number is its text all the same.
    const isWording = titleAt > opening.index && isSentence(title) && title.endsWith(".");
    const isEmpty =
      !isWording && until - titleAt <= 4 && title.length < 290 && !blocks.slice(titleAt + 1, until).some(isText);
    return { opening, titleAt, isEmpty, key: `${opening.mark.prefix}${opening.number}`, title };
  });
  const byKey = groupBy(keyed, (entry) => entry.key);
  const comesAgain = (entry: (typeof keyed)[number]): boolean =>
    (byKey.get(entry.key) ?? [])
      .slice(-20)
      .some((later) => later.opening.index > entry.opening.index && isListedAs(letters(entry.title), later, blocks));

  const dropped = new Set<number>();
  // A list is over at a unit that it has listed, though that unit may open with a list of its own.
  const isListedUnit = (entry: (typeof keyed)[number]): boolean => {
    const same = byKey.get(entry.key) ?? [];
    return entry.opening.role === "unit" && entry.opening.rest === "" && same[0] !== entry && !comesAgain(entry);
  };
  for (const run of chunkWhile(keyed, (entry, last) => last.isEmpty && !isListedUnit(entry))) {
    if (run.length < 3) continue;
    const listed = run.filter(comesAgain);
    const [first, last] = [listed[0], listed.at(-1)];
    if (!first || !last) continue;
    const headed = CONTENTS_HEADING.test(blocks[first.opening.index - 1]?.text ?? "");
    const units = listed.filter((entry) => entry.opening.role === "unit").length;
    if (units < (headed ? 2 : 3) || listed.length < (run.indexOf(last) - run.indexOf(first)) / 2) continue;
    let end = last.titleAt + 1;
    const until = Math.min(keyed[keyed.indexOf(last) + 1]?.opening.index ?? Infinity, end + 2);
    while (end < until && isSecondLine(blocks[end], blocks[end - 1])) end++;
    for (let index = first.opening.index - (headed ? 1 : 0); index < end; index++) dropped.add(index);
  }
  return dropped;
}

function isText(block: Block): boolean {
  if (CONTENTS_HEADING.test(block.text)) return false;
  return (
    Boolean(block.table) ||
    block.text.length > 200 ||
    (endsClause(block.text) && !block.text.endsWith("?") && !block.runsOn)
  );
}

function isListedAs(title: string, later: { opening: Opening; title: string }, blocks: readonly Block[]): boolean {
  const { block, index } = later.opening;
  const places = [letters(later.title), letters(block.margin ?? ""), letters(blocks[index - 1]?.text ?? "")];
  return places.some((place) => (title ? place.startsWith(title) : later.opening.role !== "unit"));
}

function letters(text: string): string {
  return text
    .slice(0, 100)
    .toLowerCase()
    .replace(/\P{L}+/gu, "")
    .slice(0, 40);
}

function isSecondLine(block: Block | undefined, above: Block | undefined): boolean {
  return Boolean(block?.tight && block.boxes.length === 1 && above && !endsClause(above.text));
}
