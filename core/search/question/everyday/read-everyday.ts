import type { Corpus } from "../../scope.ts";
import { type Expansion, SURE, type Wording } from "../question.ts";
import type { Phrasebook } from "./phrasebook.ts";
import { restate } from "./restate.ts";
import { storyTerms } from "./story.ts";
import type { Concept, Understanding } from "./understanding.ts";

/** What a word counts for when only the story has it. The story often holds the subject, so this is not much less. */
const STORY = 0.8;
/** What is left of a word that the pairs never keep in legal wording, such as "guy" or "laptop". */
const NEVER_KEPT = 0.4;
/** A word is taken to be a legal one until about this many pairs say otherwise. */
const BENEFIT_OF_DOUBT = 2;
/** The share of a question's words that are as frequent as in the pairs. The rest are as in the law. */
const TALK = 0.6;
/** Added to the length of the texts, since a word that stands once in a page of rules is no common word. */
const SMALL_LIBRARY = 20_000;
/** What a meaning from a glossary says of the asker's word being there. */
const STAND_IN = 0.8;
/** The chance that people say a glossary's word for its meaning: a guess of the built-in one, or a sure entry. */
const GLOSSED = { guessed: 0.03, sure: 0.4 };
/** A word's chances are spread over a phrase's terms, so a meaning with half of them is as good as certain. */
const CHANCE_TO_STRENGTH = 2;
const WEAKEST_MEANING = 0.1;
/** The restatements' commonest terms that are searched for with the question's own, and the most that one counts for. */
const ADDED = { terms: 14, weight: 0.8 };
/** The restatements that get a search of their own. Each takes as long as the question's. */
const MOST_SEARCHED = 3;
/** A restatement with more than this share of an earlier one's terms would find the same provisions. */
const SAME_SEARCH = 0.5;

/** The wordings by which to search for an English question, its own first, and what was made of it. */
export function readEveryday(
  text: string,
  wording: Wording,
  book: Phrasebook,
  corpus: Corpus,
): { wordings: Wording[]; understanding: Understanding } {
  const usual = (term: string): number =>
    TALK * book.frequency(term) + ((1 - TALK) * corpus.counts(term).occurrences) / (corpus.length + SMALL_LIBRARY);
  const story = storyTerms(text);
  const concepts = [...new Map(wording.terms.map(({ term, weight }) => [term, weight]))].map(([term, weight]) => {
    const glosses = wording.expansions.filter(({ covers }) => covers.includes(term));
    const origins = originsOf(term, glosses, book, corpus);
    for (const [origin, chance] of origins) origins.set(origin, chance / usual(term));
    const say = story.has(term) ? STORY : 1;
    const own = weight * say * (NEVER_KEPT + (1 - NEVER_KEPT) * keptShare(term, book));
    return { term, weight: own, say, meanings: meaningsOf(term, glosses, book), origins };
  });
  const understanding: Understanding = {
    concepts,
    ...restate(concepts, book, usual),
    rarity: (term) => corpus.rarity(term),
    isUsed: (term) => corpus.has(term),
  };
  const weights = new Map(concepts.map(({ term, weight }) => [term, weight]));
  const own: Wording = {
    ...wording,
    terms: wording.terms.map(({ term }) => ({ term, weight: weights.get(term) ?? 1 })),
    expansions: [...wording.expansions, ...addedTerms(understanding)],
  };
  const restated = searchedRestatements(understanding).map(
    (terms): Wording => ({ intent: wording.intent, expansions: [], terms: terms.map((term) => ({ term, weight: 1 })) }),
  );
  return { wordings: [own, ...restated], understanding };
}

/** About 1 for a word that the law uses as readily as people do, and about 0 for one that it never does. */
function keptShare(term: string, book: Phrasebook): number {
  return Math.min(1, (book.draftedIn(term).length + BENEFIT_OF_DOUBT) / (book.saidIn(term).length + BENEFIT_OF_DOUBT));
}

function originsOf(term: string, glosses: readonly Expansion[], book: Phrasebook, corpus: Corpus): Map<string, number> {
  const origins = book.originsOf(term);
  for (const { meanings, weight, covers } of glosses) {
    for (const terms of meanings) {
      const chance = (weight >= SURE ? GLOSSED.sure : GLOSSED.guessed) / covers.length;
      // "Data" is in every other rule, and only a few of its uses are part of "data protection impact assessment".
      const uses = terms.map((each) => corpus.counts(each).occurrences + 1);
      for (const [at, each] of terms.entries()) {
        const share = Math.min(...uses) / (uses[at] ?? 1) / terms.length ** 2;
        origins.set(each, Math.max(chance * share, origins.get(each) ?? 0));
      }
    }
  }
  return origins;
}

function meaningsOf(term: string, glosses: readonly Expansion[], book: Phrasebook): Concept["meanings"] {
  const glossed = glosses.flatMap(({ meanings }) => meanings.map((terms) => ({ terms, strength: STAND_IN })));
  const learned = [...book.originsOf(term)].flatMap(([origin, chance]) => {
    // Bayes' rule turns the chance of the word for a legal term into the chance of that term for the word.
    const share = (chance * book.draftedIn(origin).length) / (book.saidIn(term).length + 1);
    const strength = Math.min(STAND_IN, CHANCE_TO_STRENGTH * share);
    return origin !== term && strength >= WEAKEST_MEANING ? [{ terms: [origin], strength }] : [];
  });
  return [...glossed, ...learned];
}

function addedTerms({ concepts, restatements, isUsed }: Understanding): Expansion[] {
  const chances = new Map<string, number>();
  for (const { terms, chance } of restatements) {
    for (const term of terms) chances.set(term, (chances.get(term) ?? 0) + chance);
  }
  for (const { term } of concepts) chances.delete(term);
  return [...chances]
    .sort((a, b) => b[1] - a[1])
    .slice(0, 2 * ADDED.terms)
    .filter(([term]) => isUsed(term))
    .slice(0, ADDED.terms)
    .map(([term, chance]) => ({ covers: [], meanings: [[term]], weight: ADDED.weight * Math.sqrt(chance) }));
}

/** The likeliest that the library has the words for, and that differ from one another. */
function searchedRestatements({ restatements, isUsed }: Understanding): string[][] {
  const fitting = restatements
    .map(({ terms, chance }) => ({ terms, chance: chance * (terms.filter(isUsed).length / terms.length) ** 4 }))
    .sort((a, b) => b.chance - a.chance);
  const chosen: string[][] = [];
  for (const { terms, chance } of fitting) {
    if (chosen.length >= MOST_SEARCHED || chance === 0) break;
    const repeats = (other: string[]): boolean =>
      terms.filter((term) => other.includes(term)).length > SAME_SEARCH * terms.length;
    if (!chosen.some(repeats)) chosen.push(terms);
  }
  return chosen;
}
