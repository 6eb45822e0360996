import { describe, expect, it } from "vitest";
import { matchLabels } from "../../../core/law/citing/match-labels.ts";
import { Outline } from "../../../core/law/outline.ts";
import { fullText } from "../../../core/law/provision.ts";
import { BOLD, drawn, type Pdf, put, rule } from "../../documents/drawing.ts";
import { dutyOf, titleOf, upTo } from "../../documents/duties.ts";
import { lines, read } from "./read.ts";

const GOES_ON = "and the harbour master may ask to see what was written at any hour of the day or of the night";

/** Eight clauses of four lines each, with whatever `number` draws beside each line. */
const page = (first: number, number: (pdf: Pdf, line: number, y: number) => void) => (pdf: Pdf) => {
  upTo(first + 7, first)
    .flatMap((at) => [`${at}. ${dutyOf(at).slice(0, 80)}`, `${GOES_ON} ${at}`, GOES_ON, "of that year."])
    .forEach((text, at) => {
      put(pdf, text, at % 4 ? 100 : 120, 220 + at * 13);
      number(pdf, at + 1, 220 + at * 13);
    });
};

describe("line numbers", () => {
  it.for([
    ["every fifth on the left", 70, 5, ""],
    ["every fifth on the right, letter-spaced", 520, 5, " "],
    ["all on the right", 520, 1, ""],
  ] as const)("are left out: %s", async ([, x, stride, space]) => {
    const number = (pdf: Pdf, line: number, y: number) => {
      if (line % stride === 0) put(pdf, [...String(line)].join(space), x, y, { size: 8 });
    };
    const words = async (draw: typeof number) =>
      (await read(await drawn(page(1, draw), page(9, draw)))).all.map(({ path, text }) => `${path} ${text}`);
    expect(await words(number)).toEqual(await words(() => {}));
  });

  it("are not the numbers of sections 5, 10 and 15 in the margin", async () => {
    const law = await read(
      await drawn((pdf) => {
        for (const at of upTo(16)) {
          put(pdf, String(at), 60, 100 + at * 30, BOLD);
          put(pdf, dutyOf(at), 90, 100 + at * 30);
        }
      }),
    );
    expect(law.all.map(({ number }) => Number(number))).toEqual(upTo(16));
  });
});

it("strikes only the word that a long line is clipped to", async () => {
  const law = await read(
    await drawn((pdf) => {
      put(pdf, "The keeper shall write to the", 100, 200);
      put(pdf, "board", 219, 200);
      put(pdf, "office every week.", 245, 200);
      pdf.save().rect(218, 0, 25, 842).clip();
      rule(pdf, 100, 197, 320, 197);
      pdf.restore();
    }),
  );
  expect(law.all.map(({ text }) => text)).toEqual(["The keeper shall write to the office every week."]);
});

describe("an arrangement of clauses", () => {
  const SCHEDULES = ["THE FIRST SCHEDULE", "THE SECOND SCHEDULE"];
  const bill = (clause: (at: number) => string[], schedules = SCHEDULES) =>
    lines(
      ...upTo(20).map((at) => `${at}. Matter ${"abcdefghijklmnopqrstu"[at]}.\n`),
      ...schedules.map((text) => `${text}\n`),
      "BE it enacted by Parliament as follows:—\n",
      ...upTo(20).flatMap(clause),
      ...schedules.flatMap((text) => [`${text}\n`, "Oil is bought by the barrel.\n"]),
    );

  it.for([SCHEDULES, SCHEDULES.slice(0, 1)].map((each) => [each]))(
    "is never the Act, though it is in better sequence than the clauses: %j",
    async ([schedules]) => {
      const law = await read(
        bill((at) => [`${at === 1 || at > 14 ? "" : `${at}. `}${dutyOf(at)} ${dutyOf(at)} ${dutyOf(at)}\n`], schedules),
      );
      expect(fullText(law.at("s7"))).toContain(dutyOf(7));
      expect(fullText(law.at("sch1"))).toBe("Oil is bought by the barrel.");
    },
  );
});

it("does not put a short Act into the one schedule that ends its list of sections", async () => {
  const law = await read(
    lines(
      ...upTo(4).map((at) => `Article ${at} Matter ${"abcde"[at]}\n`),
      "SCHEDULE 1\n",
      ...upTo(4).map((at) => `Article ${at}\n\n${dutyOf(at)}\n`),
      "SCHEDULE 1\n",
      "Oil is bought by the barrel.\n",
    ),
  );
  expect(fullText(law.at("sch1"))).toBe("Oil is bought by the barrel.");
});

describe("a session law", () => {
  const text = lines(
    ...upTo(8).map((at) => `12:${at} ${titleOf(at)}. ${dutyOf(at)}\n`),
    "12:9 Wicks. Amend HLC 40-B:6-a to read as follows:\n",
    "40-B:6-a Trimming.\n",
    "I. Wicks are trimmed at dusk.\n",
    "II. Wicks are changed in spring.\n",
    "12:10 Oil. Amend HLC 41:2, I to read as follows:\n",
    "I. Oil is kept in barrels.\n",
    "12:11 Effective Date. This act takes effect at once.\n",
  );

  it("has its own sections, and never lends their numbers to the statutes that it amends", async () => {
    const law = await read(text);
    expect(law.provisions.map(({ label }) => label)).toEqual(upTo(11).map((at) => `12:${at}`));
    expect(law.at("s9/HLC40-B.6-a/II").text).toBe("Wicks are changed in spring.");
    const outline = new Outline(law.provisions);
    const found = ["12:7", "section 7", "HLC 40-B:6-a, II"].map(
      (typed) => matchLabels(outline, typed).provisions[0]?.path,
    );
    expect(found).toEqual(["s7", "s7", "s9/HLC40-B.6-a/II"]);
    expect(law.at("s10")).toMatchObject({ text: expect.stringContaining("I. Oil is kept"), children: [] });
  });
});
