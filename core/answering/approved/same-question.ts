import {
  ASKER,
  NEEDS_A_THING,
  ORDERING_WORDS,
  PARTY,
  RELATING_WORDS,
  SAME_MEANING,
  TELLING_SMALL_WORDS,
} from "../../language/en/same-meaning.ts";
import { wordList } from "../../language/pattern.ts";
import type { Catalog } from "../../library/catalog.ts";
import { findInstruments } from "../../library/lookup/names.ts";
import { englishPhrasebook } from "../../search/question/everyday/phrasebook.ts";
import { Speller } from "../../search/text/spelling.ts";
import { analyserOf, wordsOf } from "../../search/text/terms.ts";
import { withoutOpener } from "../read-question.ts";
import type { Approval } from "./approvals.ts";

/*
 * Whether two questions mean the same, told from their words alone. An approved answer to another question misleads
 * with a person's authority, so each word that counts must be in both, and in the same order where order matters.
 */

/** `relation` is the group of the relating word that stands before it. */
type Word = { typed: string; term: string; relation?: string };

/**
 * `laws` are the ids of the documents that it names. `force` is whether it asks what must or what may be done, and
 * `isPersonal` whether the asker is a party to it.
 */
type Wording = { words: Word[]; laws: string; force: string; isPersonal?: boolean };

const TELLING = new Set(wordList(TELLING_SMALL_WORDS));
const ORDERING = new Set(wordList(ORDERING_WORDS));
const RELATIONS = new Map(RELATING_WORDS.flatMap((group) => wordList(group).map((word) => [word, group])));
const FORCES = ["modalmust", "modalmay"];
const NAME = /(?<= )\p{Lu}\p{L}+/gu;
const INITIALS = { least: 3, most: 6 };

export async function isSameQuestion(
  catalog: Catalog,
  { question, language, sources }: Pick<Approval, "question" | "language" | "sources">,
  asked: string,
): Promise<boolean> {
  const [old, now] = [wordingOf(catalog, question, language), wordingOf(catalog, asked, language)];
  const cited = [...new Set(sources.map(({ instrumentId }) => instrumentId))].sort().join();
  const isSameLaw = old.laws === now.laws || (!old.laws && now.laws === cited);
  if (!isSameLaw || old.force !== now.force || old.words.length === 0) return false;
  const asks = spelledOut(now.words, old.words);
  const left = spelledOut(old.words, now.words).map((word, place) => ({ ...word, place }));
  if (asks.length !== left.length) return false;
  // "Iceland" is no slip for "Ireland", nor one figure for another.
  const names = new Set([question, asked].flatMap((each) => each.match(NAME) ?? []).flatMap(wordsOf));
  const isPlain = ({ typed }: Word): boolean => !names.has(typed) && !/\d/.test(typed);
  const found: (Word & { place: number })[] = [];
  for (const word of asks) {
    const same = left.find(({ term }) => term === word.term);
    const maySlip = language === "en" && isPlain(word);
    const partner = same ?? (maySlip ? await slipFor(word, left.filter(isPlain)) : undefined);
    if (!partner || (word.relation && partner.relation && word.relation !== partner.relation)) return false;
    found.push(...left.splice(left.indexOf(partner), 1));
  }
  const isInOrder = found.every(({ place }, at) => place === at);
  const isPersonal = old.isPersonal || now.isPersonal;
  const isTurned = isTurnedRound(found) || (!isPersonal && [question, asked].every((each) => NEEDS_A_THING.test(each)));
  return isInOrder || (language === "en" && !isTurned && !hasDirection(found, isPersonal));
}

/** Two words have changed sides around a third: "Does profiling override consent?" and its reverse. */
function isTurnedRound(words: readonly { place: number }[]): boolean {
  return words.some(
    ({ place }, at) =>
      words.slice(0, at).some((each) => each.place > place) && words.slice(at + 1).some((each) => each.place < place),
  );
}

/** "From the EU to the US", "a processor tells the controller": in another order, these words ask something else. */
function hasDirection(words: readonly Word[], isPersonal = false): boolean {
  const parties = words.filter(({ typed }) => PARTY.test(typed));
  const figures = words.filter(({ typed }) => /^\d/.test(typed));
  return (
    parties.length + Number(isPersonal) > 1 || figures.length > 1 || words.some(({ typed }) => ORDERING.has(typed))
  );
}

function wordingOf(catalog: Catalog, question: string, language: string): Wording {
  const names = findInstruments(catalog, question).filter(({ instruments }) => instruments.length > 0);
  const laws = [...new Set(names.flatMap(({ instruments }) => instruments.map(({ id }) => id)))].sort().join();
  const bare = names.reduceRight(
    (text, { start, end }) => text.slice(0, start).replace(/\bunder (?:the )?$/i, "") + text.slice(end),
    question,
  );
  // A sign of money is no word, but "€50" and "$50" are two questions.
  const lower = withoutOpener(bare)
    .toLowerCase()
    .replace(/\p{Sc}|[%<>]/gu, (sign) => ` sign${sign.codePointAt(0)} `);
  // Only English has a list of the small words that matter, so in another language all of them do.
  if (language !== "en") return { words: wordsOf(lower).map((typed) => ({ typed, term: typed })), laws, force: "" };
  const all = wordsOf(SAME_MEANING.reduce((text, [words, readAs]) => text.replace(words, readAs), lower));
  const isPersonal = all.some((typed) => ASKER.test(typed));
  const force = [...new Set(all.filter((typed) => FORCES.includes(typed)))].join();
  return { words: countingWords(all.filter((typed) => !FORCES.includes(typed))), laws, force, isPersonal };
}

function countingWords(all: readonly string[]): Word[] {
  const words: Word[] = [];
  let relation: string | undefined;
  for (const [at, typed] of all.entries()) {
    const before = all[at - 1] ?? "";
    // "Can we be audited?" is not "Can we audit?".
    const isPassive = typed === "be" && (ASKER.test(before) || PARTY.test(before));
    const term = isPassive || TELLING.has(typed) ? typed : analyserOf("en")(typed);
    if (term) words.push({ typed, term, relation });
    relation = term ? undefined : (relation ?? RELATIONS.get(typed));
  }
  return words;
}

/** Puts "data protection impact assessment" in place of "DPIA", where the other question has those words. */
function spelledOut(words: readonly Word[], other: readonly Word[]): Word[] {
  const initials = other.map(({ typed }) => typed[0]).join("");
  return words.flatMap((word) => {
    const { length } = word.typed;
    const isShort =
      length >= INITIALS.least && length <= INITIALS.most && !other.some(({ term }) => term === word.term);
    const at = isShort ? initials.indexOf(word.typed) : -1;
    return at < 0 ? word : other.slice(at, at + length);
  });
}

/** Only what is no word at all is a slip: "employee" is one letter from "employer". */
async function slipFor<Right extends Word>(slip: Word, words: readonly Right[]): Promise<Right | undefined> {
  const speller = new Speller();
  speller.add(words.map(({ typed }) => typed));
  const [meant] = speller.nearest(slip.typed);
  if (!meant) return undefined;
  const book = await englishPhrasebook();
  const isWord = book.saidIn(slip.term).length + book.draftedIn(slip.term).length > 0;
  return isWord ? undefined : words.find(({ typed }) => typed === meant);
}
