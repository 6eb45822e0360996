import { expect, it } from "vitest";
import { parseFile } from "../../../core/intake/parse-file.ts";
import { LEAST_LIKENESS, likeness } from "../../../core/law/comparing/likeness.ts";
import { flatten } from "../../../core/law/provision.ts";
import { dutyOf, titleOf, upTo } from "../../documents/duties.ts";
import { GIFTS_POLICY } from "../../support/gifts-policy.ts";

async function read(text: string) {
  const { facts, tree } = await parseFile(Buffer.from(text), { fileName: "law.txt" });
  return { language: facts.language, all: flatten(JSON.parse(tree.provisions)) };
}

const english = (numbers: number[], first = 1) =>
  numbers.map((duty, at) => `Article ${at + first}\n${titleOf(duty)}\n${dutyOf(duty)}`).join("\n\n");

const spanish = (count: number) =>
  upTo(count)
    .map(
      (at) => `Artículo ${at}\nCuidado\nEl torrero cuidará de la estación y anotará lo que se hizo en ${at + 10} días.`,
    )
    .join("\n\n");

const SPANISH_TAXES = upTo(8)
  .map((at) => `Artículo ${at}\nTasas\n1. La tasa de los buques es de ${at * 70} euros.\n2. Se pagará en el puerto.`)
  .join("\n\n");

const chinese = (days: string) =>
  `灯塔条例\n\n第一条 看守人应当在每日黄昏点亮灯塔，并且擦拭透镜。\n\n第二条 看守人应当在${days}日内向港口管理机关报告故障。`;

const LAW = english(upTo(20));

it.for<[string, string, string]>([
  ["an amendment that adds, drops and renumbers articles", LAW, english([...upTo(28, 21), ...upTo(20, 6)])],
  ["a translation", LAW, spanish(20)],
  ["a translation of an earlier text", LAW, spanish(16)],
  [
    "a translation with no numbers",
    "Staff may accept a gift that is of little worth. They shall tell their manager of it on the same day.",
    "El personal puede aceptar un regalo que sea de poco valor. Lo dirá a su jefe en el mismo día.",
  ],
  ["an amendment in a script with no spaces", chinese("三"), chinese("十")],
])("finds %s alike", async ([, a, b]) => {
  const [one, other] = [await read(a), await read(b)];
  expect(likeness(one, other)).toBeGreaterThanOrEqual(LEAST_LIKENESS);
  expect(likeness(other, one)).toBe(likeness(one, other));
});

it.for<[string, string, string]>([
  ["another document", LAW, GIFTS_POLICY],
  ["an extract", LAW, english([1, 2])],
  ["another law in another language", LAW, SPANISH_TAXES],
  ["a translated extract", LAW, spanish(2)],
  [
    "another law in a script with no spaces",
    chinese("三"),
    "礼品规定\n\n第一条 员工不得收受贵重礼物。\n\n第二条 所有礼物均须登记。",
  ],
])("finds %s unlike", async ([, a, b]) => {
  expect(likeness(await read(a), await read(b))).toBeLessThan(LEAST_LIKENESS);
});
