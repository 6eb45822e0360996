import { withoutAccents } from "../../language/accents.ts";
import { PLACE_NAMES } from "../../language/en/place-names.ts";
import { cue, LANGUAGES } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import { holdsIn, MEMBER_STATES } from "./territories.ts";

/** Words of a question that say whose law it is about, and the jurisdiction tags that they may mean. */
export type Whereabouts = { start: number; end: number; tags: string[] };

const SPOKEN = LANGUAGES.filter(({ phrases }) => phrases).map(({ code }) => code);

const LOCATED = /servers?|stored?|hosted|located|based|established|people|customers?|users?/;

/** "In India" and "Indian law" say whose law; "a transfer to India" and "servers in India" do not. */
const CUE_BEFORE = pattern("iu")`(?:^|\s)(?<!\b${LOCATED}\s)${cue("inPlace")}\s${cue("the")}?$`;
const CUE_AFTER = /^(?:['’]s\b| (?:\w+ ){0,2}(?:laws?|rules?|regulations?|legislation|acts?|courts?)\b)/i;

const namesByTag = new Map<string, string[]>();

/** `tags` are those of the instruments searched. A member state means the EU too, and a state its country. */
export function findWhereabouts(question: string, tags: ReadonlySet<string>): Whereabouts[] {
  const places = new Set([...tags, ...(tags.has("EU") ? MEMBER_STATES : [])]);
  for (const tag of tags) places.add(tag.split("-")[0] ?? tag);
  const lower = question.replace(/\p{L}/gu, (letter) => folded(letter).padEnd(letter.length).slice(0, letter.length));
  return [...places].flatMap((place) =>
    namesOf(place).flatMap((name): Whereabouts[] => {
      const start = lower.indexOf(name);
      const end = start + name.length;
      if (start < 0 || /\p{L}/u.test(lower.charAt(start - 1) + lower.charAt(end))) return [];
      const before = question.slice(Math.max(0, start - 30), start);
      // In lower case, "us" is a country only after "the".
      if (question.startsWith("us", start) && name === "us" && !/the $/i.test(before)) return [];
      if (!CUE_BEFORE.test(before) && !CUE_AFTER.test(question.slice(end, end + 60))) return [];
      return [{ start, end, tags: [...tags].filter((tag) => holdsIn(tag, place)) }];
    }),
  );
}

function namesOf(tag: string): string[] {
  const known = namesByTag.get(tag);
  if (known) return known;
  // An admin may have written a name, and not a code.
  const official = /^[A-Z]{2}$/.test(tag)
    ? SPOKEN.flatMap((language) => new Intl.DisplayNames(language, { type: "region", fallback: "none" }).of(tag) ?? [])
    : [tag];
  const names = [...new Set([...official, ...(PLACE_NAMES[tag]?.split(", ") ?? [])].map(folded))];
  namesByTag.set(tag, names);
  return names;
}

function folded(text: string): string {
  return withoutAccents(text.toLowerCase());
}
