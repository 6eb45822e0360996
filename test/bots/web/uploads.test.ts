import { expect, it } from "vitest";
import { zip } from "../../documents/containers.ts";
import { harbourLaw } from "../../support/harbour-law.ts";
import { TOKEN } from "../../support/test-app.ts";
import { served } from "./served.ts";
import { visitor } from "./visitor.ts";

it("reports each document of an archive with its verdict, in the API and on the library page", async () => {
  const { root, call, jobEnd } = await served();
  const sent = await call("POST /documents?fileName=laws.zip", zip({ "a.txt": harbourLaw(), "b.rtf": "{\\rtf1 x}" }));
  const job = await jobEnd(sent.json.id);
  const verdict = { grade: "followed", text: "Followed the numbering of 4 articles.", byPage: [] };
  expect(job.result.documents).toMatchObject([
    { source: "a.txt", outcome: "added", verdict },
    { source: "b.rtf", outcome: "failed", code: "unsupported_format" },
  ]);
  expect((await call(`GET /documents/${encodeURIComponent(job.result.name)}`)).json.verdict).toEqual(verdict);
  expect((await call("GET /documents")).json.instruments[0].versions[0].verdict).toEqual(verdict);
  expect(Object.keys((await (await fetch(`${root}/api/openapi.json`)).json()).components.schemas)).toEqual(
    expect.arrayContaining(["Verdict", "UploadResult"]),
  );

  const library = (await (await visitor(root, TOKEN))("/library")).text;
  expect(library).toMatch(/Followed the numbering.*b\.rtf is RTF/s);
});
