import { sql } from "kysely";
import { expect, it } from "vitest";
import { harbourLaw } from "../../support/harbour-law.ts";
import { listen } from "../../support/listen.ts";
import { served } from "./served.ts";

async function readiness(root: string) {
  const response = await fetch(`${root}/readyz`);
  return { status: response.status, checks: (await response.json()).checks };
}

it("stays ready with an index that is only out of date", async () => {
  const { app, root } = await served();
  await app.add(harbourLaw());
  await sql`update search_segments set analyser = 0`.execute(app.library.db);
  await expect(app.search.check()).rejects.toThrow("pincite reindex");
  expect(await readiness(root)).toEqual({ status: 200, checks: { database: true, queue: true, index: true } });
});

it.for([
  ["another Pincite library", { library: "other", name: "pincite-other-0", analyser: 1, model: "" }],
  ["another program", undefined],
] as const)("is not ready when the Qdrant collection belongs to %s", async ([owner, metadata]) => {
  const qdrant = await listen((_request, response) =>
    response
      .writeHead(200, { "content-type": "application/json" })
      .end(JSON.stringify({ result: { config: { metadata } } })),
  );
  const { app, root } = await served({ QDRANT_URL: qdrant.url });
  await expect(app.search.check()).rejects.toThrow(owner);
  expect(await readiness(root)).toEqual({ status: 503, checks: { database: true, queue: true, index: false } });
});
