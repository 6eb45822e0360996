import { shortened } from "../../language/shorten.ts";
import { excerptOf } from "../../law/comparing/redline-lines.ts";
import type { Links } from "../../library/access/links.ts";
import {
  CHANGE_KINDS,
  type CitedChange,
  countsOf,
  type Diff,
  finestChanges,
  headingsOf,
  pinpointOf,
  targetOfChange,
} from "../../library/lookup/changes.ts";
import { versionLabel } from "./answer-reply.ts";
import { bold, type Inline, inlineText, lines, note, quote, type ReplyBlock, text } from "./reply.ts";

/** Enough to place a change in its sentence. */
const WORDS_AROUND_CHANGE = 12;

const LONGEST_REDLINE = 2500;
const LONGEST_HEADINGS = 400;
/** More changes than this are listed without their words, so that the reply stays readable. */
const REDLINES_SHOWN = 8;
const CHANGES_LISTED = 120;

export const REDLINE_KEY = note(
  { text: "Removed words", style: "removed" },
  " and ",
  { text: "added words", style: "added" },
  ".",
);

/** A change with its words: the old struck out and the new in bold. */
export function changeBlocks(changed: CitedChange, url?: string): ReplyBlock[] {
  const { cite, oldCite, change } = changed;
  const parts: Inline[] = [];
  let room = LONGEST_REDLINE;
  for (const { op, text: words } of excerptOf(changed.lines, WORDS_AROUND_CHANGE)) {
    if (room <= 1) {
      parts.push(" …");
      break;
    }
    const shown = shortened(words, room);
    room -= words.length;
    // Platforms end a style at a line break, and ignore two styles that have no space between them.
    const spaced = op === "removed" && !/\s$/.test(shown) ? `${shown} ` : shown;
    parts.push(...(op === "same" ? [shown] : spaced.split(/(?<=\n)/).map((line) => ({ text: line, style: op }))));
  }
  const headings = shortened(headingsOf(changed), LONGEST_HEADINGS);
  const heading = text(bold(cite, url), ` was ${oldCite ?? change}${headings && ` · ${headings}`}`);
  return parts.some((part) => inlineText(part).trim()) ? [heading, quote(...parts)] : [heading];
}

/** The redlines of a few changes, or a list of many, each linked to its own. */
export function diffBlocks(links: Links, compared: Diff): ReplyBlock[] {
  const { cite, before, after, changes } = compared;
  const span = `the ${versionLabel(before.version)} and the ${versionLabel(after.version)}`;
  if (changes.length === 0) return [text(bold(cite), ` reads the same in ${span}.`)];
  const urlOf = (change?: CitedChange): string | undefined =>
    links.shareable(targetOfChange(compared, change), after.instrument.officialUrl);
  const ofKind = (kind: string): CitedChange[] => changes.filter(({ change }) => change === kind);
  const kinds = CHANGE_KINDS.filter((kind) => ofKind(kind).length > 0);
  const heading = text(
    bold(cite, urlOf(changes.length === 1 ? changes[0] : undefined)),
    `, between ${span}: ${countsOf(changes)}.`,
  );

  const finest = finestChanges(changes);
  if (finest.length <= REDLINES_SHOWN || changes.length === 1) {
    const more = finest.slice(REDLINES_SHOWN).map((change) => change.cite);
    const rest = more.length > 0 ? [text(`Also changed: ${shortened(more.join(", "), 1500)}`)] : [];
    return [
      heading,
      ...finest.slice(0, REDLINES_SHOWN).flatMap((change) => changeBlocks(change, urlOf(change))),
      ...rest,
      REDLINE_KEY,
    ];
  }
  const listed = kinds.map((kind): Inline[] => {
    const all = ofKind(kind).map((change) => pinpointOf(compared, change));
    const more = all.length > CHANGES_LISTED ? `, and ${all.length - CHANGES_LISTED} more` : "";
    return [bold(`${kind[0]?.toUpperCase()}${kind.slice(1)}:`), ` ${all.slice(0, CHANGES_LISTED).join(", ")}${more}`];
  });
  const example = (ofKind("amended")[0] ?? changes[0])?.cite;
  return [heading, lines(listed), note(`For the words of one, type: diff ${example}`)];
}
