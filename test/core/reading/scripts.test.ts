import { describe, expect, it } from "vitest";
import { withArabicOrdinalsAsDigits } from "../../../core/language/others/arabic-ordinals.ts";
import { citeProvision } from "../../../core/law/citing/cite.ts";
import { matchLabels } from "../../../core/law/citing/match-labels.ts";
import { Outline } from "../../../core/law/outline.ts";
import { upTo } from "../../documents/duties.ts";
import { read } from "./read.ts";

/* Invented laws on lighthouses, numbered as each country numbers its own. */

const KO = "등대 관리자는 매일 저녁 등불을 점검하여야 한다.";
const JA = "灯台の管理者は、毎晩灯火を点検しなければならない。";
const ZH = "燈塔管理人應於每日傍晚檢查燈火並作成紀錄。";
const TH = "ผู้ดูแลประภาคารต้องตรวจสอบดวงไฟทุกเย็นและบันทึกผลการตรวจสอบไว้";
const AR = "يجب على حارس المنارة أن يفحص المصابيح كل مساء وأن يسجل ذلك في السجل.";
const EL = "Ο φαροφύλακας ελέγχει τους λαμπτήρες κάθε βράδυ και τηρεί ημερολόγιο.";
const RU = "Смотритель маяка обязан проверять лампы каждый вечер и вести журнал.";
const FR = "Le gardien du phare doit nettoyer la lampe et les lentilles dans un délai de dix jours.";

/** Each label before the same sentence. */
const items = (labels: string, sentence: string) => labels.split("|").map((label) => `${label} ${sentence}`);
const six = (write: (at: number) => string[]) => upTo(6).flatMap(write);

type Case = [typed: string, path: string, cited: string];
const LAWS: [name: string, text: string[], cases: Case[]][] = [
  [
    "a Korean decree",
    [
      "등대 관리법 시행령",
      ...upTo(5).flatMap((at) => items(`제${at}조(점검) ①|②|1.|2.|가.|나.`, KO)),
      ...items("제5조의2(기록)|1.|1의2.|2.|제6조(보고)", KO),
      "부칙 <제123호, 2031. 1. 1.>",
      ...items("제1조(시행일)|제2조(경과조치)", KO),
      "■ 등대 관리법 시행령 [별표 1]",
      ...upTo(60).map((at) => `${at}. ${KO}`),
    ],
    [
      ["제2조", "art2", "제2조"],
      ["제3조제2항제2호나목", "art3/2/2/나", "제3조 제2항 제2호 나목"],
      ["제5조의2제2호", "art5-2/2", "제5조의2 제2호"],
      ["제5조의2제1호의2", "art5-2/1-2", "제5조의2 제1호의2"],
      ["부칙 제2조", "suppl/art2", "부칙, 제2조"],
      ["별표 1", "annex1", "별표 1"],
    ],
  ],
  [
    "a Japanese act",
    [
      ...[..."一二三四五"].flatMap((at) => ["（点検）", ...items(`第${at}条|２|一|二|イ|ロ`, JA)]),
      ...items("第五条の二|第六条", JA),
      "附則",
      ...items("第一条|第二条", JA),
      "別表第一",
      ...items("一|二", JA),
    ],
    [
      ["第三条第二項第二号ロ", "art3/2/2/ロ", "第三条第2項第2号ロ"],
      ["第5条の2", "art5-2", "第五条の二"],
      ["3条2項", "art3/2", "第三条第2項"],
      ["附則第二条", "suppl/art2", "附則, 第二条"],
      ["別表第一", "annex1", "別表 1"],
    ],
  ],
  [
    "a Taiwanese act",
    [...six((at) => [`第 ${at} 條`, ZH, `${ZH}如下：`, ...items("一、|二、|（一）|（二）", ZH)]), "第 6-1 條", ZH],
    [
      ["第3條第2款第1目", "art3/2/1", "第 3 條第2款第1目"],
      ["第三條第一項", "art3", "第 3 條"],
      ["第6條之1", "art6-1", "第 6-1 條"],
    ],
  ],
  [
    "a Thai act",
    [...[..."๑๒๓๔๕"].flatMap((at) => items(`มาตรา ${at}|(๑)|(๒)|(ก)|(ข)`, TH)), `มาตรา ๕/๑ ${TH}`],
    [
      ["มาตรา ๓ (๒) (ข)", "s3/2/ข", "มาตรา 3(2)(ข)"],
      ["มาตรา 5/1", "s5-1", "มาตรา 5/1"],
    ],
  ],
  [
    "an Arabic law with digits",
    [..."١٢٣٤٥"].flatMap((at) => [`المادة (${at})`, ...items("١-|٢-|أ-|ب-", AR)]),
    [["المادة 3 البند ٢ (ب)", "art3/2/ب", "المادة (3)(2)(ب)"]],
  ],
  [
    "an Arabic law with ordinals",
    ["الأولى", "الثانية", "الثالثة", "الرابعة"].flatMap((at) => [`المادة ${at}:`, AR]),
    [
      ["المادة 3", "art3", "المادة الثالثة"],
      ["المادة الرابعة", "art4", "المادة الرابعة"],
    ],
  ],
  [
    "a Greek law",
    six((at) => [`Άρθρο ${at}`, ...items("1.|2.|α)|β)|γ)|δ)|ε)|στ)|ζ)", EL)]),
    [
      ["άρθρο 3 παρ. 2 περ. στ", "art3/2/στ", "Άρθρο 3 παρ. 2 περ. στ"],
      ["παρ. 1 του άρθρου 4", "art4/1", "Άρθρο 4 παρ. 1"],
    ],
  ],
  [
    "a Russian law",
    six((at) => [`Статья ${at}. Проверка ламп`, ...items("1.|2.|1)|2)|2.1.", RU)]),
    [["ч. 2.1 ст. 3", "art3/2.1", "пп. 2.1 Статья 3"]],
  ],
  [
    "a French code",
    [...six((at) => [`Article ${at}`, FR, FR, FR]), "Article 7", "Il nettoie :", "1 -la lampe ;", "2 -les vitres."],
    [
      ["article 3, alinéa 2", "art3/_1", "Article 3, alinéa 2"],
      ["article 7, 2", "art7/2", "Article 7(2)"],
    ],
  ],
];

describe.for(LAWS)("%s", ([, text, cases]) => {
  it.for(cases)("finds %s, and cites it back", async ([typed, path, cited]) => {
    const { provisions, facts, warnings } = await read(text.join("\n\n"));
    const outline = new Outline(provisions);
    expect(matchLabels(outline, typed).provisions.map((each) => each.path)).toEqual([path]);
    expect(citeProvision(outline, path, { language: facts.language })).toBe(cited);
    expect(warnings).toEqual([]);
  });
});

it("reads Arabic ordinals of several words", () => {
  const written = ["الحادية عشرة", "العشرون", "الثالثة والأربعون", "الخامسة بعد المائة"];
  expect(written.map(withArabicOrdinalsAsDigits)).toEqual(["11", "20", "43", "105"]);
});

it.for([
  [12, "followed"],
  [5, "pages"],
] as const)("never takes a list after %i articles for the document's paragraphs", async ([count, grade]) => {
  const articles = upTo(count).map((at) => `<p>제${at}조(점검) ${`${KO} `.repeat(240 / count)}</p>`);
  const list = upTo(200).map((at) => `<h3>점검 항목</h3><p>${at}. ${KO} ${KO}</p>`);
  const law = await read(`<html><meta charset="utf-8">${articles.join("")}${list.join("")}`);
  expect(law.paths.filter((path) => path.startsWith("para"))).toEqual([]);
  expect(law.verdict.grade).toBe(grade);
});

it("keeps a list under its decimal section in a language that counts paragraphs", async () => {
  const law = await read(
    six((at) => [`2.${at} Entretien`, FR, "Il nettoie :", "a) la lampe ;", "b) les vitres."]).join("\n\n"),
  );
  expect(law.paths.filter((path) => /^[ab]/.test(path))).toEqual([]);
});
