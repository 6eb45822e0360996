import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { readList } from "../../../core/intake/bulk/csv-list.ts";
import { flatten } from "../../../core/law/provision.ts";
import { readDocument } from "../../../core/reading/read-document.ts";

const WESTERN = "¿Qué dice el nº 2 de “l’été” – «É a notificação»? Größe, §§ 3, “§ 4”, 5 €, 20 °C, m³, 1½";

async function read(encoding: string, words: string, frame = `Article 1\nLamps\n${words}\nEnd.`) {
  const { provisions, warnings } = await readDocument(iconv.encode(frame, encoding), { fileName: "law" });
  const text = flatten(provisions).map((provision) => provision.text);
  return { text: text.join("\n"), doubts: warnings.filter((warning) => warning.includes("UTF-8")) };
}

it.for([
  ["cp949", "What does “보고” mean?"],
  ["cp949", "A “spill” is reported."],
  ["cp949", "What does § 2 say?"],
  ["cp949", "Is 법 the same as act?"],
  ["cp949", "사고 신고 기한"],
  ["gbk", "报告期限"],
  // One pair of these bytes is valid UTF-8.
  ["gbk", "非常报告".repeat(20)],
  ["shift_jis", "What is 報告?"],
  ["gbk", "What is 报告?"],
  ["windows-1251", "Is it in ГК?  And в law?  Что"],
  ["windows-1250", "Kiedy zgłosić naruszenie?"],
])("refuses a few words in %s that would be garbled: %s", async ([encoding, words]) => {
  await expect(read(encoding, words)).rejects.toThrow(/law is not in UTF-8.*Save it as UTF-8/);
});

it.for([
  ["windows-1252", WESTERN],
  ["utf16", "보고 기한은?"],
  ["windows-1251", "Владелец судна должен сообщить о разливе нефти в администрацию порта. ".repeat(3).trim()],
])("reads %s with no warning where it can be told", async ([encoding, words]) => {
  expect(await read(encoding, words)).toEqual({ text: expect.stringContaining(words), doubts: [] });
});

it.for([
  ["windows-1251", "В какой срок сообщить о разливе?"],
  ["cp949", "선박의 소유자는 기름 유출 사고를 언제까지 신고해야 합니까?"],
  ["windows-1252", `${WESTERN} ¼±½`],
])("reads %s that it cannot be sure of, and says which line to check", async ([encoding, words]) => {
  const doubts = [expect.stringMatching(/line 3 cannot be told for sure/)];
  expect(await read(encoding, words)).toEqual({ text: expect.stringContaining(words), doubts });
});

it("trusts a code page that the file declares", async () => {
  const page = '<html><meta charset="euc-kr"><h2>Article 1</h2><p>Is 법 the same as act?</p>';
  expect(await read("cp949", "", page)).toEqual({ text: expect.stringContaining("법"), doubts: [] });
});

it("refuses a list of files whose names would be garbled", () => {
  const list = iconv.encode("file,name\na.pdf,Ustawa o zgłoszeniach\n", "windows-1250");
  expect(() => readList(list, "list.csv")).toThrow(/line 2 cannot be told/);
});
