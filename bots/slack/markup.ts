import { withoutAutoLinks } from "../../core/chat/replies/layout.ts";
import type { Inline } from "../../core/chat/replies/reply.ts";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const LOOK_ALIKES: Record<string, string> = { "*": "∗", _: "ˍ", "~": "∼", "`": "ˋ" };
const MARKS = { bold: "*", added: "*", removed: "~", code: "`" };

export function slackEscaped(words: string): string {
  return words.replace(/[&<>]/g, (sign) => ENTITIES[sign] ?? sign);
}

/** mrkdwn cannot escape * _ ~ or `, which could strike out a law's words. So they are replaced with look-alikes. */
function literal(words: string): string {
  return slackEscaped(words).replace(/(?<![\p{L}\p{N}])[*_~](?=\S)|`/gu, (mark) => LOOK_ALIKES[mark] ?? mark);
}

export function mrkdwn(part: Inline): string {
  if (typeof part === "string") return literal(part);
  if ("person" in part) return /^[A-Z0-9]+$/.test(part.person.id) ? `<@${part.person.id}>` : literal(part.person.id);
  const words = part.text.trim();
  if (!words || (!part.style && !part.url)) return literal(part.text);
  // Slack ignores a style mark that is next to a space, and ends a style at a line break.
  const start = part.text.indexOf(words);
  const label = (part.style === "code" ? slackEscaped(words).replaceAll("`", "ˋ") : literal(words)).replaceAll(
    "\n",
    " ",
  );
  const linked = part.url ? `<${slackEscaped(part.url.replace(/[\s|<>]/g, encodeURIComponent))}|${label}>` : label;
  const mark = part.style ? MARKS[part.style] : "";
  return `${part.text.slice(0, start)}${mark}${linked}${mark}${part.text.slice(start + words.length)}`;
}

/** Streams take ordinary Markdown. A mark such as [1] is left alone, unless it could start a link. */
export function streamMarkdown(words: string): string {
  return slackEscaped(withoutAutoLinks(words).replace(/[\\*_~`#|]|(?<=\])[(:]/g, "\\$&"));
}

/** What a person typed, from the markup in which Slack sends it, and whom they mentioned. */
export function typedText(markup: string, botUserId: string): { text: string; mentioned: string[] } {
  const mentioned: string[] = [];
  // A command that is copied from the help comes in backticks.
  const plain = markup.replaceAll("`", "").replace(/<([^<>]*)>/g, (_, inside: string) => {
    const [target = "", label] = inside.split("|", 2);
    if (target === `@${botUserId}`) return " ";
    if (target.startsWith("@")) mentioned.push(target.slice(1));
    if (/^[@!]/.test(target)) return `@${(label ?? target.slice(1)).replace(/^@/, "")}`;
    if (target.startsWith("#")) return `#${label || target.slice(1)}`;
    // Slack makes links of things like "op.acc.2" by putting "http://" before them.
    if (label && (target === `http://${label}` || !/^https?:/.test(target))) return label;
    // A long address is shown shortened, which is no label of the writer's own.
    const isWords = label && !/^\S+\.[a-z]{2,}(?:[/…]\S*)?$/i.test(label);
    return isWords ? `[${label}](${target})` : target;
  });
  return { text: plain.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&").trim(), mentioned };
}
