import { readFileSync } from "node:fs";
import type { Locator, Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { signInLink } from "../../../bots/cli/commands/serve.ts";
import { rememberPerson } from "../../../core/library/access/people.ts";
import { approveSpillAnswer } from "../../support/approved-answer.ts";
import { GIFTS_POLICY } from "../../support/gifts-policy.ts";
import { harbourLaw, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { listen } from "../../support/listen.ts";
import { chromiumPages, flawsOf } from "./chromium.ts";
import { served } from "./served.ts";

const button = (within: Page | Locator, name: string) => within.getByRole("button", { name }).first();

/** Presses a button, says yes in its dialog if it has one, and waits for the page to say how it went. */
async function press(page: Page, name: string, told: string, { asks = false } = {}) {
  await button(page, name).click();
  if (asks) await page.locator('dialog [value="yes"]').click();
  await page.getByRole("status").filter({ hasText: told }).waitFor();
  await button(page.getByRole("status"), "Close").click();
}

const choose = (page: Page, name: string, text: string) =>
  page.setInputFiles("input[type=file]", { name, mimeType: "text/plain", buffer: Buffer.from(text) });

describe.skipIf(!process.env.TEST_CHROMIUM)("an officer in Chromium", () => {
  const openPage = chromiumPages();

  async function signedIn(options = {}, environment = {}) {
    const site = await served(environment);
    const page = await openPage(site.root, options);
    await page.goto(await signInLink(site.app));
    const stored = async () => (await site.app.library.catalog()).instruments;
    return { ...site, page, stored };
  }

  it("checks a document beside its PDF, then corrects, repeals, moves and removes it", async () => {
    const { app, root, page, stored } = await signedIn();
    await app.add(readFileSync("sample/sample-regulation.pdf"), { name: "Sample", tags: { old: "x" } });
    await app.administration.saveCollection("cli", "legal", { restricted: true });
    await page.goto(`${root}/library`);
    await page.getByRole("link", { name: "Sample", exact: true }).click();
    expect(await page.getByLabel("How it was read").innerText()).toContain(
      (await stored())[0].versions[0].verdict.text,
    );
    for (const fold of await page.locator(".tree details:not([open]) > summary").elementHandles()) await fold.click();
    await page.getByRole("link", { name: /^Recital 1 / }).click();
    await page.getByRole("heading", { name: "Sample Recital 1" }).waitFor();
    await page
      .locator(".tree")
      .getByRole("link", { name: /^Article 6 / })
      .click();
    await page.getByRole("heading", { name: "Sample Article 6" }).waitFor();
    expect(await page.locator(".as-read .law").innerText()).toContain("48 hours");
    expect(await page.locator('.original img[src$="/pages/3.png"]').count()).toBe(1);
    expect(await page.locator(".original rect").count()).toBeGreaterThan(3);
    await page.getByText("Correct the date from which it applies").click();
    await page.getByLabel("It applies from").fill("2031-05-01");
    await press(page, "Save the date", "is saved");
    expect(await page.locator(".as-read").innerText()).toContain("applies from 1 May 2031");
    await page.goBack();
    await page.getByRole("heading", { name: "Sample Recital 1" }).waitFor();

    await page.getByRole("link", { name: "Details" }).click();
    await page.getByLabel(/^Name/).fill("?!");
    await button(page, "Save the details").click();
    expect(await page.getByRole("alert").innerText()).toContain("needs a letter or a digit");
    await page.getByLabel(/^Name/).fill("Право <b>№1</b>");
    await page.getByLabel("Other names").fill("First, and best\n\n Second ");
    await page.getByLabel("old", { exact: true }).fill("");
    await page.getByLabel("New tag").fill("Cost.centre");
    await page.getByLabel("Its value").fill("42");
    await press(page, "Save the details", "are saved");
    expect(await page.locator("h1").innerText()).toBe("Право <b>№1</b>");
    const edit = await app.library.db.selectFrom("audit").selectAll().orderBy("id", "desc").executeTakeFirst();
    expect(JSON.parse(edit.detail)).toEqual({
      name: "Право <b>№1</b>",
      aliases: ["First, and best", "Second"],
      tags: { old: "", "cost.centre": "42" },
    });

    await page.getByLabel("Official number").fill("typed, and not saved");
    await page.getByLabel("Repealed from").fill("2026-01-31");
    await press(page, "Mark as repealed", "marked as repealed");
    await button(page, "Save the date of repeal").waitFor();
    expect(await page.getByLabel("Official number").inputValue()).toBe("typed, and not saved");
    await page.getByLabel("Its collection").selectOption("legal");
    await press(page, "Move", "moved to legal", { asks: true });
    expect(await stored()).toMatchObject([
      { status: "repealed", repealedOn: "2026-01-31", collection: "legal", applies: { art6: "2031-05-01" } },
    ]);

    await button(page, "Remove this document").click();
    await page.keyboard.press("Enter");
    await page.locator("dialog").waitFor({ state: "detached" });
    expect(await stored()).toHaveLength(1);
    await press(page, "Remove this document", "is removed", { asks: true });
    expect([page.url(), await stored()]).toEqual([`${root}/library`, []]);
  });

  it("settles held uploads, adds, corrects, undoes and removes versions, and dismisses a failure", async () => {
    const publisher = await listen((_request, response) => response.end(GIFTS_POLICY));
    const { app, root, page, stored } = await signedIn({}, { PINCITE_ALLOWED_HOSTS: publisher.host });
    await app.add(harbourLaw(), { name: "Harbour", from: "2020-01-01" });
    const dates = async () => (await stored()).at(-1).versions.map(({ from }) => from);
    await page.goto(`${root}/library`);
    await page.getByLabel("Name", { exact: true }).fill("Harbour");
    await page.getByText("Or fetch a file").click();
    await page.getByLabel("Address of the file").fill(`http://${publisher.host}/gifts.txt`);
    await button(page, "Fetch").click();
    await press(page, "Discard", "nothing in the library changed");
    await page.getByLabel("Name", { exact: true }).fill("Harbour");
    await choose(page, "gifts.txt", GIFTS_POLICY);
    await page.getByLabel("Name for the new document").fill("Gifts");
    expect(await dates()).toEqual(["2020-01-01"]);
    await page.keyboard.press("Enter");
    await page.getByRole("link", { name: "Gifts", exact: true }).waitFor();
    await page.getByLabel("Name", { exact: true }).fill("Port Rules");
    await choose(page, "again.txt", harbourLaw());
    await press(page, "Rename", "Port Rules");
    expect((await stored()).map(({ name }) => name)).toEqual(["Gifts", "Port Rules"]);
    await choose(page, "torn.pdf", "%PDF-1.4 torn");
    await press(page, "Dismiss", "is dismissed");
    expect(await page.getByText("torn.pdf").count()).toBe(0);

    await page.goto(`${root}/library/port-rules/versions`);
    for (const [count, from] of [
      [2, "2022-01-01"],
      [3, "2024-01-01"],
    ] as const) {
      await page.locator("#upload").getByLabel("In force from").fill(from);
      await choose(page, `${from}.txt`, harbourLaw({ hours: count }));
      await page.getByRole("link", { name: `Versions (${count})` }).waitFor();
    }
    await press(page, "Undo this upload", "Took 2024-01-01.txt back", { asks: true });
    await page.getByText("Correct or remove").last().click();
    await page.locator("#versions").getByLabel("In force from").last().fill("2019-06-01");
    await press(page, "Save the version", "is saved");
    expect(await dates()).toEqual(["2019-06-01", "2022-01-01"]);
    await press(page, "Remove this version", "is removed", { asks: true });
    expect(await dates()).toEqual(["2022-01-01"]);
  });

  it("manages collections, members, tokens, the glossary and approved answers, and exports the trail", async () => {
    const { app, root, page, call } = await signedIn();
    await app.add(harbourLaw({ hours: 96 }), { name: "Harbour", from: "2020-01-01" });
    await app.add(harbourLaw(), { name: "Harbour", from: "2022-01-01" });
    await approveSpillAnswer(app, "Harbour art 2(1)", "Ring <the duty officer> first.");
    for (const [turn, question] of [SPILL_QUESTION, "What changed in Harbour Article 2?"].entries()) {
      await page.getByLabel("Question").fill(question);
      await page.keyboard.press("Enter");
      await page.locator("[data-answer]").nth(turn).waitFor();
    }
    expect(await page.locator(".turn").first().innerText()).toMatch(
      /Approved answer.*Ring <the duty officer>.*Reviewer Nine.*Harbour Article 2\(1\).*own answer.*72 hours/s,
    );
    const redline = page.locator(".turn").last();
    expect(await redline.locator("del, ins").allInnerTexts()).toEqual(
      expect.arrayContaining([expect.stringContaining("96"), expect.stringContaining("72")]),
    );
    expect(await redline.innerText()).not.toMatch(/\[-|\{\+/);

    await rememberPerson(app.library.db, { id: "9f1c", name: "Ada Example", login: "ada@example.com" });
    await page.getByRole("link", { name: "Manage" }).click();
    await page.getByLabel(/^Name/).fill("Board Papers");
    await page.getByLabel("Restrict it").check();
    await press(page, "Make the collection", "board-papers is made");
    await page.getByLabel("Add members to board-papers").fill("U1, U2\nU3;");
    await press(page, "Add members", "are saved");
    await page.getByLabel("Add someone who has signed in").first().selectOption("9f1c");
    await press(page, "Add this person", "are saved");
    await button(page, "Take off: Ada Example").waitFor();
    await press(page, "Take off: U2", "no longer a member");
    expect((await call("GET /collections")).json.collections[0]).toMatchObject({
      restricted: true,
      members: ["U1", "U3", "9f1c"],
    });
    await press(page, "Open to everyone", "is now open", { asks: true });

    await page.getByRole("link", { name: "Tokens" }).click();
    await page.getByLabel(/^Name/).fill("board.secretary");
    await page.getByLabel("board-papers").check();
    await button(page, "Make the token").click();
    const token = await page.getByRole("textbox", { name: "The token", exact: true }).inputValue();
    expect((await call("GET /documents", undefined, token)).json).toEqual({ instruments: [] });
    await button(page, "Done").click();
    await press(page, "Revoke", "is revoked", { asks: true });
    expect((await call("GET /documents", undefined, token)).status).toBe(401);

    await page.getByRole("link", { name: "Glossary" }).click();
    await page.getByLabel("People say").fill("R&D / lab?");
    await page.getByLabel("The law says").fill("research, development\nlaboratory");
    await press(page, "Add to the glossary", "is in the glossary");
    expect((await call("GET /glossary")).json.entries[0].means).toEqual(["research, development", "laboratory"]);
    await press(page, "Remove", "is removed", { asks: true });

    await page.getByRole("link", { name: "Approved answers" }).click();
    await press(page, "Retire", "is retired", { asks: true });
    expect((await call("GET /approved-answers")).json.answers).toEqual([]);

    await page.goto(`${root}/manage/audit`);
    await page.getByLabel("Action").selectOption("Asked");
    await page.getByLabel("Words").fill("spill");
    await button(page, "Filter").click();
    await page.getByText("Clear the filters").waitFor();
    expect(await page.locator("tbody tr").count()).toBe(1);
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Export CSV").click()]);
    const lines = readFileSync(await download.path(), "utf8")
      .trim()
      .split("\r\n");
    expect(lines.slice(1)).toEqual([expect.stringMatching(/token:main.*How soon.*72 hours.*duty officer/)]);
  });

  it("finds every page whole on a phone and clean by axe, in the light and in the dark", async () => {
    const { app, root, page, call, jobEnd, tokenFor } = await signedIn({ viewport: { width: 390, height: 800 } });
    const long = "Datenschutzgrundverordnungsdurchführungsbestimmungen".repeat(2);
    await app.add(readFileSync("sample/sample-regulation.pdf"), { name: "Sample" });
    await app.administration.saveCollection("cli", long, { restricted: true, members: [long] });
    const details = {
      name: "Harbour",
      title: long,
      type: long.slice(0, 60),
      collection: long,
      tags: { [long.slice(0, 60)]: long },
    };
    for (const [hours, from] of [
      [96, "2020-01-01"],
      [72, "2022-01-01"],
    ] as const)
      await app.add(harbourLaw({ hours }), { ...details, from }, `${long}.txt`);
    await approveSpillAnswer(app, "Harbour art 2(1)", long);
    await tokenFor(long.slice(0, 30), "ask", [long]);
    await call("POST /glossary", { phrase: long.slice(0, 90), means: [long.slice(0, 90)] });
    await jobEnd((await call(`POST /documents?fileName=${long}.pdf`, "%PDF-1.4 torn")).json.id);
    await jobEnd((await call(`POST /documents?name=Harbour&hold=true&fileName=${long}.txt`, GIFTS_POLICY)).json.id);
    for (const question of [SPILL_QUESTION, "What changed in Harbour Article 2?", long]) {
      const { id } = (await call("POST /ask", { question, conversation: "c" })).json;
      await call(`POST /answers/${id}/vote`, { vote: "down", comment: long });
    }

    const flaws: Record<string, string[]> = {};
    async function check(name: string) {
      await page.evaluate(() => {
        for (const fold of document.querySelectorAll("details:not(.route), .route:first-of-type")) fold.open = true;
        for (const form of document.querySelectorAll(".why")) form.hidden = false;
      });
      for (const [colorScheme, width] of [
        ["light", 390],
        ["dark", 1280],
      ] as const) {
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize({ width, height: 800 });
        const found = await flawsOf(page);
        if (found.length > 0) flaws[`${name} at ${width} px`] = found;
      }
    }
    const paths = [
      ...["/?c=c", "/library", "/library/sample", "/library/harbour/versions", "/usage", "/api/docs"],
      ...["collections", "tokens", "glossary", "approved", "audit"].map((tab) => `/manage/${tab}`),
      ...["/library/gone", "/library/harbour/details"],
    ];
    for (const path of paths) {
      expect((await page.goto(root + path)).status(), path).toBe(path.endsWith("gone") ? 404 : 200);
      await check(path);
    }
    await button(page, "Remove this document").click();
    await check("a dialog");
    await page.keyboard.press("Escape");
    await button(page, "Sign out").click();
    await page.getByRole("heading", { name: /Sign/ }).waitFor();
    await check("signing in");
    expect(flaws).toEqual({});
    await page.evaluate(() => document.querySelector("main").append(document.createElement("button")));
    expect(await flawsOf(page)).toEqual([expect.stringContaining("button-name")]);
  });
});
