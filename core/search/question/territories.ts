import { PLACE_NAMES } from "../../language/en/place-names.ts";
import { americanStateAtStart, countryAtStart } from "../../language/places.ts";

export const MEMBER_STATES = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK".split(
  " ",
);
/** The EU's rules on the single market hold in these too. */
const EEA = ["NO", "IS", "LI"];
const CODE = /^[a-z]{2}(?:-\w+)?$/i;

/** By a name in lower case that Intl does not know. */
export const TAG_OF_NAME: ReadonlyMap<string, string> = new Map(
  Object.entries(PLACE_NAMES).flatMap(([tag, names]) => names.split(", ").map((name) => [name.toLowerCase(), tag])),
);

/** Whether a jurisdiction's law holds in a place, or in a part of it. Both are tags. */
export function holdsIn(law: string, place: string): boolean {
  const isEuropean = (tag: string): boolean => MEMBER_STATES.includes(tag) || EEA.includes(tag);
  return (
    `${law}-`.startsWith(`${place}-`) ||
    place.startsWith(`${law}-`) ||
    (law === "EU" && isEuropean(place)) ||
    (place === "EU" && isEuropean(law))
  );
}

/** An admin may have written a name, and not a code. Nothing, for a tag that is neither, such as "global". */
function codeOf(jurisdiction = ""): string | undefined {
  if (CODE.test(jurisdiction)) return jurisdiction.toUpperCase().replace(/^GB\b/, "UK");
  return (
    (americanStateAtStart(jurisdiction) ?? countryAtStart(jurisdiction))?.tag ??
    TAG_OF_NAME.get(jurisdiction.toLowerCase())
  );
}

/**
 * How an instrument's jurisdiction stands to the places of a question: it is one of them, holds in one, or in none.
 * Nothing, if either is not known.
 */
export function reachOf(
  jurisdiction: string | undefined,
  places: readonly { tag: string }[],
): "own" | "wider" | "elsewhere" | undefined {
  const law = places.length > 0 ? codeOf(jurisdiction) : undefined;
  if (law === undefined) return undefined;
  if (places.some(({ tag }) => tag === law)) return "own";
  return places.some(({ tag }) => holdsIn(law, tag)) ? "wider" : "elsewhere";
}
