import { PinciteError } from "../../errors.ts";
import { readKey, writeKey } from "../../library/access/keys.ts";
import type { Library } from "../../library/library.ts";
import { wordsOf } from "../text/terms.ts";
import { Glossary, type GlossaryEntry } from "./glossary.ts";

const KEY = "glossary";
const LONGEST_PHRASE = 100;
const MOST_MEANINGS = 10;
const MOST_ENTRIES = 5000;

/** The entries that admins have added, in alphabetical order. They hold for every language and collection. */
export async function listGlossary(library: Pick<Library, "db">): Promise<GlossaryEntry[]> {
  return JSON.parse((await readKey(library.db, KEY)) ?? "[]");
}

/** Adds meanings to a phrase, and gives its entry as it now is. */
export function addToGlossary(library: Library, phrase: string, means: readonly string[]): Promise<GlossaryEntry> {
  return library.change(async (db) => {
    const entries = await listGlossary({ db });
    const key = tidied(phrase);
    const earlier = entries.find((entry) => entry.phrase === key)?.means ?? [];
    const entry = { phrase: key, means: [...new Set([...earlier, ...means.map(tidied)])] };
    if (means.length === 0 || entry.means.length > MOST_MEANINGS) {
      throw new PinciteError("usage", `Give from 1 to ${MOST_MEANINGS} things that the law says for "${key}".`);
    }
    const all = [...entries.filter((other) => other.phrase !== key), entry];
    if (all.length > MOST_ENTRIES) {
      throw new PinciteError("too_large", `The glossary is full, at ${MOST_ENTRIES} entries. Remove one first.`);
    }
    await writeKey(db, KEY, JSON.stringify(all.sort((a, b) => a.phrase.localeCompare(b.phrase))));
    return entry;
  });
}

export function removeFromGlossary(library: Library, phrase: string): Promise<void> {
  return library.change(async (db) => {
    const entries = await listGlossary({ db });
    const key = tidied(phrase);
    const kept = entries.filter((entry) => entry.phrase !== key);
    if (kept.length === entries.length) {
      throw new PinciteError("not_found", `"${key}" was not added to the glossary. List the glossary to see what was.`);
    }
    await writeKey(db, KEY, JSON.stringify(kept));
  });
}

/** Gives the admins' glossary as it is now, in whichever process it was changed. */
export function adminGlossaryOf(library: Library): () => Promise<Glossary> {
  let latest: { stored: string; glossary: Glossary } | undefined;
  return async () => {
    const stored = (await readKey(library.db, KEY)) ?? "[]";
    if (latest?.stored !== stored) latest = { stored, glossary: new Glossary(() => JSON.parse(stored)) };
    return latest.glossary;
  };
}

function tidied(phrase: string): string {
  if (phrase.length > LONGEST_PHRASE || wordsOf(phrase).length === 0) {
    throw new PinciteError("usage", `A glossary phrase needs a word, and at most ${LONGEST_PHRASE} characters.`);
  }
  return phrase.trim().replace(/\s+/g, " ").toLowerCase();
}
