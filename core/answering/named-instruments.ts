import { exactly } from "../language/languages.ts";
import { phraseIn } from "../language/phrases.ts";
import { slugOf } from "../law/path.ts";
import type { Instrument } from "../library/instrument.ts";
import type { Naming } from "../library/lookup/names.ts";
import type { Finding } from "./answer.ts";
import type { Asking } from "./asking.ts";
import { notFound, tooEarlyFor } from "./not-found.ts";
import { searchTopic } from "./topics.ts";

/** `instruments` are the named ones that can be answered from. With a `refusal`, nothing can be. */
export type Named = { instruments: Instrument[]; refusal?: Finding };

const MOST_NAMES = 4;
const KINDS_OF_LAW = exactly("kindOfLaw");

/**
 * Sorts out the instruments that a question names. One that is missing is never answered for from another law: the
 * question is refused, unless it also names one that is there, or the library's own texts speak of the missing one.
 */
export async function namedIn(asking: Asking, names: readonly Naming[]): Promise<Named> {
  const { scope, language, notices } = asking;
  const { editions, tooEarly } = scope.catalog.select(scope.filters, scope.language);
  const isSelected = (instrument: Instrument): boolean => editions.some((edition) => edition.instrument === instrument);
  const instruments = [...new Set(names.flatMap((name) => name.instruments))].filter(isSelected);

  for (const name of names.filter((each) => !each.instruments.some(isSelected)).slice(0, MOST_NAMES)) {
    const early = name.instruments.find((instrument) => tooEarly.includes(instrument));
    const isHeld = name.instruments.length > 0;
    const isMentioned = !early && (await isSpokenOf(asking, name));
    if (isMentioned && (isHeld || !name.certain)) continue;
    const why = early
      ? tooEarlyFor(asking, early)
      : phraseIn(language, isHeld ? "outsideFilters" : "notInLibrary", name.text);
    if (instruments.length === 0 && !isMentioned) {
      return {
        instruments,
        refusal: await notFound(asking, early ? "too_early" : isHeld ? "no_match" : "not_in_library", why),
      };
    }
    notices.add(isHeld ? why : phraseIn(language, "onlyMentioned", name.text));
  }
  if (editions.length > 0) return { instruments };
  const early = tooEarly.slice(0, MOST_NAMES).map((instrument) => tooEarlyFor(asking, instrument));
  const text = early.join(" ") || phraseIn(language, "emptyLibrary");
  return { instruments, refusal: await notFound(asking, early.length > 0 ? "too_early" : "empty_library", text) };
}

/** Words that may be no name at all, such as "the AI Regulation", need only each be in the texts. */
async function isSpokenOf(asking: Asking, { text, certain }: Naming): Promise<boolean> {
  const slug = slugOf(text);
  const wanted = certain ? [slug] : slug.split("-").filter((word) => !KINDS_OF_LAW.test(word));
  // The other words keep search from taking the name for a citation and looking it up.
  const { leads } = await searchTopic({ ...asking, notices: new Set() }, `${text} referred to`);
  const texts = leads.map(({ outline, path }) => `-${slugOf(outline.get(path)?.text ?? "")}-`);
  return wanted.every((words) => texts.some((each) => each.includes(`-${words}-`)));
}
