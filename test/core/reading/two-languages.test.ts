import { describe, expect, it } from "vitest";
import { BOLD, drawn, type Pdf, put } from "../../documents/drawing.ts";
import { bold, NEW_PAGE, upTo } from "../../documents/duties.ts";
import { typeset } from "../../documents/typesetter.ts";
import { read } from "./read.ts";

const WORDS = {
  en: (at: number) =>
    `The keeper of the lamp shall see to it that the glass is clean, and that a report is sent to the office of the harbour within ${at + 10} days of the end of the month in which it was lit.`,
  fr: (at: number) =>
    `Le gardien de la lampe veille à ce que le verre soit propre et à ce que le rapport soit envoyé au bureau du port dans les ${at + 10} jours qui suivent la fin du mois où elle est allumée.`,
};
type Language = keyof typeof WORDS;

const textsOf = (provisions: { path: string; text: string }[] = []) =>
  provisions.filter(({ path }) => /^(?:art|s)\d/.test(path)).map(({ path, text }) => [path, text]);
const expected = (language: Language, prefix: string, last = 12) =>
  upTo(last).map((at) => [`${prefix}${at}`, WORDS[language](at)]);

describe("side by side", () => {
  const column = (pdf: Pdf, text: string, x: number, y: number) =>
    pdf.font("Times-Roman").fontSize(10).text(text, x, y, { width: 220 });
  const columns = (left: Language, right: Language) =>
    upTo(3).map((page) => (pdf: Pdf) => {
      for (const row of upTo(4)) {
        const [at, y] = [page * 4 - 4 + row, row * 130];
        put(pdf, `Article ${at}`, 60, y, BOLD);
        column(pdf, WORDS[left](at), 60, y + 10);
        put(pdf, `Article ${at}`, 315, y, BOLD);
        column(pdf, WORDS[right](at), 315, y + 10);
      }
    });

  it("are a text and its translation, each with only its own words", async () => {
    const law = await read(await drawn(...columns("en", "fr")));
    expect([law.facts.language, law.translation?.facts.language]).toEqual(["en", "fr"]);
    expect(textsOf(law.provisions)).toEqual(expected("en", "art"));
    expect(textsOf(law.translation?.provisions)).toEqual(expected("fr", "art"));
  });

  it("are not two columns in one language", async () => {
    const paragraphs = upTo(40).flatMap((at) => [bold(`Article ${at}`), { text: WORDS.en(at) }]);
    const law = await read(await typeset(paragraphs, { columns: 2 }));
    expect([law.translation, textsOf(law.provisions)]).toEqual([undefined, expected("en", "art", 40)]);
  });
});

describe("one after the other", () => {
  const pagesIn = (language: Language, pages: number, first = 1) =>
    upTo(first + pages * 4 - 1, first).flatMap((at) => [
      ...(at % 4 === 1 ? [NEW_PAGE] : []),
      bold(`Article ${at}`),
      { text: WORDS[language](at) },
    ]);

  it.for([
    ["en", "fr"],
    ["fr", "en"],
  ] as const)("are an English text and its translation, from %s and then %s", async ([first, second]) => {
    const law = await read(await typeset([...pagesIn(first, 3), ...pagesIn(second, 3)].slice(1)));
    expect(textsOf(law.provisions)).toEqual(expected("en", "art"));
    expect(textsOf(law.translation?.provisions)).toEqual(expected("fr", "art"));
    expect(law.at("art1").page).toBe(first === "en" ? 1 : 4);
  });

  it("are not a text with a short part in another language", async () => {
    const law = await read(await typeset([...pagesIn("en", 5), ...pagesIn("fr", 2, 21)].slice(1)));
    expect([law.translation, law.at("art28").text]).toEqual([undefined, WORDS.fr(28)]);
  });
});

it.for(["Loi visant à garder les lampes allumées", "Sa Majesté, sur l’avis des gardiens, édicte :", "Titre abrégé"])(
  "reads the bare numbers of a French Act as sections, by the words %s",
  async (sign) => {
    const sections = upTo(12).flatMap((at) => [
      bold(`Lampe de la jetée ${"ABCDEFGHIJKL"[at - 1]}`),
      { lead: { text: String(at), face: "bold" as const }, text: WORDS.fr(at) },
    ]);
    const law = await read(await typeset([bold("Loi sur les lampes", { size: 16 }), { text: sign }, ...sections]));
    expect(textsOf(law.all)).toEqual(expected("fr", "s"));
  },
);
