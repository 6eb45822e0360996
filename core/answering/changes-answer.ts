import { PinciteError } from "../errors.ts";
import { formatDate } from "../language/dates.ts";
import { phraseIn } from "../language/phrases.ts";
import { type RedlinePart, redlineText } from "../law/comparing/redline.ts";
import { excerptLines, isChanged, joinedLines } from "../law/comparing/redline-lines.ts";
import { type CitedChange, type Diff, diff, finestChanges, headingsOf } from "../library/lookup/changes.ts";
import type { DiffRequest } from "../library/lookup/diff-request.ts";
import { locatorIn } from "../library/lookup/locator.ts";
import type { Finding, Source } from "./answer.ts";
import type { Asking } from "./asking.ts";
import { notFound, withWords } from "./not-found.ts";
import { extractWhole } from "./quoting/extracts.ts";
import { withoutMarks } from "./quoting/quoted-answer.ts";
import { sourceOf } from "./source.ts";

const MOST_CHANGES = 8;
const LONGEST_REDLINE = 1500;
const QUOTE = 400;
const WORDS_AROUND_CHANGE = 8;

/** "What changed in Article 6?": each change as a redline, with the changed provision as its source. */
export async function changesAnswer(asking: Asking, { subject, problem, ...ends }: DiffRequest): Promise<Finding> {
  if (problem) return notFound(asking, "ambiguous_date", problem);
  let compared: Diff;
  try {
    compared = await diff(asking.scope, subject, ends);
  } catch (error) {
    if (!(error instanceof PinciteError) || !["not_found", "ambiguous", "usage"].includes(error.code)) throw error;
    return notFound(asking, error.code === "ambiguous" ? "ambiguous_citation" : "no_match", error.message);
  }
  const { cite, from, to } = compared;
  const [since, until] = [from, to].map((version) =>
    version.from ? formatDate(version.from, asking.language) : "…",
  ) as [string, string];
  if (compared.changes.length === 0)
    return notFound(asking, "no_match", phraseIn(asking.language, "unchanged", cite, since, until));

  const finest = finestChanges(compared.changes);
  const changes = finest.length <= MOST_CHANGES ? finest : compared.changes;
  const sources: Source[] = [];
  const paragraphs = [phraseIn(asking.language, "changed", cite, since, until)];
  let left = changes.length;
  for (const change of changes.slice(0, asking.maxSources ?? MOST_CHANGES)) {
    const source = await changedSource(asking, compared, change);
    const { redline, unshown } = shownRedline(change);
    left += unshown - 1;
    if (source) sources.push({ ...source, redline });
    paragraphs.push(`${described(change, redline)}${source ? ` [${sources.length}]` : ""}`);
  }
  const notices = left > 0 ? [phraseIn(asking.language, "moreChanges", String(left))] : [];
  return { status: "answered", mode: "quoted", text: paragraphs.join("\n\n"), sources, nearest: [], notices };
}

/** Cutting a line could leave a mark open, so a long redline ends at a line. `unshown` counts the changed ones after it. */
function shownRedline({ lines }: CitedChange): { redline?: RedlinePart[]; unshown: number } {
  const excerpt = excerptLines(lines, WORDS_AROUND_CHANGE);
  let [end, length] = [0, 0];
  for (const [at, line] of excerpt.entries()) {
    length += redlineText(line.parts).length;
    if (end > 0 && length > LONGEST_REDLINE) break;
    if (isChanged(line)) end = at + 1;
  }
  const parts = joinedLines(excerpt.slice(0, end)).map(({ op, text }) => ({ op, text: withoutMarks(text) }));
  return { redline: end > 0 ? parts : undefined, unshown: excerpt.slice(end).filter(isChanged).length };
}

function described(changed: CitedChange, redline?: RedlinePart[]): string {
  const { cite, change, oldCite } = changed;
  const headings = headingsOf(changed);
  const named = withoutMarks(`${cite} (${change}${oldCite ? `, was ${oldCite}` : ""})${headings && ` · ${headings}`}`);
  return redline ? `${named}:\n${redlineText(redline)}` : named;
}

async function changedSource(
  asking: Asking,
  { before, after }: Diff,
  change: CitedChange,
): Promise<Source | undefined> {
  const [edition, path] = change.after === undefined ? [before, change.before] : [after, change.after];
  const locator = withWords(await locatorIn(asking.scope.library, edition, path));
  return locator && sourceOf(asking, extractWhole(locator, QUOTE));
}
