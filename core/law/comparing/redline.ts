import { diffArrays } from "diff";

/** A run of words that two texts share, or that only one has. Line ends separate provisions. */
export type RedlinePart = { op: "same" | "added" | "removed"; text: string };

/** Beyond this many differing words a stretch is shown as replaced whole, which also bounds the time. */
export const MOST_EDITS = 1500;
const TOKEN = /(?:[^\s,]|,(?=\d))+\s*|,\s*|\s+/g;
const EXACT_TOKEN = /[\p{L}\p{M}\p{N}]+(?:[.,/]\d+)*|./gsu;
const FOOTNOTE_MARK = / ?\( ?(?:[⁰¹²³⁴-⁹]{1,3}|\*{1,4}\d?) ?\)/g;

/**
 * A text without what printing decides: spaces, hyphens, capitals, the style of quotation marks, ligatures, footnote
 * marks, and the marks that set off numbers and end clauses. Commas stay, and so does anything between two digits.
 */
export function wording(text: string): string {
  return text
    .replace(FOOTNOTE_MARK, "")
    .normalize("NFKC")
    .toLowerCase()
    .replace(/(?<=\d)[-‐‑–−](?=\d)/g, "~")
    .replace(/[\s\p{Pd}\p{Pi}\p{Pf}\p{Cf}"'`´„‚−•()[\];|_*^]+|(?<!\d)[.:]|[.:](?!\d)/gu, "");
}

/** Word by word, how `before` became `after`. Words that are the same are given as `after` has them. */
export function redline(before: string, after: string): RedlinePart[] {
  const parts: RedlinePart[] = [];
  const lines = (text: string): string[] => text.match(/[^\n]+\n?/g) ?? [];
  const [old, now] = [lines(before), lines(after)];
  for (const stretch of stretches(old, now, wording)) {
    const isSame = stretch.same || wording(stretch.before) === wording(stretch.after);
    parts.push(...(isSame ? [{ op: "same" as const, text: stretch.after }] : byWords(stretch, TOKEN, wording)));
  }
  return merged(parts);
}

/** As `redline`, but every character counts, so that each text can be read from it exactly. */
export function exactRedline(before: string, after: string): RedlinePart[] {
  return merged(byWords({ before, after }, EXACT_TOKEN, (text) => text));
}

/** What is compared of a text. */
type Key = (text: string) => string;

type Stretch = { same: boolean; before: string; after: string };

/** Alternating stretches of pieces that are worded alike and that are not. */
function stretches(before: string[], after: string[], key: Key): Stretch[] {
  const steps = diffArrays(before.map(key), after.map(key), { maxEditLength: MOST_EDITS });
  if (!steps) return [{ same: false, before: before.join(""), after: after.join("") }];
  const found: Stretch[] = [];
  let [old, now] = [0, 0];
  for (const { added, removed, count } of steps) {
    const same = !added && !removed;
    const last = found.at(-1);
    const stretch = last?.same === same ? last : { same, before: "", after: "" };
    if (stretch !== last) found.push(stretch);
    if (!added) stretch.before += before.slice(old, old + count).join("");
    if (!removed) stretch.after += after.slice(now, now + count).join("");
    old += added ? 0 : count;
    now += removed ? 0 : count;
  }
  return found;
}

function byWords({ before, after }: Omit<Stretch, "same">, token: RegExp, key: Key): RedlinePart[] {
  const found = stretches(before.match(token) ?? [], after.match(token) ?? [], key);
  const differs = (stretch?: Stretch): boolean =>
    Boolean(stretch) && key(stretch?.before ?? "") !== key(stretch?.after ?? "");
  const parts: RedlinePart[] = [];
  let open = { before: "", after: "" };
  const close = (): void => {
    const [old, now] = [clauseEnd(open.before), clauseEnd(open.after)];
    const kept = old === now && now.trim() ? now : "";
    const upToStop = (text: string): string => text.slice(0, text.length - kept.length);
    parts.push(
      { op: "removed", text: upToStop(open.before) },
      { op: "added", text: upToStop(open.after) },
      { op: "same", text: kept },
    );
    open = { before: "", after: "" };
  };
  found.forEach((stretch, at) => {
    // An "of the" that a rewritten sentence happens to share with the old one only makes both harder to read.
    const isChance = wording(stretch.after).length < 8 && differs(found[at - 1]) && differs(found[at + 1]);
    if (differs(stretch) || isChance)
      open = { before: open.before + stretch.before, after: open.after + stretch.after };
    else {
      close();
      // A stop or a space that only one text has before a change belongs to the change.
      const [old, now] = [clauseEnd(stretch.before), clauseEnd(stretch.after)];
      if (old.trim() !== now.trim() && differs(found[at + 1])) open = { before: old, after: now };
      else if (/\s/.test(old) && !/\s/.test(now) && found[at + 1]?.before) open.before = " ";
      parts.push({ op: "same", text: stretch.after.slice(0, stretch.after.length - open.after.length) });
    }
  });
  close();
  return parts;
}

/** The stop and the space with which some words end. */
function clauseEnd(text: string): string {
  return /[.;:]?\s*$/.exec(text.slice(-4))?.[0] ?? "";
}

/** With neighbours of one kind made one, and no empty part. */
export function merged(parts: RedlinePart[]): RedlinePart[] {
  const joined: RedlinePart[] = [];
  for (const part of parts.filter(({ text }) => text)) {
    const last = joined.at(-1);
    if (last?.op === part.op) last.text += part.text;
    else joined.push({ ...part });
  }
  return joined;
}

/**
 * The redline with only `context` unchanged words on each side of a change, and "…" for the rest. So many more are kept
 * at its `opening` and its `closing`. A "…" never joins two lines, and a line that it cuts keeps its first word, which is
 * its number if it has one.
 */
export function shortenRedline(
  parts: readonly RedlinePart[],
  context = 8,
  { opening = 0, closing = 0 } = {},
): RedlinePart[] {
  return parts.map((part, at) => {
    if (part.op !== "same") return part;
    const [head, tail] = [at === 0 ? opening : context, at === parts.length - 1 ? closing : context];
    const [first = "", ...others] = part.text.split("\n");
    const last = others.pop();
    if (last === undefined) return { op: "same", text: cut(first, head, tail) };
    const lines = [cut(first, head, 0), ...(others.length > 0 ? ["…"] : []), cut(last, Math.min(tail, 1), tail)];
    return { op: "same", text: lines.filter((line, place) => line !== "…" || lines[place - 1] !== "…").join("\n") };
  });
}

function cut(line: string, head: number, tail: number): string {
  const words = line.match(/\s*\S+\s*/g) ?? [];
  if (words.length <= head + tail + 2) return line;
  const text = `${words.slice(0, head).join("")}… ${words.slice(words.length - tail).join("")}`;
  return tail === 0 ? text.trimEnd() : text;
}

/** As plain text, in the marks of `git diff --word-diff`: "within [-72-]{+24+} hours". */
export function redlineText(parts: readonly RedlinePart[], { context }: { context?: number } = {}): string {
  const shown = context === undefined ? parts : shortenRedline(parts, context);
  return shown
    .map(({ op, text }, at) => {
      if (op === "same") return text;
      const words = text.trimEnd();
      if (!words) return text;
      const marked = words.trimStart();
      const [lead, end] = [words.slice(0, -marked.length), text.slice(words.length)];
      const space = op === "removed" && shown[at + 1]?.op === "added" && !end.includes("\n") ? "" : end;
      return op === "added" ? `${lead}{+${marked}+}${space}` : `${lead}[-${marked}-]${space}`;
    })
    .join("")
    .trimEnd();
}
