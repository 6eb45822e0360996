import { eitherOf, phraseIn } from "../language/phrases.ts";
import type { Cited } from "../library/lookup/citations.ts";
import { citeOf } from "../library/lookup/locator.ts";
import type { Finding } from "./answer.ts";
import type { Asking } from "./asking.ts";
import { notFound, withWords } from "./not-found.ts";
import { extractWhole } from "./quoting/extracts.ts";
import { quotedAnswer } from "./quoting/quoted-answer.ts";

/** In characters, shared among the provisions that are cited. */
const ROOM = 4000;
const MOST_PROVISIONS = 8;

/** The provisions that a question cites, as they stand, or the choices where a citation could be several. */
export async function citedAnswer(asking: Asking, citations: readonly Cited[]): Promise<Finding> {
  const { language, maxSources = MOST_PROVISIONS } = asking;
  const found = citations.flatMap(({ status, locators }) => (status === "found" ? locators : []));
  const quotable = found.flatMap((locator) => withWords(locator) ?? []);
  const failed = citations.filter(({ status }) => status !== "found");
  const [first] = failed;
  if (quotable.length === 0 && first) {
    const reason = first.status === "ambiguous" ? "ambiguous_citation" : "no_such_provision";
    return notFound(asking, reason, problemWith(first, language), first.locators);
  }
  if (quotable.length === 0) {
    return notFound(asking, "no_such_provision", phraseIn(language, "noText", found.map(citeOf).join(", ")));
  }
  const shown = quotable.slice(0, maxSources);
  const answer = await quotedAnswer(
    asking,
    shown.map((locator) => extractWhole(locator, ROOM / shown.length)),
  );
  const left = shown.length < quotable.length ? [phraseIn(language, "moreSources")] : [];
  return { ...answer, notices: [...answer.notices, ...left, ...failed.map((each) => problemWith(each, language))] };
}

/** The look-up's own sentence says more, but only in English. */
export function problemWith({ status, text, locators, problem }: Cited, language: string): string {
  if (status === "ambiguous" && locators.length > 0 && language !== "en") {
    return phraseIn(language, "whichCitation", text, eitherOf(language, locators.map(citeOf)));
  }
  return language === "en" && problem ? problem : phraseIn(language, "noSuchProvision", text);
}
