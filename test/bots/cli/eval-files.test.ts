import { writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, it, onTestFinished } from "vitest";
import { harbourLaw, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { pincite } from "../../support/processes.ts";
import { emptyStore } from "../../support/stores.ts";

const lineWith = (question: string, more = {}) => `${JSON.stringify({ question, expect: ["art2"], ...more })}\n`;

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
