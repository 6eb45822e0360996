import type { Paragraph } from "./typesetter.ts";

/* Invented titles and sentences, each unlike the others, for tests that are about numbers and not about words. */

// biome-ignore format: a list of words
const THINGS = [
  "lamps", "buoys", "wicks", "lenses", "horns", "ladders", "moorings", "charts", "bells", "flags", "ropes", "anchors",
  "piers", "tenders", "shutters", "cisterns", "winches", "radios", "gangways", "fenders", "beacons", "slipways",
  "cranes", "sluices",
];
const CARE = ["Cleaning", "Testing", "Marking", "Storing", "Mending"];

const thing = (number: number) => THINGS[(number - 1) % THINGS.length];

/** "Cleaning of lamps" for 1. No two are alike up to 120. */
export const titleOf = (number: number) => `${CARE[(number - 1) % CARE.length]} of ${thing(number)}`;

export const dutyOf = (number: number) =>
  `The keeper shall look after the ${thing(number)} of the station, and shall write down what was done within ${number + 10} days.`;

export const upTo = (last: number, first = 1) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

export const NEW_PAGE: Paragraph = { text: "\f" };
export const bold = (text: string, more: Partial<Paragraph> = {}): Paragraph => ({ text, face: "bold", ...more });

/** Nine articles, of which the fifth starts page 2 and has `label` in place of "Article 5". */
export const withFifthAs = (label: string): Paragraph[] =>
  upTo(9).flatMap((at) => [
    ...(at === 5 ? [NEW_PAGE] : []),
    bold(`${at === 5 ? label : `Article ${at}`} ${titleOf(at)}`),
    { text: dutyOf(at) },
  ]);
