import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { GIFTS_POLICY } from "../../support/gifts-policy.ts";
import { harbourLaw } from "../../support/harbour-law.ts";
import { pincite } from "../../support/processes.ts";
import { testApp } from "../../support/test-app.ts";

async function office(text: string) {
  const app = await testApp();
  await app.add(harbourLaw(), { name: "Harbour Act" });
  const file = join(app.env.PINCITE_DATA, "new.txt");
  writeFileSync(file, text);
  const run = (...args: string[]) => pincite(args, { PINCITE_DATA: app.env.PINCITE_DATA });
  const shelf = async () =>
    (await app.library.catalog()).instruments.map(({ name, versions }) => [name, versions.length]);
  return { file, run, shelf };
}

it("adds an unlike version with a warning on standard error, whose command takes it back", async () => {
  const { file, run, shelf } = await office(GIFTS_POLICY);
  expect((await run("add", file, "--name", "Harbour Act", "--dry-run")).stdout).toContain("may be the wrong file");
  const { code, stdout, stderr } = await run("add", file, "--name", "Harbour Act", "--json");
  expect([code, JSON.parse(stdout).items[0].doubt.kind, await shelf()]).toEqual([0, "unlike", [["Harbour Act", 2]]]);
  const command = /^WARNING: .* may not be a text of Harbour Act\. To take it back: pincite (.*)$/m.exec(stderr)?.[1];
  expect((await run(...(command ?? "").split(" "))).stdout).toContain("Took new.txt back out of Harbour Act.");
  expect(await shelf()).toEqual([["Harbour Act", 1]]);
});

it("gives the commands for the rename that a twin was meant as", async () => {
  const { file, run } = await office(harbourLaw());
  expect((await run("add", file, "--name", "Owner's $5 Act")).stderr).toContain(
    "also as Harbour Act. To rename that instead: pincite remove owner-s-5-act && pincite edit harbour-act --name 'Owner'\\''s $5 Act'",
  );
});
