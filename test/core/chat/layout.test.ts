import fc from "fast-check";
import { expect, it } from "vitest";
import { renderBlocks } from "../../../bots/slack/blocks.ts";
import { typedText } from "../../../bots/slack/markup.ts";
import { renderActivities } from "../../../bots/teams/activities.ts";
import { fittedPieces } from "../../../core/chat/replies/layout.ts";
import { inlineText, quote, type SourceCard, text } from "../../../core/chat/replies/reply.ts";
import { takeFilters } from "../../../core/chat/typed-filters.ts";
import { Catalog } from "../../../core/library/catalog.ts";
import { checkedBlocks, shownText } from "../../fakes/slack-blocks.ts";

it("cuts any words within the limit, never inside an escape or a character, and loses none", () => {
  const words = fc
    .array(fc.constantFrom("&", "a", "word ", "😀", "\n"), { size: "large" })
    .map((each) => each.join(""));
  fc.assert(
    fc.property(fc.array(words), fc.integer({ min: 12, max: 200 }), (parts, most) => {
      const pieces = fittedPieces(parts, most, (part) => inlineText(part).replaceAll("&", "&amp;"));
      for (const piece of pieces) expect(piece.length <= most && Buffer.from(piece).toString() === piece).toBe(true);
      const read = pieces.map((piece) => piece.replaceAll("&amp;", "&")).join("");
      expect(read.replace(/\s/g, "")).toBe(parts.join("").replace(/\s/g, ""));
    }),
  );
});

it("keeps each of many sources in one message with its link and its quote", () => {
  const sources = Array.from({ length: 40 }, (_, at): SourceCard => {
    const url = `https://pincite.example/s/${"t".repeat(200)}/end${at}x`;
    return {
      kind: "citation",
      number: at + 1,
      cite: `Act Article ${at}`,
      url,
      details: [],
      quote: `${"words & ".repeat(60)}quote${at}x`,
    };
  });
  const reply = {
    blocks: [text(sources.map(({ number }) => `Claim. [${number}]`).join(" ")), ...sources],
    answerId: "a",
  };
  const activities = renderActivities(reply);
  for (const messages of [
    renderBlocks(reply).map(({ blocks }) => shownText(checkedBlocks(blocks))),
    activities.map((part) => part.text),
  ]) {
    expect(messages.length).toBeGreaterThan(1);
    for (const at of sources.keys())
      expect(messages.find((each) => each?.includes(`end${at}x`))).toContain(`quote${at}x`);
  }
  for (const part of activities) {
    expect(JSON.stringify(part).length * 2).toBeLessThan(80_000);
  }
  expect(activities[0]?.entities?.[0]?.citation).toHaveLength(20);
});

// Quadratic work on inputs of this length would outlast the test's time limit.
it.for(["<", "in:", 'a:"', " ", "\n1", "&", "~"])("reads and renders %j repeated 300,000 times", (unit) => {
  const odd = unit.repeat(300_000);
  expect(typedText(`${odd}end`, "UBOT").text).toMatch(/end$/);
  expect(takeFilters(`${odd} end type:act`, new Catalog([], [])).filters.type).toEqual(["act"]);
  const reply = { blocks: [quote(`${odd} end`)] };
  expect(shownText(renderBlocks(reply).at(-1)?.blocks as never)).toMatch(/end$/);
  expect(renderActivities(reply).at(-1)?.text).toMatch(/end$/);
});
