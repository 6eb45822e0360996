import { expect, it } from "vitest";
import { PHRASEBOOK } from "../../../core/language/en/phrasebook.ts";
import { mentionedPlaces } from "../../../core/search/question/everyday/mentioned-places.ts";
import { Phrasebook } from "../../../core/search/question/everyday/phrasebook.ts";
import { storyTerms } from "../../../core/search/question/everyday/story.ts";
import { termsOf } from "../../../core/search/text/terms.ts";
import { learnPhrasebook, readPairs } from "../../../scripts/learn-phrasebook/learn.ts";

it("is what its pairs give with today's analyser", () => {
  // A difference would print over a megabyte. scripts/learn-phrasebook mends it.
  expect(JSON.stringify(learnPhrasebook(readPairs())) === PHRASEBOOK).toBe(true);
}, 120_000);

it("learns which legal word an everyday one is said for", () => {
  const book = new Phrasebook(
    learnPhrasebook([
      "zap my file\terasure record",
      "zap my photo\terasure image",
      "see my file\taccess record",
      "see my photo\taccess image",
    ]),
  );
  const likeliest = (term: string) =>
    [...book.originsOf(term)].filter(([origin]) => origin !== term).sort((a, b) => b[1] - a[1])[0][0];
  expect(["zap", "file", "photo"].map(likeliest)).toEqual(["eras", "record", "imag"]);
});

it("cites no provision in any pair", () => {
  expect(readPairs().filter((pair) => /\b(?:art(?:icle)?|section|annex|recital)\.? \d|§/i.test(pair))).toEqual([]);
});

it("tells a question from the story around it", () => {
  expect([...storyTerms("Our courier lost a crate. Must we report the crate?")]).toEqual(["courier", "lose"]);
  expect(storyTerms("courier lost crate").size).toBe(0);
});

it.for([
  ["A buyer in Lyon and two Texans complain", ["FR", "US-TX"]],
  ["Can we send files from Leeds to India?", ["UK"]],
  ["We use a US email vendor for our EU list", ["EU"]],
  ["Can they make us polish the china?", []],
] as const)("finds the places whose law is asked about in %j", ([question, tags]) => {
  expect(mentionedPlaces(question).map(({ tag }) => tag)).toEqual(tags);
});

it.for([
  ["encrypt", "encryption"],
  ["deleted", "deletion"],
  ["basis", "bases"],
])("has one term for %s and %s", ([one, other]) => {
  expect(termsOf(one, "en")).toEqual(termsOf(other, "en"));
});
