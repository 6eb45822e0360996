import { type Activity, CardFactory } from "botbuilder";
import type { Place } from "../../core/chat/message.ts";
import { fittedPieces, messagesOf, withoutAutoLinks } from "../../core/chat/replies/layout.ts";
import {
  type Field,
  type Inline,
  LONGEST_FIELD,
  paragraphsOf,
  type Reply,
  type ReplyBlock,
  type SourceCard,
  TICKED,
} from "../../core/chat/replies/reply.ts";
import { shortened } from "../../core/language/shorten.ts";
import { TEAMS_LIMITS } from "./limits.ts";

/** One Teams message. */
export type TeamsPart = Partial<Activity>;

const MARKS = { bold: "**", added: "**", removed: "~~", code: "`" };
/** Teams on Android shows no strikethrough, where a removed word would read as part of the law. */
const SIGNS: Record<string, [string, string] | undefined> = { removed: ["[−", "−]"], added: ["[+", "+]"] };

/**
 * Teams reads Markdown and HTML in a message. A character reference is text in both. A mark such as [1] is left
 * alone, since a citation hangs on it, unless it could start a link.
 */
export function literal(words: string): string {
  const signs = /[&<>\\*_~`#|]|(?<=\])[(:]|(?<=^|\n)[-+=]|(?<=(?:^|\n)\d{1,9})[.)]/g;
  return withoutAutoLinks(words)
    .replace(signs, (sign) => `&#${sign.charCodeAt(0)};`)
    .replaceAll("\n", "  \n");
}

function markdown(part: Inline): string {
  if (typeof part === "string") return literal(part);
  if ("person" in part) return literal(part.person.name ?? part.person.id);
  const words = part.text.trim();
  if (!words || (!part.style && !part.url)) return literal(part.text);
  // Markdown ignores a style mark that is next to a space.
  const start = part.text.indexOf(words);
  const [opening = "", closing = ""] = SIGNS[part.style ?? ""] ?? [];
  const line = `${opening}${words.replaceAll("\n", " ")}${closing}`;
  const label =
    part.style === "code"
      ? line.replace(/[`<>]/g, "'")
      : literal(line).replace(/[[\]]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const linked = part.url ? `[${label}](${safeUrl(part.url)})` : label;
  const mark = part.style ? MARKS[part.style] : "";
  return `${part.text.slice(0, start)}${mark}${linked}${mark}${part.text.slice(start + words.length)}`;
}

function safeUrl(url: string): string {
  return url
    .replace(/[\s<>"\\]/g, encodeURIComponent)
    .replaceAll("(", "%28")
    .replaceAll(")", "%29");
}

/**
 * Buttons go in a card of their own. Teams splits a message that has both text and a card, and then gives no id,
 * without which a vote could not be tied to its answer.
 */
export function renderActivities(reply: Reply, place?: Place): TeamsPart[] {
  const messages = messagesOf(reply.blocks.map(blockPieces), TEAMS_LIMITS.messageText, (piece) => piece.length + 2);
  const parts = messages.map(
    (pieces): TeamsPart => ({ type: "message", textFormat: "markdown", text: pieces.join("\n\n") }),
  );
  for (const [index, part] of parts.entries()) {
    const cited = reply.blocks.filter(
      (block): block is SourceCard => block.kind === "citation" && Boolean(part.text?.includes(`[${block.number}]`)),
    );
    const generated = Boolean(reply.generated) && index === 0;
    if (cited.length > 0 || generated) part.entities = [rootEntity(cited, generated)];
    if (reply.answerId && index === 0) part.channelData = { feedbackLoop: { type: "default" } };
  }
  const suggestions = (reply.suggestions ?? []).slice(0, TEAMS_LIMITS.suggestions);
  const card = reply.buttons?.length ? reply : undefined;
  // A personal chat shows only the suggested actions of its last message, and a card can have none.
  if (card && (place?.directWith || place?.onlyFor)) return [...parts, formCard(card, suggestions)];
  const last = parts.at(-1);
  if (last && suggestions.length > 0) {
    last.suggestedActions = { to: [], actions: suggestions.map((value) => ({ type: "imBack", title: value, value })) };
  }
  return card ? [...parts, formCard(card, [])] : parts;
}

function blockPieces(block: ReplyBlock): string[] {
  return paragraphsOf(block).flatMap(({ kind, parts }) =>
    fittedPieces(parts, TEAMS_LIMITS.messageText - 10, kind === "quote" ? quoted : markdown).map((piece) => {
      if (kind === "quote") return `> ${piece.trim()}`;
      return kind === "note" && !/[*\n]/.test(piece) ? `*${piece.trim()}*` : piece.trim();
    }),
  );
}

function quoted(part: Inline): string {
  return markdown(part).replaceAll("\n", "\n> ");
}

function rootEntity(cited: readonly SourceCard[], generated: boolean): NonNullable<TeamsPart["entities"]>[number] {
  const citation = cited.slice(0, TEAMS_LIMITS.citationsPerMessage).map(({ number, cite, quote, url }) => ({
    "@type": "Claim",
    position: number,
    appearance: {
      "@type": "DigitalDocument",
      name: shortened(cite, TEAMS_LIMITS.citationName),
      abstract: shortened(quote || cite, TEAMS_LIMITS.citationAbstract),
      url: url && url.length <= TEAMS_LIMITS.citationUrl ? url : undefined,
    },
  }));
  return {
    type: "https://schema.org/Message",
    "@type": "Message",
    "@context": "https://schema.org",
    "@id": "",
    additionalType: generated ? ["AIGeneratedContent"] : undefined,
    citation: citation.length > 0 ? citation : undefined,
  };
}

function formCard({ fields = [], buttons = [] }: Reply, suggestions: readonly string[]): TeamsPart {
  const submit = (title: string, data: object): object => ({ type: "Action.Submit", title, data });
  const sets = [
    buttons.map(({ label, action, value }) => submit(label, { action, value })),
    suggestions.map((value) => submit(value, { msteams: { type: "imBack", value } })),
  ];
  const actions = sets.filter(({ length }) => length > 0).map((each) => ({ type: "ActionSet", actions: each }));
  const card = CardFactory.adaptiveCard({
    type: "AdaptiveCard",
    version: "1.5",
    body: [...fields.map(input), ...actions],
  });
  return { type: "message", attachments: [card] };
}

function input({ name: id, label, kind, value }: Field): object {
  if (kind === "box") return { type: "Input.Toggle", id, title: label, valueOn: TICKED, valueOff: "no", wrap: true };
  return { type: "Input.Text", id, label, value, isMultiline: kind === "long", maxLength: LONGEST_FIELD };
}
