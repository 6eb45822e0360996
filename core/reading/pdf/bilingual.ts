import { familiarShare } from "../../language/detect.ts";
import { charactersOn, type Page } from "./page.ts";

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
