import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { signInLink } from "../../../bots/cli/commands/serve.ts";
import { startFakeOpenAi } from "../../fakes/openai.ts";
import { harbourLaw, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { chromiumPages } from "./chromium.ts";
import { served } from "./served.ts";

describe.skipIf(!process.env.TEST_CHROMIUM)("in Chromium", () => {
  const openPage = chromiumPages();

  it("signs in once by link, uploads by dropping, and retries a failed job", async () => {
    const { app, root } = await served();
    const [page, second, link] = [await openPage(root), await openPage(root), await signInLink(app)];
    await page.goto(link);
    await second.goto(link);
    expect(await second.getByRole("alert").textContent()).toContain("has been used");

    await page.getByRole("link", { name: "Library" }).click();
    await page.getByLabel("Name", { exact: true }).fill("Harbour");
    const dataTransfer = await page.evaluateHandle((text) => {
      const dropped = new DataTransfer();
      dropped.items.add(new File([text], "harbour.txt"));
      return dropped;
    }, harbourLaw());
    await page.dispatchEvent(".drop", "drop", { dataTransfer });
    await page.getByText("Harbour: 4 articles").waitFor();
    await page.setInputFiles("input[type=file]", {
      name: "torn.pdf",
      mimeType: "application/pdf",
      buffer: Buffer.from("%PDF-1.4 torn"),
    });
    await Promise.all([page.waitForResponse(/retry$/), page.getByRole("button", { name: "Retry" }).click()]);
    expect(await app.library.db.selectFrom("audit").select(["actor", "action"]).orderBy("id").execute()).toEqual([
      { actor: "token:main", action: "add" },
      { actor: "token:main", action: "retry" },
    ]);
    // The cookie alone changes nothing: another site's form would send it too.
    expect((await page.request.delete(`${root}/api/v1/documents/harbour`)).status()).toBe(401);
  });

  it("streams an answer, follows up, filters, keeps and downloads the conversation, and charts it", async () => {
    const model = await startFakeOpenAi();
    onTestFinished(model.close);
    const { app, root } = await served({
      OPENAI_BASE_URL: model.baseUrl,
      OPENAI_API_KEY: model.key,
      PINCITE_CHAT_MODEL: model.models.chat,
      PINCITE_PRICE_INPUT: "100",
    });
    await app.add(harbourLaw(), { name: "Harbour", date: "2021-01-01" });
    const page = await openPage(root);
    await page.goto(await signInLink(app));
    const ask = async (question: string, turn: number) => {
      await page.keyboard.type(question);
      await page.keyboard.press("Enter");
      return page.locator("[data-answer]").nth(turn).innerText();
    };
    model.script("plan", { status: 429, headers: { "retry-after-ms": "3100" } });
    const [first] = await Promise.all([ask(SPILL_QUESTION, 0), page.getByText("The model is busy. Waiting").waitFor()]);
    expect(first).toMatch(/72 hours.*Harbour Article 2\(1\).*Written by AI/s);
    expect(await ask("and paragraph 2?", 1)).toContain("the quantity that escaped");
    await page.getByLabel("From year").fill("2023");
    await page.getByLabel("Question").focus();
    expect(await ask(`<b>${SPILL_QUESTION}</b>`, 2)).toMatch(/<b>.*Not found/s);
    await page.getByRole("button", { name: "Not helpful" }).first().click();
    await page.locator('[aria-pressed="true"]').waitFor();
    await page.keyboard.type("It <i>omits</i> the form");
    await page.keyboard.press("Enter");
    await page.getByText("Thank you.").waitFor();

    await page.reload();
    expect(await page.locator(".turn .sources").count()).toBe(2);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("link", { name: "Download" }).click(),
    ]);
    expect(readFileSync(await download.path(), "utf8")).toMatch(/72 hours.*Harbour Article 2\(2\)/s);

    await page.getByRole("link", { name: "Usage" }).click();
    expect(await page.locator("main").innerText()).toMatch(
      /Questions\s3.*Harbour Article 2\(1\).*Unanswered.*<b>.*Not helpful.*How soon.*It <i>omits<\/i> the form.*test-chat.*0\.\d*[1-9]/s,
    );
    await page.getByRole("link", { name: "Harbour Article 2(1)" }).click();
    expect(await page.locator(".law").first().innerText()).toContain("72 hours");
    await page.getByRole("link", { name: "API" }).click();
    await page.getByText("POST /api/v1/ask").click();
    expect(await page.locator("details[open]").innerText()).toMatch(/question string.*asOf.*quote/s);
  });

  it("shows a source on a phone, in the dark and by keyboard", async () => {
    const { app, root } = await served();
    await app.add(readFileSync("sample/sample-regulation.pdf"), { name: "Sample" });
    const { url } = (await app.ask("How long do we have to report a serious incident?")).answer.sources[0];
    const page = await openPage(root, {
      viewport: { width: 360, height: 700 },
      colorScheme: "dark",
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await page.goto(url);
    const seen = await page.evaluate(() => ({
      overflow: document.documentElement.scrollWidth - innerWidth,
      // Opaque, with each channel below 60. A transparent background is all zeros too, but is written "rgba".
      dark: /^rgb\(([1-5]?\d(, |\))){3}$/.test(getComputedStyle(document.body).backgroundColor),
      picture: document.querySelector(".sheet img").naturalWidth,
      quoteInView: document.querySelector("mark").getBoundingClientRect().top < innerHeight,
    }));
    expect(seen).toEqual({ overflow: 0, dark: true, picture: 1400, quoteInView: true });
    for (let presses = 0; presses < 30 && !(await page.locator("[data-copy]:focus").count()); presses++)
      await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.getByText("Copied").waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^Sample Article 6\(1\), p\. 3/);
  });
});
