import { expect, it } from "vitest";
import { harbourLaw } from "../../support/harbour-law.ts";
import { testApp } from "../../support/test-app.ts";

it("opens only a link that it signed, unaltered", async () => {
  const [app, stranger] = [await testApp(), await testApp()];
  const [open, other] = [await app.add(harbourLaw()), await app.add(harbourLaw({ subject: "secrets" }))];
  const target = {
    readingId: open.version.readingId,
    path: "art2/2/a",
    spans: [
      { path: "art2/2", start: 0, end: 9 },
      { path: "art2/2/a", start: 4, end: 9 },
    ],
  };
  const token = app.links.token(target);
  const catalog = await app.library.catalog();
  expect(await app.links.resolve(token, catalog)).toMatchObject(target);

  const [body, signature] = token.split(".");
  const swapped = Buffer.from(
    Buffer.from(body, "base64url").toString().replace(target.readingId, other.version.readingId),
  ).toString("base64url");
  for (const forged of [
    `${swapped}.${signature}`,
    body,
    `${body}.`,
    `${token}0`,
    "",
    `${body}.${"é".repeat(32)}`,
    stranger.links.token(target),
  ]) {
    await expect(app.links.resolve(forged, catalog)).rejects.toMatchObject({ code: "forbidden" });
  }
});

it("lets a link into a restricted collection expire, and no other", async () => {
  const app = await testApp({ PINCITE_LINK_HOURS: "2" });
  await app.administration.saveCollection("cli", "board", { restricted: true });
  const { version } = await app.add(harbourLaw(), { collection: "board" });
  const aged = async (hours: number) =>
    app.links.resolve(
      app.links.token({ readingId: version.readingId, path: "" }, new Date(Date.now() - hours * 3_600_000)),
      await app.library.catalog(),
    );
  expect((await aged(1)).path).toBe("");
  await expect(aged(3)).rejects.toMatchObject({ code: "expired" });
  await app.administration.saveCollection("cli", "board", { restricted: false });
  expect((await aged(9000)).path).toBe("");
});

it("never gives chat this machine's own address", async () => {
  const target = { readingId: "r", path: "" };
  const { links } = await testApp();
  expect([links.shareable(target, "https://law.example"), links.shareable(target, null)]).toEqual([
    "https://law.example",
    undefined,
  ]);
  expect(
    (await testApp({ PINCITE_PUBLIC_URL: "https://bot.example" })).links.shareable(target, "https://law.example"),
  ).toMatch(/^https:\/\/bot\.example\/s\//);
});
