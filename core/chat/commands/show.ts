import type { Source } from "../../answering/answer.ts";
import { PinciteError } from "../../errors.ts";
import { chatPhrase } from "../../language/chat-languages.ts";
import { formatDate } from "../../language/dates.ts";
import { shortened } from "../../language/shorten.ts";
import { citeProvision } from "../../law/citing/cite.ts";
import type { Provision } from "../../law/provision.ts";
import { enclosingUnit, isDivision } from "../../law/unit.ts";
import { today } from "../../library/instrument.ts";
import { lookUp } from "../../library/lookup/citations.ts";
import { citeOf, type Locator, type LookupScope } from "../../library/lookup/locator.ts";
import { contentsOf } from "../../library/lookup/show.ts";
import { sourceCardOf, versionLabel } from "../replies/answer-reply.ts";
import { filteredScope, sourceCardAt, wholeText } from "../replies/provision-reply.ts";
import { bold, code, type Inline, lines, note, quote, type Reply, type ReplyBlock, text } from "../replies/reply.ts";
import { filtersNote } from "../typed-filters.ts";
import { here, type Outcome, type Visit } from "../visit.ts";
import { citeCommand } from "./cite-and-compare.ts";

/** Tried in turn until the contents fit: every level, then the top three, then the top two. */
const CONTENTS_DEPTHS = [9, 3, 2];

/** Two or three messages. Beyond that the link is the better way to read. */
const LONGEST_REPLY = 24_000;
/** An article of up to this length is shown whole when one of its paragraphs was cited. */
const LONGEST_CONTEXT = 5000;
const MOST_PROVISIONS = 8;
const CONTENTS_LINES = 130;

export async function showCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const { rest, scope } = await filteredScope(visit, args);
  if (!rest)
    throw new PinciteError("usage", 'Say what to show: "show GDPR Article 33(1)", or "show GDPR" for its contents.');
  const { citations, alone } = await lookUp(scope, rest);
  if (!alone) return /["“]/.test(rest) ? citeCommand(visit, args) : undefined;
  const locators = citations.flatMap((cited) => (cited.status === "found" ? cited.locators : []));
  const shown = locators.slice(0, MOST_PROVISIONS);
  const blocks: ReplyBlock[] = citations.flatMap(({ problem }) => (problem ? text(problem) : []));
  for (const locator of shown)
    blocks.push(...(await provisionBlocks(visit, scope, locator, LONGEST_REPLY / shown.length)));
  if (locators.length > shown.length) blocks.push(note(`These are the first ${shown.length} of ${locators.length}.`));
  return here(visit, { blocks: [...blocks, ...filtersNote(scope.filters, visit.language)] });
}

async function provisionBlocks(
  visit: Visit,
  scope: LookupScope,
  locator: Locator,
  longest: number,
): Promise<ReplyBlock[]> {
  const provision = locator.outline.get(locator.path);
  const citation = await sourceCardAt(visit, scope, locator);
  if (provision && !isDivision(provision)) return [citation, ...wordsBlocks(visit, wholeText(locator), longest)];
  const { title, versions } = locator.edition.instrument;
  const dated = versions.map((version): Inline[] => [
    `${versionLabel(version)}, ${version.language}: `,
    code(version.id),
  ]);
  const about = provision ? [] : [text(shortened(title, 600)), { ...lines(dated.slice(-20)), kind: "note" as const }];
  return [citation, ...about, ...contentsBlocks(locator, contentsOf(provision?.children ?? locator.outline.roots))];
}

function wordsBlocks({ language }: Visit, words: string, longest: number): ReplyBlock[] {
  const cut = words.length > longest ? [note(chatPhrase(language, "goesOn"))] : [];
  return words ? [quote(shortened(words, Math.floor(longest))), ...cut] : [];
}

function contentsBlocks({ outline, edition }: Locator, contents: Provision[]): ReplyBlock[] {
  const style = { language: edition.version.language, jurisdiction: edition.instrument.tags.jurisdiction };
  const linesOf = (provisions: Provision[], depth: number): Inline[][] =>
    provisions.flatMap((provision) => {
      const label = [provision.number && citeProvision(outline, provision.path, style), provision.heading]
        .filter(Boolean)
        .join(" – ");
      const line = [isDivision(provision) ? bold(shortened(label, 150)) : shortened(label, 150)];
      return [...(label ? [line] : []), ...(depth > 1 ? linesOf(provision.children, depth - 1) : [])];
    });
  const deepest = CONTENTS_DEPTHS.find((depth) => linesOf(contents, depth).length <= CONTENTS_LINES) ?? 1;
  const all = linesOf(contents, deepest);
  const more =
    all.length > CONTENTS_LINES ? [note(`And ${all.length - CONTENTS_LINES} more. The link has them all.`)] : [];
  return all.length > 0 ? [lines(all.slice(0, CONTENTS_LINES)), ...more] : [];
}

/** Where a source stands in the reading that was cited, whatever has replaced that since. */
export async function locatorOfSource({ services, catalog }: Visit, { version, target }: Source): Promise<Locator> {
  const edition = catalog.edition(version.id);
  if (!edition) throw new PinciteError("not_found", "That source is no longer available here.");
  return { edition, outline: await services.library.outline(target.readingId), path: target.path };
}

export async function fullTextReply(visit: Visit, sources: readonly Source[]): Promise<Reply> {
  const blocks: ReplyBlock[] = [];
  const shown = new Set<string>();
  for (const source of sources) {
    const cited = await locatorOfSource(visit, source);
    const unit = { ...cited, path: enclosingUnit(cited.outline, cited.path)?.path ?? cited.path };
    const locator = wholeText(unit).length <= LONGEST_CONTEXT ? unit : cited;
    const { to } = cited.edition.version;
    const replaced = to && to <= today() && !source.version.to ? [chatPhrase("en", "replacedOn", formatDate(to))] : [];
    const remarks = [...source.remarks, ...replaced];
    blocks.push(
      sourceCardOf(
        { links: visit.services.links, catalog: visit.catalog, language: visit.language },
        { ...source, remarks, quote: "" },
      ),
    );
    const key = `${source.target.readingId} ${locator.path}`;
    if (shown.has(key)) blocks.push(note(chatPhrase(visit.language, "shownAbove")));
    else {
      if (locator.path !== cited.path) blocks.push(note(chatPhrase(visit.language, "wholeOf", citeOf(locator))));
      blocks.push(...wordsBlocks(visit, wholeText(locator), LONGEST_REPLY / sources.length));
    }
    shown.add(key);
  }
  return { blocks: blocks.length > 0 ? blocks : [text("That answer's sources have been removed from the library.")] };
}
