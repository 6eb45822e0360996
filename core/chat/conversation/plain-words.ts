import type { Message } from "../message.ts";

/** `*list*`, `_help_`, `**show**` and a command that was copied from the help in backticks. */
const EMPHASIS = /(?<![\p{L}\p{N}*_`])(\*{1,3}|_{1,2}|`{1,3})(?=[^\s*])([^\n]{0,2000}?[^\s*])\1(?![\p{L}\p{N}])/gu;
/** Words that are struck out have been taken back. */
const STRUCK = /(?<![\p{L}\p{N}~])(~{1,2})(?=[^\s~\d])[^\n~]{0,500}[^\s~]\1(?![\p{L}\p{N}]) ?/gu;
/** ">72 hours" is a figure. */
const QUOTED_LINE = /^>(?![\d=]) ?(.*)(?:\n|$)/gm;
/** "_" and "~" are letters of an address, and no style. */
const ADDRESS = /https?:\/\/[^\s*`]{0,2000}[^\s*`_~]/g;
/** Marks can stand inside each other: `*_list_*`. */
const DEPTH = 3;

/** The message without the marks that style it. Lines that are set off with ">" are quoted words, not its own. */
export function inPlainWords(message: Message): Message {
  const setOff = [...message.text.matchAll(QUOTED_LINE)].map(([, line]) => line).join("\n");
  const quoted = message.quoted ?? (setOff.trim() ? { text: setOff } : undefined);
  const own = message.quoted ? message.text : message.text.replace(QUOTED_LINE, "");
  return { ...message, text: unstyled(own), quoted: quoted && { ...quoted, text: unstyled(quoted.text) } };
}

export function unstyled(text: string): string {
  const addresses: string[] = [];
  // No message holds a NUL, so it can keep an address's place.
  const held = text.replaceAll("\0", "").replace(ADDRESS, (address) => `\0${addresses.push(address) - 1}\0`);
  let plain = held.replace(STRUCK, "");
  for (let level = 0; level < DEPTH; level++) plain = plain.replace(EMPHASIS, "$2");
  return plain.replace(/\0(\d+)\0/g, (_, at) => addresses[at] ?? "").trim();
}
