import { writeFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { findItems } from "../../../core/intake/bulk/find-items.ts";
import { importItems } from "../../../core/intake/bulk/import-items.ts";
import { refreshItems } from "../../../core/intake/bulk/refresh.ts";
import { uploadResult } from "../../../core/intake/queued-upload.ts";
import { reread } from "../../../core/intake/reread.ts";
import { loadFile } from "../../../core/library/storage/files.ts";
import { zip } from "../../documents/containers.ts";
import { harbourLaw } from "../../support/harbour-law.ts";
import { testApp } from "../../support/test-app.ts";

const bundle = (hours = 72) =>
  zip({ "a.txt": harbourLaw({ hours }), "b.txt": harbourLaw({ subject: "canal locks" }), "c.rtf": "{\\rtf1 x}" });
const OPTIONS = { actor: "cli", details: {} };

it("imports a folder's archives and control lists, and reports each document by itself", async () => {
  const app = await testApp();
  const folder = await mkdtemp(join(tmpdir(), "pincite-containers-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  writeFileSync(join(folder, "bundle.zip"), bundle());
  writeFileSync(
    join(folder, "controls.csv"),
    "ID,Requirement\nLT-1,Light every lamp at dusk.\nLT-2,Clean every lens.\n",
  );
  writeFileSync(join(folder, "list.csv"), "file\nbundle.zip\n");
  const items = await findItems([folder], { download: app.download, mostBytes: 1e6 });
  const outcomes = async (dryRun: boolean) =>
    (await importItems(app.intake, items, { ...OPTIONS, dryRun })).items.map(
      ({ source, outcome }) => `${source.slice(folder.length + 1)} ${outcome}`,
    );
  const each = (outcome: string) => [
    `bundle.zip > a.txt ${outcome}`,
    `bundle.zip > b.txt ${outcome}`,
    "bundle.zip > c.rtf failed",
    `controls.csv ${outcome}`,
  ];
  expect([await outcomes(true), await outcomes(false), await outcomes(false)]).toEqual(
    ["would-add", "added", "unchanged"].map(each),
  );

  const versions = (await app.library.catalog()).instruments.flatMap((instrument) => instrument.versions);
  const stored = versions.find(({ fileName }) => fileName === "a.txt");
  expect(Buffer.from(await loadFile(app.library.db, stored.fileHash)).toString()).toBe(harbourLaw());
  expect(versions.map(({ summary }) => summary)).toContain("2 controls");
  expect(await reread(app.library, app.intake, { actor: "cli", all: true })).toEqual({ reread: 3, failed: [] });
});

it("gives a name only to an archive's one document", async () => {
  const { intake } = await testApp();
  const upload = { fileName: "laws.zip", actor: "cli", details: { name: "Harbour" } };
  await expect(intake.addAll({ ...upload, bytes: bundle() })).rejects.toThrow("laws.zip holds 3 documents");
  expect(await intake.addAll({ ...upload, bytes: zip({ "a.txt": harbourLaw() }) })).toMatchObject([
    { path: "a.txt", instrument: { name: "Harbour" } },
  ]);
});

it("keeps the documents from one address apart, and refreshes each from it", async () => {
  const app = await testApp();
  await app.intake.addAll({
    bytes: bundle(),
    fileName: "laws.zip",
    sourceUrl: "https://example.test/laws.zip",
    actor: "cli",
  });
  const refreshed = async (bytes: Uint8Array) => {
    const items = refreshItems((await app.library.catalog()).instruments, async () => ({
      bytes,
      fileName: "laws.zip",
    }));
    return (await importItems(app.intake, items, OPTIONS)).items.map(({ outcome }) => outcome).sort();
  };
  expect(await refreshed(bundle(24))).toEqual(["new-version", "unchanged"]);
  expect(await refreshed(zip({ "b.txt": harbourLaw({ subject: "canal locks" }) }))).toEqual(["failed", "unchanged"]);
});

it("gives a job the same result at its second attempt, and fails it when nothing was added", async () => {
  const { intake } = await testApp();
  const attempt = async (bytes: Uint8Array) =>
    uploadResult("laws.zip", await intake.addAll({ bytes, fileName: "laws.zip", actor: "cli", key: "job" }));
  const result = await attempt(bundle());
  expect(result).toMatchObject({
    message: "laws.zip: 2 added, 0 unchanged, 1 failed",
    warnings: [expect.stringContaining("c.rtf was not added")],
  });
  expect(await attempt(bundle())).toEqual(result);
  await expect(attempt(zip({ "c.rtf": "{\\rtf1 x}" }))).rejects.toThrow("Nothing in laws.zip was added. c.rtf is RTF");
});
