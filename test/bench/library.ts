import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { visitor } from "../bots/web/visitor.ts";
import { pinciteJson, running } from "../support/processes.ts";
import { emptyStore } from "../support/stores.ts";

const [FEW, MANY] = [50, 5000];
const ROUNDS = 41;
const TOKEN = "a-token-for-the-bench";

const PAGES = {
  "first page": "/library",
  "last page": "/library?page=9999",
  "search with a filter": "/library?find=harbour+policy&type=policy&order=date",
  "a document": "/library/policy-7",
};

/** The Library page with 5,000 documents, against the same page with 50. */
export async function run() {
  const sites = [];
  try {
    for (const size of [FEW, MANY]) sites.push(await site(size));
    const results = [
      { name: `first page after a start, ${MANY} documents`, value: await sites[1].time("/library"), unit: "ms" },
    ];
    for (const [name, path] of Object.entries(PAGES)) {
      const times: number[][] = [[], []];
      // They take turns, so that other load on the machine slows both alike.
      for (let round = 0; round < ROUNDS; round++)
        for (const [place, { time }] of sites.entries()) times[place].push(await time(path));
      const [few, many] = times.map((each) => each.sort((a, b) => a - b)[ROUNDS >> 1]);
      results.push(
        { name: `${name}, ${MANY} documents, median`, value: many, unit: "ms" },
        { name: `${name}, ${MANY} ÷ ${FEW} documents`, value: many / few, unit: "×", target: 3 },
      );
    }
    return results;
  } finally {
    for (const { stop } of sites) await stop();
  }
}

async function site(size: number) {
  const store = await emptyStore();
  const env = { PINCITE_DATA: store.folder, PORT: "0", PINCITE_API_TOKEN: TOKEN };
  const file = join(store.folder, "policies.jsonl");
  const lines = Array.from({ length: size }, (_, number) => ({
    name: `Policy ${number}`,
    title: `Invented policy on ${["harbour", "airport", "railway"][number % 3]} safety, number ${number}`,
    type: number % 4 ? "policy" : "guidance",
    date: `${2000 + (number % 25)}-06-15`,
    text: `Article 1\nReports\nSite ${number} shall report each spill.\n\nArticle 2\nRecords\nIt shall keep each report.`,
  }));
  writeFileSync(file, lines.map((line) => JSON.stringify(line)).join("\n"));
  const { added } = await pinciteJson(["add", file, "--documents"], env);
  if (added !== size) throw new Error(`Only ${added} of ${size} documents were added.`);
  const server = await running(["serve"], env);
  const open = await visitor(server.url, TOKEN);
  return {
    async time(path: string): Promise<number> {
      const started = performance.now();
      const { status, markup } = await open(path);
      if (status !== 200 || !/Policy \d/.test(markup)) throw new Error(`${path} shows no document.`);
      return performance.now() - started;
    },
    async stop() {
      await server.stop();
      await store.drop();
    },
  };
}
