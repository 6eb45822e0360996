import type { Answer } from "../../answering/answer.ts";
import { PinciteError } from "../../errors.ts";
import { chatPhrase, chatPhraseParts } from "../../language/chat-languages.ts";
import type { ChatPhrase } from "../../language/en/chat-phrases.ts";
import { lookUp, requireLocatorRenumbered } from "../../library/lookup/citations.ts";
import { define } from "../../library/lookup/define.ts";
import { citeOf, type Locator, pathOf } from "../../library/lookup/locator.ts";
import { citedBy, cites } from "../../library/lookup/references.ts";
import { type Related, relatedTo } from "../../library/lookup/related.ts";
import { linkInto } from "../replies/answer-reply.ts";
import { filteredScope, scopeOfVisit, sourceCardAt, wholeText } from "../replies/provision-reply.ts";
import { bold, type Inline, note, type Paragraph, type Reply, type ReplyBlock, say, text } from "../replies/reply.ts";
import { filtersNote } from "../typed-filters.ts";
import { here, type Outcome, type Visit } from "../visit.ts";
import { locatorOfSource } from "./show.ts";

/** An undefined "term" of more words is taken for a question: "Define the duties of a processor". */
const LONGEST_TERM_WORDS = 3;
/** More exceptions than this would bury the answer if quoted, and are listed as links. */
const MOST_QUOTED_EXCEPTIONS = 3;
/** About a paragraph; the link has the rest. */
const LONGEST_EXCEPTION = 700;
/** For each relation of each source, of which an answer may have several. */
const MOST_RELATED_LINKS = 10;

const MOST_LINKS = 30;
const MOST_DEFINITIONS = 8;
const LONGEST_DEFINITION = 2000;

const RELATIONS: Record<Related["relation"], ChatPhrase> = {
  exception: "exception",
  definition: "definition",
  cites: "cites",
  "cited-by": "citedBy",
};

function linkList(
  { services, language }: Visit,
  title: string,
  items: readonly { locator: Locator; term?: string }[],
  most = MOST_LINKS,
): Paragraph {
  const links = items.slice(0, most).flatMap(({ locator, term }, index): Inline[] => [
    index > 0 ? ", " : " ",
    {
      text: term ? `‘${term}’ (${citeOf(locator)})` : citeOf(locator),
      url: linkInto(services.links, locator.edition, locator.path),
    },
  ]);
  const more = items.length > most ? [chatPhrase(language, "andMore", `${items.length - most}`)] : [];
  return text(bold(`${title}:`), ...(items.length > 0 ? links : [" nothing in the library"]), ...more);
}

export async function refsCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const { rest, scope } = await filteredScope(visit, args.replace(/^(?:to|for|of) /i, ""));
  if (!rest) throw new PinciteError("usage", 'Give a provision, as in "refs GDPR Article 33".');
  if ((await lookUp(scope, rest)).citations.length === 0) return undefined;
  const locator = await requireLocatorRenumbered(scope, rest);
  const listed = (title: ChatPhrase, locators: Locator[]): Paragraph =>
    linkList(
      visit,
      chatPhrase(visit.language, title),
      locators.map((each) => ({ locator: each })),
    );
  const blocks = [
    await sourceCardAt(visit, scope, locator),
    listed(RELATIONS.cites, await cites(scope, locator)),
    listed(RELATIONS["cited-by"], await citedBy(scope, locator)),
    ...filtersNote(scope.filters, visit.language),
  ];
  return here(visit, { blocks });
}

export async function defineCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const { rest, scope } = await filteredScope(visit, args);
  const { term, definitions, similar } = await define(scope, rest);
  if (definitions.length === 0) {
    if (term.split(" ").length > LONGEST_TERM_WORDS) return undefined;
    const near =
      similar.length > 0 ? `These are defined: ${similar.join(", ")}.` : "Ask it as a question to search the text.";
    return here(visit, {
      blocks: [text(`No document here defines "${term}". ${near}`), ...filtersNote(scope.filters, visit.language)],
    });
  }
  const blocks: ReplyBlock[] = [];
  for (const each of definitions.slice(0, MOST_DEFINITIONS)) {
    blocks.push(await sourceCardAt(visit, scope, each.locator, each.text, LONGEST_DEFINITION));
  }
  if (definitions.length > MOST_DEFINITIONS)
    blocks.push(linkList(visit, "Also defined in", definitions.slice(MOST_DEFINITIONS)));
  return here(visit, { blocks: [...blocks, ...filtersNote(scope.filters, visit.language)] });
}

/** An exception can undo an answer, so its words are shown. The rest are links. */
export async function relatedReply(visit: Visit, { sources, filters }: Answer): Promise<Reply> {
  const scope = scopeOfVisit(visit, { asOf: filters.asOf });
  const seen = new Set(sources.map(({ path }) => path));
  const blocks: ReplyBlock[] = [];
  for (const source of sources) {
    const all = await relatedTo(scope, await locatorOfSource(visit, source));
    const related = all.filter(({ locator }) => !seen.has(pathOf(locator)) && seen.add(pathOf(locator)));
    if (related.length > 0) blocks.push(text(...chatPhraseParts(visit.language, "readWith", bold(source.cite))));
    for (const [relation, phrase] of Object.entries(RELATIONS)) {
      const title = chatPhrase(visit.language, phrase);
      const items = related.filter((each) => each.relation === relation);
      if (items.length === 0) continue;
      if (relation !== "exception" || items.length > MOST_QUOTED_EXCEPTIONS)
        blocks.push(linkList(visit, title, items, MOST_RELATED_LINKS));
      else {
        blocks.push(note(`${title}:`));
        for (const { locator } of items)
          blocks.push(await sourceCardAt(visit, scope, locator, wholeText(locator), LONGEST_EXCEPTION));
      }
    }
  }
  return blocks.length > 0 ? { blocks } : say(chatPhrase(visit.language, "nothingRelated"));
}
