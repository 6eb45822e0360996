import { cue, exactly, wholeWords } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { dateAtStart } from "../../law/asked-dates.ts";
import { slugOf } from "../../law/path.ts";
import { lookUp } from "./citations.ts";
import { timeline } from "./editions.ts";
import { type LookupScope, pathOf } from "./locator.ts";

/** What to pass to `diff`. With a `problem`, ask that back instead. */
export type DiffRequest = { subject: string; from?: string; to?: string; problem?: string };

const ASKS_FOR_CHANGES = wholeWords("asksChanges");
/** With any other word left, it is a question about the law: "What changes must a provider report under the AI Act?" */
const REQUEST_WORDS = exactly("changesWord");
const DATE_FOLLOWS = /(?=\d|\p{L}+ \d|last |yesterday)/u;
/** Captures a word that opens the period, or else one that gives the whole of it. */
const DATE_CUE = pattern(
  "giu",
)`(?<!\p{L})(?:(${cue("since")})|(${cue("inYear")})|${cue("and", "until")}) ${cue("the")}?${DATE_FOLLOWS}`;

/** "What changed in Article 6 of the AI Act since 2025?". Nothing for any other question. */
export async function findDiffRequest(scope: LookupScope, question: string): Promise<DiffRequest | undefined> {
  if (question.length > 300 || !ASKS_FOR_CHANGES.test(question)) return undefined;
  const { rest, ...ends } = withoutDates(question);
  const {
    citations,
    named,
    rest: words,
  } = await lookUp({ ...scope, filters: { ...scope.filters, asOf: undefined } }, rest);
  if (
    !slugOf(words)
      .split("-")
      .every((word) => REQUEST_WORDS.test(word))
  )
    return undefined;
  const [citation] = citations;
  const [name] = named;
  const filtered = scope.filters?.in?.length === 1 ? scope.filters.in[0] : undefined;
  if (citations.length > 1 || named.length > 1 || !(citation ?? name ?? filtered)) return undefined;
  // Of several instruments with that article, only one may have anything to compare.
  const versioned =
    citation?.status === "ambiguous"
      ? citation.locators.filter(({ edition }) => edition.instrument.versions.length > 1)
      : [];
  const instrument = name?.instruments.length === 1 ? name.instruments[0] : undefined;
  const subject =
    versioned.length === 1 && versioned[0]
      ? pathOf(versioned[0])
      : citation
        ? [name?.text, citation.text].filter(Boolean).join(" ")
        : instrument
          ? `/${instrument.slug}`
          : (name?.text ?? filtered ?? "");
  // "Since 2020" of a law from 2024 means since its first text.
  const owner = instrument ?? (versioned[0] ?? citation?.locators[0])?.edition.instrument;
  const earliest = owner && timeline(owner, scope.language)[0]?.from;
  if (ends.from && earliest && ends.from < earliest) ends.from = earliest;
  return { subject, ...ends };
}

function withoutDates(question: string): Omit<DiffRequest, "subject"> & { rest: string } {
  const found: Omit<DiffRequest, "subject"> & { rest: string } = { rest: question };
  for (const cue of question.matchAll(DATE_CUE)) {
    const at = cue.index + cue[0].length;
    const opens = Boolean(cue[1] ?? cue[2]);
    if (!opens && !found.from) continue;
    if (/^(?:art|sec|rule|para|annex|chap|rec|anex|part|sch)/i.test(question.slice(at, at + 5))) continue;
    const date = dateAtStart(question.slice(at), new Date(), opens ? "first" : "last");
    if (!date) continue;
    found.rest =
      found.rest.slice(0, cue.index) + " ".repeat(cue[0].length + date.length) + found.rest.slice(at + date.length);
    if (date.problem) found.problem = date.problem;
    else found[opens ? "from" : "to"] = date.date;
    if (cue[2]) found.to = dateAtStart(question.slice(at))?.date;
  }
  return found;
}
