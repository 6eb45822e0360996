import { createHmac } from "node:crypto";
import { describe, expect, it } from "vitest";
import { generatedKey } from "../../../core/library/access/keys.ts";
import { withFifthAs } from "../../documents/duties.ts";
import { typeset } from "../../documents/typesetter.ts";
import { harbourLaw } from "../../support/harbour-law.ts";
import { RECORDS } from "../../support/stores.ts";
import { type TestApp, testApp } from "../../support/test-app.ts";

const statusOf = async (url: string) => (await fetch(url)).status;

/** A link as earlier releases wrote it, with a whole minute. */
async function olderLink(app: TestApp, readingId: string) {
  const body = Buffer.from(JSON.stringify([readingId, "", Math.floor(Date.now() / 60_000), []])).toString("base64url");
  const signature = createHmac("sha256", await generatedKey(app.library.db, "link-key")).update(body);
  return `${app.url()}/s/${body}.${signature.digest("hex").slice(0, 32)}`;
}

describe.for(RECORDS)("on $dialect", ({ dialect, skip }) => {
  async function office() {
    const app = await testApp({}, dialect);
    await app.serve();
    await app.administration.saveCollection("cli", "board", { restricted: true });
    return app;
  }

  it.skipIf(skip).for(["restricting its collection", "moving it"])(
    "ends every link to a document by %s",
    async (how) => {
      const app = await office();
      const details = { name: "Lamps", collection: "drafts" };
      const { instrument, version } = await app.add(await typeset(withFifthAs("Article 5")), details);
      const later = await app.add(harbourLaw(), { ...details, from: "2030-01-01" });
      const bystander = await app.add(harbourLaw({ subject: "pay" }), { collection: "board" });
      const { readingId } = version;
      const links = () => {
        const url = app.links.url({ readingId, path: "art1" });
        const redline = app.links.url({ readingId, path: "", redlineTo: later.version.id });
        return [url, `${url}/pages/1.png`, `${url}/file`, redline];
      };
      const out = [...links(), await olderLink(app, readingId)];
      const { readingId: other } = bystander.version;
      const untouched = [app.links.url({ readingId: other, path: "" }), await olderLink(app, other)];
      expect(await Promise.all(out.map(statusOf))).toEqual([200, 200, 200, 200, 200]);

      if (how === "moving it") await app.administration.edit("cli", instrument, { collection: "board" });
      else await app.administration.saveCollection("cli", "drafts", { restricted: true });
      const fresh = links();
      expect(await Promise.all(out.map(statusOf))).toEqual([410, 410, 410, 410, 410]);
      expect(await (await fetch(out[0] ?? "")).text()).toContain("restricted after the link was made");
      expect(await Promise.all([...fresh, ...untouched].map(statusOf))).toEqual([200, 200, 200, 200, 200, 200]);
    },
  );

  it.skipIf(skip)("ends links only when a document comes under a new restriction", async () => {
    const app = await office();
    const { administration } = app;
    const { instrument, version } = await app.add(harbourLaw(), { name: "Harbours", collection: "board" });
    const url = app.links.url({ readingId: version.readingId, path: "" });
    await administration.saveCollection("cli", "board", { restricted: true, add: ["U1"] });
    await administration.edit("cli", instrument, { collection: "board", title: "Ports" });
    expect(await statusOf(url)).toBe(200);

    await administration.saveCollection("cli", "audit", { restricted: true });
    await administration.edit("cli", instrument, { collection: "audit" });
    await app.add(harbourLaw({ hours: 24 }), { name: "Harbours" });
    expect(await statusOf(url)).toBe(410);

    await administration.saveCollection("cli", "audit", { restricted: false });
    expect(await statusOf(url)).toBe(200);
    const whileOpen = app.links.url({ readingId: version.readingId, path: "" });
    await administration.saveCollection("cli", "audit", { restricted: true });
    expect([await statusOf(url), await statusOf(whileOpen)]).toEqual([410, 410]);
  });
});
