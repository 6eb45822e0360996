import { cue } from "../../language/languages.ts";
import { escaped, pattern } from "../../language/pattern.ts";
import { hasKindWord, initialsOfTitle, isKindWord, KIND_WORD, LAW_WORD } from "../../language/title-words.ts";
import { spellingOf } from "../../law/citing/name-words.ts";
import { withoutCapitals } from "./capitals.ts";
import { couldBeTitle, displayedLines } from "./cover-title.ts";
import { isOnlyDesignation } from "./designations.ts";
import type { Front } from "./front.ts";
import { typeOfTitle } from "./kinds.ts";
import { bracketedNames, withoutEdition, withoutYear } from "./names.ts";

/** Where a text introduces its own abbreviation. */
const SAMPLE = 20_000;
const LINES_AFTER_NUMBER = 6;
const LONGEST_NAME = 120;
const MOST_SUBTITLES = 2;

const RESTATED = pattern("iu")`^${cue("restates")} (${KIND_WORD} .+)`;
const OWN_ACT = pattern(
  "iu",
)`^(?:${LAW_WORD}|\S+${cue("statuteEnding", "regulationEnding")}) (?!${cue("otherLawFollows")})`;
const NAMED_LAW = pattern("iu")`^${LAW_WORD} [^\d]+$`;

/** The name that a law prints under a title which is only its number and date: "Lei Geral dos Faróis (LGF)". */
export function nameUnderNumber(front: Front): string | undefined {
  const at = front.cover.findIndex(({ text }) => isOnlyDesignation(text));
  const below = front.cover
    .slice(at + 1, at + 1 + LINES_AFTER_NUMBER)
    .filter(
      ({ role, text }) =>
        (role === "words" || RESTATED.test(text)) &&
        text.length <= LONGEST_NAME &&
        !/[,:;]$|\. /.test(text) &&
        !isOnlyDesignation(text),
    )
    .map((line) => ({ ...line, text: line.text.replace(/^[“"«]|[.”"»]+$/g, "") }));
  const named = below.find(({ text }) => NAMED_LAW.test(text));
  const restated = below.map(({ text }) => RESTATED.exec(text)?.[1]).find(Boolean);
  // Any other line with a kind in it names the act under which this was made, or those to whom it is addressed.
  const name = restated ?? (named ?? below.find(({ prominent, text }) => prominent && !hasKindWord(text)))?.text;
  return at >= 0 && name ? withoutCapitals(name, front) : undefined;
}

/** A bilingual cover sets its title twice, in the same type. A parent act is set smaller, and is of another kind. */
export function twinTitles(front: Front, title: string): string[] {
  const own = front.cover.find(({ text }) => text.toLowerCase() === title.toLowerCase());
  const isTwin = ({ text, size, page, role }: Front["cover"][number]): boolean =>
    role === "words" && size === own?.size && page === own.page && text !== own.text && hasKindWord(text);
  const twins = own && own.size > 1.3 && own.page !== undefined ? front.cover.filter(isTwin) : [];
  return twins
    .filter(({ text }) => typeOfTitle(text) === typeOfTitle(title) && text.split(" ").length > 2)
    .slice(0, 1)
    .map(({ text }) => withoutCapitals(text, front));
}

/** The abbreviation that the text puts in brackets after its own title: Harbour Lamp Safety Standard (“HLSS”). */
export function definedAbbreviation({ body }: Front, title: string): string[] {
  const words = withoutYear(withoutEdition(title.replace(/^The /, "")));
  const defining = new RegExp(`${escaped(words)}(?:,? (?:of )?\\d{4})? \\((?:the )?[“"‘]?(\\w{4,9})[”"’]?\\)`, "i");
  const short = defining.exec(body.slice(0, SAMPLE))?.[1] ?? "";
  return /^[A-Z].*[A-Z]/.test(short) && short.charAt(0) === initialsOfTitle(words).charAt(0) ? [short] : [];
}

/** An act that an article enacts is cited by its own name: "Gesetz über … (BSI-Gesetz – BSIG)". */
export function innerActNames({ provisions, lines }: Front): string[] {
  const headings = provisions.flatMap(({ kind, heading }) => (kind === "article" && heading ? heading : []));
  const displayed = lines.flatMap(({ text }, at) => {
    if (!/^Artikel \d+$/.test(text)) return [];
    const below = lines.slice(at + 1, at + 1 + LINES_AFTER_NUMBER).map((line) => line.text);
    return below.slice(0, below.findIndex((line) => line.endsWith(")")) + 1).join(" ");
  });
  // "Änderung des Gesetzes über … (LFG)" amends that act, and is not it.
  return [...headings, ...displayed]
    .filter((heading) => OWN_ACT.test(heading))
    .flatMap(bracketedNames)
    .filter((name) => !/\d{4}/.test(name));
}

/**
 * A subtitle, or the title as the cover or a running head shortens it. Each is put after the name, so that it finds
 * the document as a part of a name does, and captures no question that merely uses its words.
 */
export function subtitles(front: Front, name: string, title: string): string[] {
  const own = spellingOf(title).split(" ");
  const shared = (text: string): number =>
    spellingOf(text)
      .split(" ")
      .filter((word) => own.includes(word) && !isKindWord(word) && !/^\d+$/.test(word)).length;
  const heads = [...front.heads, front.fileTitle ?? ""].filter(
    (text) => shared(text) > 0 && text.includes(" ") && couldBeTitle(text),
  );
  const taken = [spellingOf(title), spellingOf(name)];
  const found: string[] = [];
  for (const text of [...displayedLines(front), ...heads]) {
    const spelt = spellingOf(withoutEdition(text));
    if (text.length > LONGEST_NAME || !spelt.includes(" ") || isOnlyDesignation(text)) continue;
    if (taken.some((other) => other.includes(spelt) || (spelt.includes(other) && other.includes(" ")))) continue;
    taken.push(spelt);
    found.push(`${name}: ${withoutCapitals(text, front)}`);
  }
  return found.slice(0, MOST_SUBTITLES);
}

const ABBREVIATION_LINE = /^\((\p{Lu}(?=\p{L}*\p{Lu})\p{L}{2,9})\)$/u;
const OPENS_WITH_SUBJECT = pattern("iu")`^${cue("subjectFollows")} `;
const OPENS_WITH_KIND = pattern("iu")`^${LAW_WORD}(?= )`;

/** What the line under a title adds to it: its abbreviation in brackets, or the kind that a mere subject lacks. */
export function namesUnderTitle({ cover }: Front, title: string): string[] {
  const at = cover.findIndex(({ text }) => text.toLowerCase() === title.toLowerCase());
  const below = at < 0 ? "" : (cover[at + 1]?.text ?? "");
  const short = ABBREVIATION_LINE.exec(below)?.[1];
  if (short) return hasKindWord(title) && initialsOfTitle(title).startsWith(short.charAt(0)) ? [short] : [];
  const kind = OPENS_WITH_SUBJECT.test(title) ? OPENS_WITH_KIND.exec(below)?.[0] : undefined;
  return kind ? [`${kind} ${title.charAt(0).toLowerCase()}${title.slice(1)}`] : [];
}
