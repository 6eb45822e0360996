import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { pincite } from "../../support/processes.ts";
import { emptyStore, RECORDS } from "../../support/stores.ts";

for (const { dialect, skip } of RECORDS) {
  it.skipIf(skip)(`backs up no library that is not there, and says when it makes one, on ${dialect}`, async () => {
    const { folder, url, drop } = await emptyStore(dialect);
    onTestFinished(drop);
    const run = (...args: string[]) => pincite(args, { PINCITE_DATA: "mistyped", DATABASE_URL: url }, folder);
    const where = url ? "PostgreSQL.*DATABASE_URL" : `${join(folder, "mistyped")}.*PINCITE_DATA`;

    const refusal = expect.stringMatching(`^pincite: There is no library in .*${where}`);
    expect(await run("backup", "all.backup")).toMatchObject({ code: 1, stdout: "", stderr: refusal });
    expect(readdirSync(folder)).toEqual([]);

    const first = await run("list", "--json");
    expect(first).toMatchObject({ code: 0, stderr: expect.stringMatching(`There was no library in .*${where}`) });
    expect(await run("list", "--json")).toEqual({ ...first, stderr: "" });
    const warning = expect.stringContaining("no documents");
    expect(await run("backup", "all.backup")).toMatchObject({ code: 0, stderr: warning });
  });
}

it("gives the missing library as the reason why a look-up found nothing", async () => {
  const { folder, drop } = await emptyStore();
  onTestFinished(drop);
  const oneLine = expect.stringMatching(/^pincite: .+ There was no library in .+\n$/);
  expect(await pincite(["show", "GDPR Article 33"], {}, folder)).toMatchObject({ code: 1, stderr: oneLine });
});
