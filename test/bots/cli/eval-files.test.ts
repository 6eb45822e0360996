import { writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, it, onTestFinished } from "vitest";
import { decodeTyped } from "../../../core/reading/decode-typed.ts";
import { harbourLaw, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { pincite } from "../../support/processes.ts";
import { emptyStore } from "../../support/stores.ts";

const lineWith = (question: string, more = {}) => `${JSON.stringify({ question, expect: ["art2"], ...more })}\n`;

it.for([
  ["cp949", "What does “보고” mean?"],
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
])("refuses a few words in %s: %s", ([encoding, question]) => {
  const bytes = iconv.encode(lineWith("Plain?") + lineWith(question), encoding);
  expect(() => decodeTyped(bytes, "q.jsonl")).toThrow(/q\.jsonl is not in UTF-8.*Save it as UTF-8/);
});

it.for([
  ["windows-1252", "¿Qué dice el nº 2 de “l’été” – «É a notificação»? Größe, §§ 3, 5 €, 20 °C, m³"],
  ["utf16", "보고 기한은?"],
  ["cp949", "선박의 소유자는 기름 유출 사고를 언제까지 항만 당국에 신고해야 하며 그 기록은 얼마나 보관해야 합니까?"],
  ["windows-1251", "В какой срок владелец судна должен сообщить о разливе нефти в администрацию порта?"],
])("reads %s where it can be told", ([encoding, question]) => {
  const text = lineWith(question).repeat(4);
  expect(decodeTyped(iconv.encode(text, encoding), "q.jsonl")).toBe(text);
});

it("reads dates as a list for add does, and refuses what it cannot be sure of", async () => {
  const { folder, drop } = await emptyStore();
  onTestFinished(drop);
  const run = (name: string, content: string | Buffer, ...args: string[]) => {
    writeFileSync(join(folder, name), content);
    return pincite([name.endsWith(".txt") ? "add" : "eval", name, ...args], { PINCITE_DATA: "data" }, folder);
  };
  const dated = (...dates: unknown[]) => dates.map((asOf) => lineWith(SPILL_QUESTION, { asOf })).join("");
  await run("law.txt", harbourLaw(), "--name", "Harbour", "--from", "2020-01-01");
  const [iso, written, unsure, korean] = await Promise.all([
    run("a.jsonl", dated(...Array(5).fill("2024-04-03"), null), "--json"),
    run(
      "b.jsonl",
      dated("3 April 2024", "03/04/2024", 45385, "2024-04-03 00:00:00", 20240403, ""),
      "--json",
      "--date-order",
      "dmy",
    ),
    run("c.jsonl", dated("2024-04-03", "03/04/2024")),
    run("d.jsonl", iconv.encode(lineWith("When is a “spill” reported?"), "cp949")),
  ]);
  expect(JSON.parse(written.stdout).fingerprint).toBe(JSON.parse(iso.stdout).fingerprint);
  expect(unsure.stderr).toMatch(/Line 2 has no valid "asOf".*--date-order/);
  expect(korean).toMatchObject({ code: 1, stderr: expect.stringContaining("line 1 cannot be told") });
});
