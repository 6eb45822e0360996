import { describe, expect, it } from "vitest";
import { citeProvision } from "../../../core/law/citing/cite.ts";
import { Outline } from "../../../core/law/outline.ts";
import { fullText } from "../../../core/law/provision.ts";
import { bold, dutyOf, NEW_PAGE, titleOf, upTo, withFifthAs } from "../../documents/duties.ts";
import { type Paragraph, typeset } from "../../documents/typesetter.ts";
import { lines, read } from "./read.ts";

const article = (at: number, label = `Article ${at}`): Paragraph[] => [
  bold(`${label} ${titleOf(at)}`),
  { text: dutyOf(at) },
];
const articles = (numbers: number[]) => numbers.flatMap((at) => article(at));
const contents = (last: number): Paragraph[] => [
  bold("Contents"),
  ...upTo(last).map((at) => ({ text: `Article ${at} ${titleOf(at)} ............ ${2 + (at >> 4)}`, spaceBefore: 2 })),
  NEW_PAGE,
];
const timesIn = ({ all }: Awaited<ReturnType<typeof read>>, words: string) =>
  all.filter(({ heading = "", text }) => `${heading} ${text}`.includes(words)).length;

describe("a contents list", () => {
  it("is left out, and confirms the units", async () => {
    const law = await read(await typeset([...contents(12), ...articles(upTo(12))]));
    expect(law.paths).toEqual(upTo(12).map((at) => `art${at}`));
    expect(law.verdict).toEqual({
      grade: "confirmed",
      text: "All 12 articles in its contents list were found.",
      byPage: [],
    });
  });

  it("names the units that the text lacks", async () => {
    const law = await read(await typeset([...contents(12), ...articles(upTo(10))]));
    expect(law.verdict).toMatchObject({
      grade: "partial",
      text: "10 of the 12 articles in its contents list were found, but not 11, 12.",
    });
  });

  it("that leaves the same numbers out silences the warning of a gap", async () => {
    const numbers = [1, 2, 3, 7, 8, 9];
    const listed = numbers.map((at) => ({ text: `Article ${at} ${titleOf(at)} ............ 2` }));
    const law = await read(await typeset([...listed, NEW_PAGE, ...articles(numbers)]));
    expect([law.verdict.grade, law.warnings]).toEqual(["confirmed", []]);
  });

  it.for([["ARRANGEMENT OF SECTIONS"], []])(
    "with no page numbers, headed %s, does not become the Act, nor its schedule hold the Act",
    async (heading) => {
      const law = await read(
        await typeset([
          bold("THE LAMPS ACT, 2031", { centred: true }),
          ...heading.map((text) => bold(text, { centred: true })),
          ...upTo(14).map((at) => ({ text: `${at}. ${titleOf(at)}.`, spaceBefore: 2 })),
          { text: "SCHEDULE I", centred: true },
          NEW_PAGE,
          { text: "An Act to keep lamps lit." },
          ...upTo(14).map((at) => ({
            lead: { text: `${at}. ${titleOf(at)}.—`, face: "bold" as const },
            text: dutyOf(at),
          })),
          bold("SCHEDULE I", { centred: true }),
          { text: "Oil is bought by the barrel." },
        ]),
      );
      expect(upTo(14).map((at) => law.at(`s${at}`).text)).toEqual(upTo(14).map(dutyOf));
      expect([fullText(law.at("schI")), timesIn(law, titleOf(5))]).toEqual(["Oil is bought by the barrel.", 1]);
      expect(law.verdict.text).toBe("All 14 sections in its contents list were found.");
    },
  );

  it("is not a part whose articles a later part words alike", async () => {
    const part = (numeral: string) => [`PART ${numeral}`, ...upTo(4).flatMap((at) => [`Article ${at}`, dutyOf(at)])];
    const law = await read(lines(...part("I"), ...part("II")));
    expect([law.at("art3").text, law.at("ptII/art3").text]).toEqual([dutyOf(3), dutyOf(3)]);
  });

  it("is not a list of fees with dots in it", async () => {
    const fees = [90, 15, 60, 5].map((fee, at) => ({ text: `${titleOf(at + 30)} ............ ${fee}` }));
    const law = await read(await typeset([...articles([1, 2]), ...fees, ...articles([3])]));
    expect(fullText(law.at("art2"))).toContain(titleOf(32));
  });

  it("is not a list of fees that rise, inside an article", async () => {
    const fees = [15, 40, 60, 250].map((fee, at) => ({ text: `${titleOf(at + 30)} ............ ${fee}` }));
    const law = await read(
      await typeset([...articles([1, 2]), { text: "The fees in crowns are:" }, ...fees, ...articles([3])]),
    );
    expect(fullText(law.at("art2"))).toContain(titleOf(32));
  });
});

describe("bookmarks", () => {
  const marked = (at: number, label?: string) =>
    article(at, label).map((each, index) => (index ? each : { ...each, bookmark: `Article ${at} ${titleOf(at)}` }));

  it("confirm the units", async () => {
    const law = await read(await typeset(upTo(9).flatMap((at) => marked(at))));
    expect(law.verdict).toMatchObject({ grade: "confirmed", text: "All 9 articles in its bookmarks were found." });
  });

  it("keep the words of a unit whose number is not printed out of the unit before it", async () => {
    const law = await read(await typeset(upTo(12).flatMap((at) => marked(at, at === 5 ? "" : undefined))));
    expect(fullText(law.at("art4"))).toBe(dutyOf(4));
    expect(law.verdict).toMatchObject({ grade: "partial", text: expect.stringContaining("but not 5. Could not") });
  });
});

describe("a running head", () => {
  it("that names its page's section opens none, and is a witness", async () => {
    const subsections = (section: number, numbers: number[]) =>
      numbers.map((at) => ({ label: `(${at})`, indent: 20, hang: 45, text: dutyOf(section * 5 + at) }));
    // Each page starts with the end of the section before the one that its head names.
    const pages = upTo(6).flatMap((page) => [
      ...(page > 1 ? [NEW_PAGE, ...subsections(page * 2 - 2, [3])] : [{ text: "An Act to keep lamps lit." }]),
      ...[page * 2 - 1, page * 2].flatMap((at) => [
        bold(titleOf(at), { label: String(at), hang: 20 }),
        ...subsections(at, at % 2 ? [1, 2, 3] : [1, 2]),
      ]),
    ]);
    const law = await read(await typeset(pages, { header: (page) => `Section ${page * 2 - 1}` }));
    expect([law.at("s4/3").text, law.at("s5/3").text]).toEqual([dutyOf(23), dutyOf(28)]);
    expect(timesIn(law, "Section")).toBe(0);
    expect(law.verdict.text).toBe("All 6 sections in its running heads were found.");
  });

  it("that names the judges is in no paragraph, though it changes with the opinion", async () => {
    const long = (at: number) =>
      upTo(at + 4, at)
        .map(dutyOf)
        .join(" ");
    const paragraphs = upTo(70).map((at) => ({ label: String(at), hang: 30, text: long(at) }));
    const header = (page: number) => (page < 5 ? "Wick CJ, Tallow J" : "Lantern J");
    const law = await read(await typeset([bold("JUDGMENT"), ...paragraphs], { header }));
    expect(law.pages).toBeGreaterThan(5);
    expect(upTo(70).map((at) => fullText(law.at(`para${at}`)))).toEqual(upTo(70).map(long));
  });
});

describe("where the numbering cannot be followed", () => {
  const withFifth = async (label: string) => {
    const law = await read(await typeset(withFifthAs(label)));
    const { path = "" } = law.all.find(({ text }) => text.includes(dutyOf(5))) ?? {};
    return { ...law, cite: citeProvision(new Outline(law.provisions), path) };
  };

  it.for(["Artlcle 5", "Aricle 5", "Artiicle 5", "Article S"])(
    "what follows the misprint %s is cited by page, and not as the unit before",
    async (label) => {
      const law = await withFifth(label);
      expect([fullText(law.at("art4")), law.at("art6").text]).toEqual([dutyOf(4), dutyOf(6)]);
      expect(law.cite).toBe(`“${label} ${titleOf(5)}”, p. 2`);
      expect(law.verdict).toEqual({
        grade: "partial",
        text: "Followed the numbering of 8 articles. Could not follow the numbering on page 2, so answers will cite pages and headings there.",
        byPage: [law.all.find(({ byPage }) => byPage)?.path],
      });
    },
  );

  it("a unit with a number out of all sequence is never cited as the unit before", async () => {
    const law = await withFifth("Article 95");
    expect(fullText(law.at("art4"))).toBe(dutyOf(4));
  });

  it("the last unit does not swallow the papers that follow it", async () => {
    const notes = upTo(90, 20).map((at) => ({ text: dutyOf(at) }));
    const law = await read(await typeset([...articles(upTo(8)), bold("Notes for keepers"), ...notes]));
    expect(fullText(law.at("art8"))).toBe(dutyOf(8));
    expect(timesIn(law, dutyOf(60))).toBe(1);
  });

  it("numbers that the contents list mostly lacks are not used at all", async () => {
    const body = upTo(20).flatMap((at) => article(at, at < 5 ? undefined : ""));
    const law = await read(await typeset([...contents(20), ...body]));
    expect(law.paths.filter((path) => path.startsWith("art"))).toEqual([]);
    expect(law.verdict.grade).not.toMatch(/confirmed|followed/);
    expect(timesIn(law, dutyOf(20))).toBe(1);
  });
});

it("says in one line where the numbers leap, however often they do", async () => {
  const numbers = upTo(60).filter((at) => at % 5 !== 0);
  const law = await read(lines(...numbers.flatMap((at) => [`Article ${at}`, dutyOf(at)])));
  expect(law.verdict).toMatchObject({ grade: "followed", text: "Followed the numbering of 48 articles." });
  expect(law.warnings).toEqual([expect.stringMatching(/^The article numbers go from 4 to 6, .* and 6 more\./)]);
});

it("does not warn of a code whose numbers leap with its chapters", async () => {
  const numbers = ["111", "112", "121", "211"].flatMap((chapter) => upTo(4).map((at) => `${chapter}-${at}`));
  const law = await read(lines(...numbers.flatMap((number, at) => [`Article ${number}`, dutyOf(at + 1)])));
  expect([law.paths.length, law.warnings]).toEqual([16, []]);
});
