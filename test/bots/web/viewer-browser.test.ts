import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";
import { signInLink } from "../../../bots/cli/commands/serve.ts";
import { diff, targetOfChange } from "../../../core/library/lookup/changes.ts";
import { EARLIER_BOATS, LATER_BOATS } from "../../documents/boats.ts";
import { served } from "./served.ts";

const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");

it.skipIf(!process.env.TEST_CHROMIUM)(
  "fits source and redline pages on a phone, with a way back, and passes axe",
  async () => {
    const { app } = await served();
    await app.add(readFileSync("sample/sample-regulation.pdf"));
    const [source] = (await app.ask("How long do we have to report a serious incident?")).answer.sources;
    await app.add(EARLIER_BOATS, { name: "Boats", from: "2020-01-01" });
    await app.add(LATER_BOATS.replace("Rafts", "Raft".repeat(30)), { name: "Boats", from: "2024-01-01" });
    const compared = await diff({ library: app.library, catalog: await app.library.catalog() }, "Boats");
    const browser = await chromium.launch({
      executablePath: process.env.TEST_CHROMIUM,
      args: ["--disable-background-networking"],
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 390, height: 800 } });
    const waysBack = page.getByRole("link", { name: /^(Ask|Library)$/ });

    await page.goto(source.url);
    expect(await waysBack.count()).toBe(0);
    await page.goto(await signInLink(app));
    for (const url of [source.url, app.links.url(targetOfChange(compared))]) {
      await page.goto(url);
      await page.evaluate(AXE);
      expect({
        waysBack: await waysBack.count(),
        width: await page.evaluate("document.documentElement.scrollWidth"),
        faults: await page.evaluate("axe.run().then(({ violations }) => violations.map(({ id }) => id))"),
      }).toEqual({ waysBack: 2, width: 390, faults: [] });
    }
  },
);
