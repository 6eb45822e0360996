import { withoutAccents } from "../../language/accents.ts";
import type { Corpus } from "../scope.ts";
import { analyserOf, isStopWord, termsOf } from "../text/terms.ts";
import { builtInGlossary, type Glossary } from "./glossary.ts";
import type { Intent } from "./intent.ts";
import { type Expansion, GUESSED, SURE, type Wording, wordingOf } from "./question.ts";

export type Asked = {
  words: readonly string[];
  intent: Intent;
  /** The question's own, where it could be told. */
  language?: string;
  /** The admins'. */
  glossary: Glossary;
  /** Asks the index itself about a term that a sample of the texts lacks. */
  isIndexed(term: string, language: string): Promise<boolean>;
};

const MOST_REPAIRS = 5;

/** Words a question for the texts of one language, in the light of their own vocabulary. */
export async function understand(asked: Asked, corpus: Corpus): Promise<Wording> {
  const { language } = corpus;
  const isForeign = asked.language !== undefined && asked.language !== language;
  const words = isForeign
    ? asked.words.filter(
        (word) => isStopWord(word, language) || !isStopWord(withoutAccents(word), asked.language ?? ""),
      )
    : await repaired(asked, corpus);
  const wording = wordingOf({ words, intent: asked.intent }, language, [
    [builtInGlossary, GUESSED],
    [asked.glossary, SURE],
    [corpus.abbreviations, SURE],
  ]);
  const expansions = [...wording.expansions, ...(await respellings(words, corpus))].flatMap(
    (expansion): Expansion[] => {
      const meanings = expansion.meanings.filter((terms) => !corpus.isWhole || terms.every((term) => corpus.has(term)));
      return meanings.length > 0
        ? [{ ...expansion, meanings, weight: expansion.weight * needOf(expansion, corpus) }]
        : [];
    },
  );
  return { ...wording, expansions };
}

/** A guess at the law's word matters less the more the law uses the asker's. */
function needOf({ covers, weight }: Expansion, corpus: Corpus): number {
  if (weight >= SURE || covers.length !== 1) return 1;
  return corpus.rarity(covers[0] ?? "") / corpus.rarityOf(0);
}

async function repaired({ words, glossary, isIndexed }: Asked, corpus: Corpus): Promise<string[]> {
  const analyse = analyserOf(corpus.language);
  const mended = [...words];
  const glossed = new Set(
    [builtInGlossary, glossary].flatMap((each) => each.glosses(words, corpus.language)).flatMap(({ places }) => places),
  );
  const unknown = [...words.entries()].filter(
    ([place, word]) => word.length > 4 && analyse(word) && !glossed.has(place) && !corpus.has(analyse(word)),
  );
  for (const [place, word] of unknown.slice(0, MOST_REPAIRS)) {
    const uses = (each: string): number => corpus.counts(analyse(each)).snippets;
    const [best] = (await corpus.speller()).nearest(word).sort((a, b) => uses(b) - uses(a));
    if (best && (corpus.isWhole || !(await isIndexed(analyse(word), corpus.language)))) mended[place] = best;
  }
  return mended;
}

/** Initials that the texts spell out, compounds that they join or split otherwise, and forms that the stemmer missed. */
async function respellings(words: readonly string[], corpus: Corpus): Promise<Expansion[]> {
  const analyse = analyserOf(corpus.language);
  const expansions: Expansion[] = [];
  for (const [place, word] of words.entries()) {
    const term = analyse(word);
    if (!term || /\d/.test(word)) continue;
    const next = words[place + 1] ?? "";
    if (analyse(next) && word.length + next.length > 4 && corpus.has(analyse(word + next))) {
      expansions.push({ covers: [term, analyse(next)], meanings: [[analyse(word + next)]], weight: SURE });
    }
    if (corpus.has(term)) continue;
    const spelt = word.length <= 6 ? [word, word.replace(/s$/, "")].flatMap((each) => corpus.spellOut(each)) : [];
    const meanings = [...[...new Set(spelt)].map((long) => termsOf(long, corpus.language)), ...halves(word, corpus)];
    if (meanings.length > 0) expansions.push({ covers: [term], meanings, weight: SURE });
    const relatives = new Set((await corpus.speller()).relatives(word).map(analyse));
    if (relatives.size > 0)
      expansions.push({ covers: [term], meanings: [...relatives].map((each) => [each]), weight: GUESSED });
  }
  return expansions;
}

function halves(word: string, corpus: Corpus): string[][] {
  for (let cut = 4; word.length >= 10 && cut <= word.length - 4; cut++) {
    const terms = [word.slice(0, cut), word.slice(cut)].map(analyserOf(corpus.language));
    if (terms.every((term) => term && corpus.has(term))) return [terms];
  }
  return [];
}
