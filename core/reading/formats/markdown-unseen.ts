import { oneOf, pattern } from "../../language/pattern.ts";
import { hasWords, type LeftOut } from "./left-out.ts";

const GAP = "\0";

/** Tildes are closed within their paragraph. The bound keeps the search linear where they never are. */
const BETWEEN_TILDES = /(?<![~\\])~~(?![~\s])(?:(?!~~|\n\n)[^\0]){1,8000}~~/;
const OPENING = pattern("giu")`${oneOf(
  /(?<code>(?<![^\n]) {0,3}```|`[^`\n]{1,500}`)/, // `~~shown as typed~~`
  `(?<tildes>${BETWEEN_TILDES.source})`, // ~~48~~
  /(?<comment><!--)/, // <!-- a drafter's note -->
  /<(?<tag>s|del|strike|span|div|p|font)(?<attributes>\s[^<>]{0,500})?>/, // <del>, <span hidden>
)}`;
const HIDING = /\shidden(?:[\s=]|$)|display: ?none|visibility: ?hidden/i;

/** Markdown without its struck-through words, comments and hidden elements. */
export function withoutUnseen(source: string, leftOut: LeftOut): string {
  const text = source.replaceAll(GAP, "");
  const kept: string[] = [];
  const unclosed = new Set<string>();
  let done = 0;
  let from = 0;
  for (const { 0: opening, index, groups = {} } of text.matchAll(OPENING)) {
    if (index < from) continue;
    const kind = kindOf(groups);
    const closer = groups.comment ? "-->" : (groups.tag?.toLowerCase() ?? opening.trim());
    const isWhole = groups.tildes || (groups.code && closer !== "```");
    if ((!kind && !groups.code) || unclosed.has(closer)) continue;
    const end = isWhole ? index + opening.length : closingOf(text, index + opening.length, closer);
    if (end === undefined) unclosed.add(closer);
    from = end ?? from;
    if (!kind || end === undefined) continue;
    if (!groups.comment && hasWords(text.slice(index, end).replace(/<[^<>]*>/g, ""))) leftOut[kind] = true;
    kept.push(text.slice(done, index), GAP);
    done = end;
  }
  if (kept.length === 0) return text;
  // A line that held nothing else goes too, or it would cut its paragraph in two.
  return [...kept, text.slice(done)]
    .join("")
    .split("\n")
    .filter((line) => !line.includes(GAP) || line.replaceAll(GAP, "").trim())
    .map((line) => line.replace(/(\*\*|__)\0\1/g, GAP).replace(/(?<=^| )\0 |\0/g, ""))
    .join("\n");
}

function kindOf({ tildes, comment, tag = "", attributes = "" }: Record<string, string>): keyof LeftOut | undefined {
  if (tildes || /^(?:s|del|strike)$/i.test(tag) || /line-through/i.test(attributes)) return "struck";
  return comment || HIDING.test(attributes) ? "hidden" : undefined;
}

/** Where a comment, a fence or an element ends. Elements of the same name may stand inside one. */
function closingOf(text: string, from: number, closer: string): number | undefined {
  if (!/^\w/.test(closer)) {
    const at = text.indexOf(closer, from);
    return at < 0 ? undefined : at + closer.length;
  }
  const tags = pattern("gi")`<(/?)${closer}(?:\s[^<>]{0,500})?>`;
  tags.lastIndex = from;
  let depth = 1;
  for (const { 0: tag, 1: slash, index } of text.matchAll(tags)) {
    depth += slash ? -1 : 1;
    if (depth === 0) return index + tag.length;
  }
  return undefined;
}
