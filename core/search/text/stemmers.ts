import { createRequire } from "node:module";
import { withoutAccents } from "../../language/accents.ts";
import { languageOf } from "../../language/languages.ts";

type Stemmer = (word: string) => string;

/** Loaded on first use and without waiting, so that analysing a text stays a plain function. */
export function stemmerOf(language: string): Stemmer {
  const { stemmer: name, beforeStemming = (word) => word } = languageOf(language);
  if (!name) return withoutAccents;
  const { stemmer }: { stemmer: Stemmer } = createRequire(import.meta.url)(`@orama/stemmers/${name}`);
  // Snowball leaves "notific" of "notificar", and "notif" of "notificación".
  return (word) => withoutAccents(stemmer(beforeStemming(word))).replace(/ific$/, "if") || word;
}
