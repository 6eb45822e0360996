import { CHAT_PHRASES as DA } from "./da/chat-phrases.ts";
import { firstDate, formatDate } from "./dates.ts";
import { CHAT_PHRASES as DE } from "./de/chat-phrases.ts";
import { type ChatPhrase, CHAT_PHRASES as EN } from "./en/chat-phrases.ts";
import { CHAT_PHRASES as ES } from "./es/chat-phrases.ts";
import { CHAT_PHRASES as FR } from "./fr/chat-phrases.ts";
import { escaped, once } from "./pattern.ts";

/** `courtesies` tell the language of a message that is too short for any other sign, and are written without accents. */
type ChatLanguage = { phrases: Record<ChatPhrase, string>; courtesies: string };

/** The languages that Pincite chats in, by ISO 639-1 code. */
export const CHAT_LANGUAGES: ReadonlyMap<string, ChatLanguage> = new Map([
  ["en", { phrases: EN, courtesies: "" }],
  ["es", { phrases: ES, courtesies: "hola buenas buenos gracias vale perfecto entendido ayuda" }],
  ["fr", { phrases: FR, courtesies: "bonjour bonsoir salut merci parfait compris aide" }],
  ["de", { phrases: DE, courtesies: "hallo guten moin danke dank verstanden hilfe" }],
  ["da", { phrases: DA, courtesies: "hej hejsa goddag godmorgen tak hjælp" }],
]);

const SLOT = /\{(\d)\}/;

/** A phrase in pieces, for values that are more than text, such as a link or a mention. */
export function chatPhraseParts<Value>(language: string, phrase: ChatPhrase, ...values: Value[]): (string | Value)[] {
  const template = (CHAT_LANGUAGES.get(language)?.phrases ?? EN)[phrase];
  return template
    .split(SLOT)
    .map((piece, at) => (at % 2 === 0 ? piece : (values[Number(piece)] ?? "")))
    .filter((piece) => piece !== "");
}

/** A phrase in the asker's language, or else in English. */
export function chatPhrase(language: string, phrase: ChatPhrase, ...values: string[]): string {
  return chatPhraseParts(language, phrase, ...values).join("");
}

/** Longer phrases come first, since "applies from {0}" also fits "applies from {0}, but in part only from {1}". */
const englishPatterns = once(() =>
  (Object.entries(EN) as [ChatPhrase, string][])
    .filter(([, template]) => !template.startsWith("{"))
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([phrase, template]) => {
      const pieces = template.split(SLOT).map((piece, at) => (at % 2 === 0 ? escaped(piece) : "(.+)"));
      return { phrase, pattern: new RegExp(`^${pieces.join("")}$`) };
    }),
);

/**
 * Puts one of Pincite's own English phrases into the asker's language, and leaves any other text as it is. Remarks and
 * errors are made in English, because they are stored and scripts read them.
 */
export function translated(english: string, language: string): string {
  if (language === "en" || !CHAT_LANGUAGES.has(language)) return english;
  for (const { phrase, pattern } of englishPatterns()) {
    const values = pattern.exec(english)?.slice(1);
    if (values) return chatPhrase(language, phrase, ...values.map((value) => withLocalDate(value, language)));
  }
  return english;
}

function withLocalDate(value: string, language: string): string {
  const date = firstDate(value);
  return date && formatDate(date) === value ? formatDate(date, language) : value;
}
