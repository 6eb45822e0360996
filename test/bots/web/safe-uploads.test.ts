import { expect, it } from "vitest";
import { SAFE_UPLOAD_ROUTES } from "../../../bots/web/api/safe-uploads.ts";
import { keepHouse } from "../../../workers/housekeeping.ts";
import { zip } from "../../documents/containers.ts";
import { GIFTS_POLICY } from "../../support/gifts-policy.ts";
import { harbourLaw, SPANISH_HARBOUR_LAW } from "../../support/harbour-law.ts";
import { served } from "./served.ts";

/** A library that holds the Harbour Act. Each answer is checked against its route's description. */
async function office(collection = "general") {
  const { app, call, jobEnd, tokenFor } = await served();
  await app.administration.saveCollection("cli", "board", { restricted: true });
  const { instrument } = await app.add(harbourLaw(), { name: "Harbour Act", collection });
  async function use(id: string, route: string, body?: unknown) {
    const { status, json } = await call(route, body);
    expect(status, JSON.stringify(json)).toBe(200);
    expect(SAFE_UPLOAD_ROUTES.find((each) => each.id === id)?.output.parse(json)).toEqual(expect.anything());
    return json;
  }
  const send = async (query: string, file: string | Uint8Array, token?: string) =>
    jobEnd((await call(`POST /documents?${encodeURI(query)}`, file, token)).json.id);
  return {
    app,
    call,
    use,
    send,
    tokenFor,
    instrument,
    hold: async (name: string, file: string) =>
      (await send(`hold=true&fileName=new.txt&name=${name}`, file)).result.held,
    async settle(id: string, body: object) {
      const { job, message } = await use("settleHeldUpload", `POST /held-uploads/${id}`, body);
      return job ? (await jobEnd(job.id)).result : { message };
    },
    waiting: async () => (await use("listHeldUploads", "GET /held-uploads")).held,
    files: async () => (await app.library.db.selectFrom("files").select("hash").execute()).length,
    shelf: async () =>
      (await app.library.catalog()).instruments.map((each) => [each.name, each.collection, each.versions.length]),
  };
}

it("adds a script's unlike version with a warning, and undoes it in one call", async () => {
  const { send, use, shelf, call } = await office();
  const { result } = await send("name=Harbour Act", GIFTS_POLICY);
  expect(result).toMatchObject({ outcome: "new-version", doubt: { kind: "unlike", path: "/harbour-act" } });
  expect(result.warnings[0]).toMatch(/in common with the text of Harbour Act.*wrong file.*"undo"/);
  const undo = "POST /documents/harbour-act/undo";
  expect((await use("undoVersion", undo, { version: result.version.id })).undone.id).toBe(result.version.id);
  expect(await shelf()).toEqual([["Harbour Act", "general", 1]]);
  expect([(await call(undo, { version: result.version.id })).status, (await call(undo)).status]).toEqual([404, 409]);
});

it("holds neither an amendment nor a translation", async () => {
  const { send } = await office();
  const results = [];
  for (const text of [harbourLaw({ hours: 24, extra: "It shall show them to any inspector." }), SPANISH_HARBOUR_LAW])
    results.push((await send("hold=true&name=Harbour Act", text)).result);
  expect(results.map(({ outcome, doubt }) => [outcome, doubt])).toEqual([
    ["new-version", undefined],
    ["translation", undefined],
  ]);
});

it("holds an unlike version until it is confirmed, even if the document is renamed meanwhile", async () => {
  const { app, hold, settle, waiting, shelf, call, instrument } = await office();
  const held = await hold("Harbour Act", GIFTS_POLICY);
  expect(held.choices.map(({ choice }: { choice: string }) => choice)).toEqual(["separate", "add"]);
  expect([await waiting(), await shelf()]).toEqual([[held], [["Harbour Act", "general", 1]]]);
  expect((await call(`POST /held-uploads/${held.id}`, { choice: "rename" })).status).toBe(409);

  await app.administration.edit("cli", instrument, { name: "Port Act", collection: "board" });
  const result = await settle(held.id, { choice: "add" });
  expect([result.outcome, result.doubt]).toEqual(["new-version", undefined]);
  expect([await waiting(), await shelf()]).toEqual([[], [["Port Act", "board", 2]]]);
  expect((await call(`POST /held-uploads/${held.id}`, { choice: "add" })).status).toBe(404);
});

it("adds a held file as a document of its own, in the collection that it was bound for", async () => {
  const { hold, settle, shelf, call } = await office("board");
  await settle((await hold("Harbour Act", GIFTS_POLICY)).id, { choice: "separate" });
  const { id } = await hold("Harbour Act", `${GIFTS_POLICY}Flowers need not be.`);
  expect((await call(`POST /held-uploads/${id}`, { choice: "separate", name: "harbour act" })).status).toBe(409);
  await settle(id, { choice: "separate", name: "Presents" });
  expect(await shelf()).toEqual([
    ["Gifts and Hospitality Policy", "board", 1],
    ["Harbour Act", "board", 1],
    ["Presents", "board", 1],
  ]);
});

it("holds a file of an archive that joins a document by its number, and adds the others", async () => {
  const { app, send, settle, shelf, instrument } = await office();
  await app.administration.edit("cli", instrument, { officialNumber: "Regulation (EU) 2023/99" });
  const files = {
    "a.txt": `Regulation (EU) 2023/99 of 5 May 2023 on gifts\n\n${GIFTS_POLICY}`,
    "b.txt": SPANISH_HARBOUR_LAW,
  };
  const { result } = await send("hold=true&fileName=all.zip", zip(files));
  expect(result.message).toBe("all.zip: 1 added, 0 unchanged, 0 failed, 1 held");
  expect((await settle(result.documents[0].held.id, { choice: "separate" })).outcome).toBe("added");
  expect((await shelf()).map(([, , versions]) => versions)).toEqual([1, 1, 1]);
});

it("offers to rename a twin, or to keep both, and tells a script of it", async () => {
  const { hold, settle, shelf, send } = await office();
  const held = await hold("Port Act", harbourLaw());
  expect(held.message).toContain("the very same file as Harbour Act");
  expect(held.choices[0]).toEqual({ choice: "rename", label: "Rename Harbour Act to Port Act" });
  expect((await settle(held.id, { choice: "rename" })).message).toContain("Harbour Act is now named Port Act");
  expect(await shelf()).toEqual([["Port Act", "general", 1]]);

  await settle((await hold("Quay Act", harbourLaw())).id, { choice: "add" });
  const { result } = await send("name=Dock Act", harbourLaw());
  expect(result).toMatchObject({ outcome: "added", doubt: { kind: "twin", name: "Port Act" } });
  expect(result.warnings[0]).toContain("If you meant to rename Port Act");
  expect(await shelf()).toHaveLength(3);
});

it("erases a held file that is discarded, is a week old, or whose document is removed", async () => {
  const { app, hold, use, waiting, files, instrument } = await office();
  await use("discardHeldUpload", `DELETE /held-uploads/${(await hold("Harbour Act", GIFTS_POLICY)).id}`);
  expect([await waiting(), await files()]).toEqual([[], 1]);

  await hold("Harbour Act", GIFTS_POLICY);
  await keepHouse(app);
  expect(await files()).toBe(2);
  const longAgo = new Date(Date.now() - 8 * 86_400_000).toISOString();
  await app.library.db.updateTable("held_uploads").set({ created_at: longAgo }).execute();
  await keepHouse(app);
  expect([await waiting(), await files()]).toEqual([[], 1]);

  await hold("Port Act", harbourLaw());
  await app.administration.remove("cli", instrument);
  expect([await waiting(), await files()]).toEqual([[], 0]);
});

it("tells a token nothing of a document outside its collections", async () => {
  const { send, hold, call, tokenFor } = await office("board");
  const token = await tokenFor("clerk", "admin", ["general"]);
  const { id } = await hold("Harbour Act", GIFTS_POLICY);
  expect((await call("GET /held-uploads", undefined, token)).json.held).toEqual([]);
  expect((await call(`DELETE /held-uploads/${id}`, undefined, token)).status).toBe(404);
  expect((await send("hold=true&name=Harbour Act", GIFTS_POLICY, token)).error).toContain("not open to you");
  const { result } = await send("hold=true&name=Copy", harbourLaw(), token);
  expect([result.outcome, result.doubt]).toEqual(["added", undefined]);
});

it("holds the second of two unlike files that come at once under one new name", async () => {
  const { app } = await office();
  const add = (text: string) =>
    app.intake.addOrHoldAll({ bytes: Buffer.from(text), fileName: "a.txt", details: { name: "New" }, actor: "cli" });
  // A job tries again after an error that asks for it.
  const asJob = (text: string) => add(text).catch((error) => (error.retry ? add(text) : Promise.reject(error)));
  const results = await Promise.all([asJob(GIFTS_POLICY), asJob(harbourLaw({ hours: 1 }))]);
  expect(results.map(([result]) => result?.outcome).sort()).toEqual(["added", "held"]);
});
