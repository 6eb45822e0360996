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
  // With little after them, those pages are the document, and the rest is an appendix in English.
  if (count < Math.max(1, pages.length * 0.3) || count > pages.length * 0.75) return 0;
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

/** A translation is about as long as its original. */
const SHORTER_HALF = 0.38;

/** The two texts of a file that prints all of one language and then all of another. An English one goes first. */
export function oneAfterTheOther(pages: readonly Page[]): [text: Page[], translation: Page[]] | undefined {
  const languageOn = (page?: Page): string | undefined =>
    detectLanguage((page?.runs ?? []).map(({ text }) => text).join(" "));
  const [first, second] = [0.25, 0.75].map((share) => languageOn(pages[Math.floor(pages.length * share)]));
  if (pages.length < 4 || !first || !second || first === second || foreignPages(pages) > 0) return undefined;
  const languages = pages.map(languageOn);
  // The cover may be in either language or in both.
  const turn = languages.indexOf(second, 1);
  const isEven = Math.min(turn, pages.length - turn) >= pages.length * SHORTER_HALF;
  if (!isEven || languages.includes(first, turn)) return undefined;
  const halves: [Page[], Page[]] = [pages.slice(0, turn), pages.slice(turn)];
  return second === "en" ? [halves[1], halves[0]] : halves;
}
