import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { withFifthAs } from "../../documents/duties.ts";
import { typeset } from "../../documents/typesetter.ts";
import { pincite, pinciteJson } from "../../support/processes.ts";
import { emptyStore } from "../../support/stores.ts";
import { served } from "../web/served.ts";

const TEXT =
  "Followed the numbering of 8 articles. Could not follow the numbering on page 2, so answers will cite pages and headings there.";
const VERDICT = { grade: "partial", text: TEXT, byPage: ["/lamps/_1"] };

it("prints a partial verdict on one line after an add, and exports it with full paths", async () => {
  const { folder, drop } = await emptyStore();
  onTestFinished(drop);
  const [file, env] = [join(folder, "lamps.pdf"), { PINCITE_DATA: join(folder, "data") }];
  writeFileSync(file, await typeset(withFifthAs("Artlcle 5")));
  expect((await pincite(["add", file, "--name", "Lamps"], env)).stdout.split("\n")).toEqual([
    "Lamps: 8 articles, 2 pages",
    `  ${TEXT}`,
    expect.stringContaining("Warning: The article numbers go from 4 to 6 (page 2)."),
    "",
  ]);
  expect((await pinciteJson(["export", "Lamps"], env)).verdict).toEqual(VERDICT);
});

it("gives the same verdict through the API", async () => {
  const { call, jobEnd } = await served();
  const sent = await call("POST /documents?fileName=lamps.pdf&name=Lamps", await typeset(withFifthAs("Artlcle 5")));
  expect((await jobEnd(sent.json.id)).result.verdict).toEqual(VERDICT);
  expect((await call("GET /documents/Lamps")).json.verdict).toEqual(VERDICT);
});
