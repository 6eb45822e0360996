import type { Answer } from "../../../core/answering/answer.ts";
import { type RedlinePart, redlineText } from "../../../core/law/comparing/redline.ts";
import { type Content, html } from "../html.ts";

export function redlineMarkup(parts: readonly RedlinePart[]): Content {
  return parts.map(({ op, text }) => {
    if (op === "same") return text;
    return op === "added" ? html`<ins>${text}</ins>` : html`<del>${text}</del>`;
  });
}

/**
 * An answer's text with its redlines in colour, and the rest as `plain` sets it. They are taken from its sources, so
 * brackets in a document's own words are never mistaken for marks.
 */
export function withRedlines(answer: Pick<Answer, "text" | "sources">, plain: (text: string) => Content): Content {
  if (!answer.sources.some(({ redline }) => redline)) return plain(answer.text);
  const [opening = ""] = answer.text.split("\n", 1);
  const pieces = [keyMarkup(opening, plain)];
  let at = opening.length;
  answer.sources.forEach(({ redline }, place) => {
    const marked = redline ? redlineText(redline) : "";
    const start = marked ? answer.text.indexOf(`${marked} [${place + 1}]`, at) : -1;
    if (!redline || start < 0) return;
    pieces.push(plain(answer.text.slice(at, start)), redlineMarkup(redline));
    at = start + marked.length;
  });
  return [...pieces, plain(answer.text.slice(at))];
}

/** The first line is ours, and says what the marks mean: "with [-removed-] and {+added+} words". */
function keyMarkup(line: string, plain: (text: string) => Content): Content {
  return line.split(/(\[-.+?-\]|\{\+.+?\+\})/).map((piece, place) => {
    if (place % 2 === 0) return plain(piece);
    return redlineMarkup([{ op: piece.startsWith("[") ? "removed" : "added", text: piece.slice(2, -2) }]);
  });
}
