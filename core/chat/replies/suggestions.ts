import type { Answer } from "../../answering/answer.ts";
import { loadApprovals } from "../../answering/approved/approvals.ts";
import { standingOf } from "../../answering/approved/standing.ts";
import { chatPhrase } from "../../language/chat-languages.ts";
import { definitionsIn, termsUsedIn } from "../../law/definitions.ts";
import { flatten, type Provision } from "../../law/provision.ts";
import { enclosingUnit } from "../../law/unit.ts";
import type { Catalog } from "../../library/catalog.ts";
import type { Edition } from "../../library/instrument.ts";
import type { Library } from "../../library/library.ts";
import { changesTo } from "../../library/lookup/changes.ts";
import { timeline } from "../../library/lookup/editions.ts";
import { citeOf, type Locator, locatorIn } from "../../library/lookup/locator.ts";
import { cites } from "../../library/lookup/references.ts";
import type { Visit } from "../visit.ts";

/* Questions to offer. Each is made from the library's own text, so that it has an answer. */

/** As many as Teams shows under a message, and as Slack's pane takes. */
const MOST = { next: 3, examples: 4 };
const LONGEST_QUESTION = 100;
const HEADING_WORDS = { least: 2, most: 7 };

/** What could be asked after an answer: what changed in its provision, what that refers to, and its hardest term. */
export async function nextQuestions({ services, catalog, language }: Visit, answer: Answer): Promise<string[]> {
  const [source] = answer.sources;
  const edition = source && catalog.edition(source.version.id);
  if (!edition || source.redline) return [];
  const { library } = services;
  const locator = await locatorIn(library, edition, source.target.path);
  const unit = { ...locator, path: enclosingUnit(locator.outline, locator.path)?.path ?? locator.path };
  const isNew = (other: Locator): boolean =>
    other.path !== "" && !answer.sources.some(({ cite }) => cite.startsWith(citeOf(other)));
  const referred = (await cites({ library, catalog }, locator)).find(isNew);
  const asked = answer.question.toLowerCase();
  const [term] = termsUsedIn(locator.outline, locator.path)
    .map(({ definition }) => definition.term)
    .filter((each) => !asked.includes(each.toLowerCase()))
    .sort((a, b) => b.length - a.length);
  const questions = [
    (await hasChanged(library, unit)) && chatPhrase(language, "askChanges", citeOf(unit)),
    referred && chatPhrase(language, "askProvision", citeOf(referred)),
    term && chatPhrase(language, "askMeaning", term),
  ];
  return fitting(questions, MOST.next);
}

async function hasChanged(library: Library, { edition, path }: Locator): Promise<boolean> {
  const { instrument, version } = edition;
  const versions = timeline(instrument, version.language);
  const before = versions[versions.indexOf(version) - 1];
  if (before?.language !== version.language) return false;
  // The changes are the same whichever way they are read, and only this version's path is known.
  return (await changesTo(library, version.readingId, [path], { instrument, version: before })).length > 0;
}

/** Questions to start with: one that a reviewer has answered, and some on the documents that were added last. */
export async function exampleQuestions(library: Library, catalog: Catalog, language: string): Promise<string[]> {
  const editions = catalog
    .select({}, language)
    .editions.toSorted((a, b) => b.version.addedAt.localeCompare(a.version.addedAt))
    .slice(0, MOST.examples - 1);
  const each: string[][] = [];
  for (const edition of editions) each.push(await questionsOn(library, edition, language));
  const rounds = [0, 1, 2].flatMap((round) => each.map((questions) => questions[round]));
  return fitting([await approvedQuestion(library, catalog, language), ...rounds], MOST.examples);
}

async function approvedQuestion(library: Library, catalog: Catalog, language: string): Promise<string | undefined> {
  for (const approval of (await loadApprovals(library.db)).filter((each) => each.language === language)) {
    if ((await standingOf(library, catalog, approval.sources)).lapses.length === 0) return approval.question;
  }
  return undefined;
}

/** On the units with the most parts, which hold a document's main duties, and on a term that it defines. */
async function questionsOn(library: Library, edition: Edition, language: string): Promise<string[]> {
  const { outline } = await locatorIn(library, edition);
  const definitions = definitionsIn(outline);
  const defining = new Set(definitions.map(({ path }) => enclosingUnit(outline, path)));
  const isTelling = (unit: Provision): boolean => {
    const { length } = (unit.heading ?? "").split(" ");
    const isUnit = enclosingUnit(outline, unit.path) === unit && !defining.has(unit);
    return isUnit && length >= HEADING_WORDS.least && length <= HEADING_WORDS.most;
  };
  // Later chapters are mostly about authorities and their procedures.
  const units = outline.all.filter(isTelling);
  const [first, second] = units
    .slice(0, Math.max(Math.ceil(units.length / 3), 2))
    .sort((a, b) => flatten([b]).length - flatten([a]).length)
    .map(({ heading = "" }) => chatPhrase(language, "askAbout", edition.instrument.name, asSubject(heading, language)));
  const term = definitions[0]?.term;
  return [first, term && chatPhrase(language, "askMeaning", term), second].filter((each) => each !== undefined);
}

/** German keeps the capitals of its nouns, and so does an abbreviation. */
function asSubject(heading: string, language: string): string {
  const bare = heading.replace(/[.:]$/, "");
  return language === "de" || !/^\p{Lu}\p{Ll}/u.test(bare) ? bare : bare.replace(/^./, (first) => first.toLowerCase());
}

function fitting(questions: readonly (string | false | undefined)[], most: number): string[] {
  const usable = questions.filter((each): each is string => Boolean(each) && `${each}`.length <= LONGEST_QUESTION);
  return [...new Set(usable)].slice(0, most);
}
