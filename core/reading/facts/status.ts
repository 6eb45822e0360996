import type { Cue } from "../../language/cues.ts";
import { cue, exactly, wholeWords } from "../../language/languages.ts";
import { pattern, WORD_END, WORD_START } from "../../language/pattern.ts";
import { hasKindWord } from "../../language/title-words.ts";
import type { Marked } from "../document.ts";
import { type Front, hasUnits } from "./front.ts";
import { enactingWords } from "./jurisdiction.ts";

type Status = Marked["status"];

/** A draft that was withdrawn is withdrawn, so the statuses that end a text come first. */
const MARKS: [status: Status, mark: Cue, opening?: Cue][] = [
  ["withdrawn", "withdrawnMark"],
  ["repealed", "repealedMark"],
  ["proposed", "proposedMark", "proposedOpening"],
  ["draft", "draftMark", "draftOpening"],
];

const SINCE = /(?: (?:on|as of|as at|from|by|with effect from|le|el|am|pel[ao]) .{3,60}| [\p{L}\d ,./-]{0,14}\d{4})?/u;
const PATTERNS = MARKS.map(([status, mark, opening]) => ({
  status,
  alone: pattern("iu")`^${cue(mark)}${SINCE}$`,
  within: wholeWords(mark),
  opening: pattern("iu")`^${opening ? cue(opening) : "(?!)"}${WORD_END}`,
  // "This policy is superseded when…" and "This Act is repealed on…" say what will happen.
  said: pattern(
    "iu",
  )`^(?:\p{L}+: )?${cue("thisTextIs")} ${cue(mark)}(?:\.|,| and | for | as of | by |(?<= (?:was|were|been) \p{L}+) |$)`,
}));
const PARTS = / [|/–—-] |[—()[\]（）【】;*]|\. |: /;
const LABEL = exactly("statusLabel");
const LABELLED = pattern("iu")`^${cue("statusLabel")} ?: ?(.{3,100})`;
const ENACTED = pattern("iu")`${WORD_START}${cue("enactedMark")}`;
const OF_ANOTHER = pattern("iu")`^${cue("replacesLabel")}${WORD_END}`;
const BILL = /\bBill(?:,? \d{4})?(?: \[\w+\])?$/i;
/** Below these, a word alone on a plain line is a table's cell. */
const TOP_LINES = 6;
const LONGEST_MARK = 120;

/** What a stamp, the cover, a running head or a status line says, if it says that the text is not in force. */
export function markOf(front: Front, title: string): Marked | undefined {
  const { cover, heads, rows, stamps, fileTitle = "" } = front;
  const texts = cover.map(({ text }) => text);
  const stated = texts.flatMap(
    (text, at) => LABELLED.exec(text)?.[1] ?? (LABEL.test(text.replace(/ ?:$/, "")) ? (texts[at + 1] ?? []) : []),
  );
  const firstHeading = cover.findIndex(({ role }) => role === "division");
  const displayed = cover
    .slice(0, firstHeading > TOP_LINES ? firstHeading : undefined)
    .filter(
      ({ prominent, page, role, text }, at) =>
        role !== "division" &&
        !OF_ANOTHER.test(text) &&
        (at < TOP_LINES || (prominent && page === cover[0]?.page && page !== undefined)),
    )
    .map(({ text }) => text);
  // A head or a line that has a provision's number in it speaks of that provision: "Section 5 [Repealed]".
  const lines = [...stated, ...displayed, ...heads, ...rows.slice(0, 2), title].filter(
    (text) =>
      text.length <= LONGEST_MARK * 2 &&
      !/^(?:§|\d+[.A-Z]? |(?:sec|art|part|chap|sched)\p{L}*\.? [\dIVX])/iu.test(text),
  );
  const isEnacted = [...texts, ...heads, fileTitle].some((text) => text.length < LONGEST_MARK && ENACTED.test(text));
  for (const { status, alone, within, opening, said } of PATTERNS) {
    if (status === "proposed" && isEnacted) continue;
    const words =
      stamps.map(closedUp).find((stamp) => stamp.length <= LONGEST_MARK && within.test(stamp)) ??
      lines
        .flatMap((line) => closedUp(line).split(PARTS))
        .map((part) => part.trim().replace(/[.:!]$/, ""))
        .find((part) => alone.test(part)) ??
      [title, ...displayed.slice(0, TOP_LINES), ...heads].find(
        (line) => opening.test(line) && hasKindWord(line) && !line.endsWith("."),
      ) ??
      texts.map((text) => said.exec(text)?.[0]).find(Boolean) ??
      (status === "proposed" && BILL.test(title) && (hasUnits(front) || enactingWords(front).length > 0)
        ? title
        : undefined);
    if (words) return { status, words: words.trim().slice(0, LONGEST_MARK) };
  }
  return undefined;
}

/** Whether a line has a word for that status in it. */
export function mentionsStatus(line: string, status: Status): boolean {
  const { within, opening } = PATTERNS.find((each) => each.status === status) ?? {};
  return line.length <= LONGEST_MARK && Boolean(within?.test(line) || opening?.test(line));
}

/** Stamps are often set wide: "D R A F T". */
function closedUp(text: string): string {
  return /^(?:\p{L} ){3,}\p{L}$/u.test(text) ? text.replaceAll(" ", "") : text;
}
