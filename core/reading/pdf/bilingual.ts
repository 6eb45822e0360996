import { detectLanguage, familiarShare } from "../../language/detect.ts";
import { commonest, quantile } from "../tally.ts";
import { findGutters } from "./columns.ts";
import { charactersOn, LITTLE_TEXT, type Page } from "./page.ts";
import { rowsOf, stretchesOf } from "./rows.ts";

/**
 * How many pages at the start are in another language than the rest, as the Hindi half of an Indian gazette is.
 * Its text layer is often in a legacy font or misread, so it is told by what it lacks: familiar small words.
 */
export function foreignPages(pages: readonly Page[]): number {
  const isFamiliar = (page: Page): boolean =>
    familiarShare(
      page.runs
        .slice(0, 400)
        .map((run) => run.text)
        .join(" "),
    ) > 0.08;
  const count = pages.findIndex(isFamiliar);
  if (count < Math.max(1, pages.length * 0.3)) return 0;
  const hasText = (page: Page): boolean => charactersOn(page) > 400;
  return pages.slice(0, count).filter(hasText).length > count / 2 ? count : 0;
}

const SAMPLED_PAGES = 9;

/** The two texts of a file that prints one language beside another, as Canada's laws do. Nothing for any other. */
export function sideBySide(pages: readonly Page[]): [left: Page[], right: Page[]] | undefined {
  const step = Math.ceil(pages.length / SAMPLED_PAGES);
  const sample = pages.filter((page, index) => index % step === step >> 1 && charactersOn(page) > 2 * LITTLE_TEXT);
  const found = sample.flatMap((page) => {
    const spans = stretchesOf(page.runs);
    const [gutter, third] = findGutters(rowsOf(spans)).gutters;
    if (gutter === undefined || third !== undefined) return [];
    const [left, right] = [true, false].map((isLeft) =>
      detectLanguage(spans.flatMap(({ x, text }) => (x < gutter === isLeft ? text : [])).join(" ")),
    );
    return left && right && left !== right ? [{ gutter, languages: `${left} ${right}` }] : [];
  });
  const usual = commonest(found, ({ languages }) => languages);
  const agreeing = found.filter(({ languages }) => languages === usual);
  if (agreeing.length <= sample.length / 2) return undefined;
  const gutter = quantile(
    agreeing.map((each) => each.gutter),
    0.5,
  );
  // What runs across both columns, such as a title or a page number, belongs to both texts.
  const half = (isLeft: boolean): Page[] =>
    pages.map((page) => ({
      ...page,
      runs: page.runs.filter(({ x, width }) => (isLeft ? x < gutter : x + width > gutter)),
      rules: page.rules.filter(({ left, right }) => (isLeft ? right < gutter - 10 : left > gutter)),
    }));
  return [half(true), half(false)];
}
