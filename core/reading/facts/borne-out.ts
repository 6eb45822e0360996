import { initialsOfTitle } from "../../language/title-words.ts";
import { spellingOf } from "../../law/citing/name-words.ts";
import { WELL_KNOWN_NAMES } from "../../law/citing/well-known.ts";
import { slugOf } from "../../law/path.ts";
import type { Facts, Marked } from "../document.ts";
import { withoutCapitals } from "./capitals.ts";
import { couldBeTitle } from "./cover-title.ts";
import { isNamedIn } from "./jurisdiction.ts";
import { typeOfTitle } from "./kinds.ts";
import { asDraft } from "./names.ts";
import { givesOwnDate } from "./own-dates.ts";
import { mentionsStatus } from "./status.ts";
import { isTelling, titleAsName } from "./title-names.ts";

/** What a model says of a document. An empty text stands for "it does not say". */
export type Proposal = {
  title: string;
  shortName: string;
  jurisdiction: string;
  date: string;
  status: Marked["status"] | "none";
  /** The line that gives the status. */
  statusLine: string;
};

const MOST_TITLE_LINES = 5;
const LONGEST_NAME = 60;
/** A place or a day in a longer line may be any that a sentence mentions. */
const LONGEST_WITNESS = 120;

/**
 * Adds what the document's opening bears out of a proposal, and only where code found nothing or was unsure. What is
 * kept is the document's own words. An official number is never taken, since it could join two documents.
 */
export function withBorneOut(facts: Facts, proposal: Proposal): Facts {
  const { language, unsettled } = facts;
  if (!unsettled) return facts;
  const lines = unsettled.opening.filter((line) => line.length <= LONGEST_WITNESS);
  const marked = facts.marked ?? printedMark(lines, proposal);
  const isUnmade = marked?.status === "draft" || marked?.status === "proposed";
  const printed = unsettled.title ? printedTitle(unsettled.opening, proposal.title, language) : undefined;
  const title = printed && spellingOf(printed) !== spellingOf(facts.title ?? "") ? printed : undefined;
  const name = title && (printedName(lines, title, proposal.shortName) ?? titleAsName(title));
  const isPlaced = isNamedIn(lines, proposal.jurisdiction, language);
  const isDated = lines.some((line) => givesOwnDate(line, proposal.date, language));
  return {
    ...facts,
    ...(title &&
      name && {
        title,
        shortName: isUnmade ? asDraft(name) : name,
        // The names that came from the title which was wrong go with it. Numbers were read apart from it.
        aliases: [...facts.aliases, facts.shortName ?? ""].filter(
          (alias) => /\d/.test(alias) && !facts.title?.includes(alias),
        ),
        type: typeOfTitle(title) ?? facts.type,
      }),
    jurisdiction: facts.jurisdiction ?? (isPlaced ? proposal.jurisdiction : undefined),
    date: facts.date ?? (isDated ? proposal.date : undefined),
    officialNumber: isUnmade ? undefined : facts.officialNumber,
    marked,
  };
}

/** Whole lines, one after another: words picked out of a sentence may name any law that the text mentions. */
function printedTitle(lines: readonly string[], proposed: string, language: string): string | undefined {
  const wanted = spellingOf(proposed);
  const runs = lines.flatMap((_, start) =>
    Array.from({ length: MOST_TITLE_LINES }, (_each, more) => lines.slice(start, start + more + 1).join(" ")),
  );
  const title = runs.find((run) => spellingOf(run) === wanted);
  return title && couldBeTitle(title) && isTelling(title) ? withoutCapitals(title, { language }) : undefined;
}

/** The title's initials where the opening prints them, or the title's first words. */
function printedName(lines: readonly string[], title: string, proposed: string): string | undefined {
  if (proposed.length > LONGEST_NAME || !isTelling(proposed)) return undefined;
  const isInitials =
    proposed === initialsOfTitle(title) && lines.some((line) => line.split(/[^\p{L}\d]+/u).includes(proposed));
  const isStart = `${title} `.startsWith(`${proposed} `) && proposed.split(" ").length > 2;
  return isInitials || (isStart && !WELL_KNOWN_NAMES.has(slugOf(proposed))) ? proposed : undefined;
}

function printedMark(lines: readonly string[], { status, statusLine }: Proposal): Marked | undefined {
  const words = lines.find((line) => spellingOf(line) === spellingOf(statusLine));
  return status !== "none" && words && mentionsStatus(words, status) ? { status, words } : undefined;
}
