import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { signInLink } from "../../../bots/cli/commands/serve.ts";
import { diff, targetOfChange } from "../../../core/library/lookup/changes.ts";
import { EARLIER_BOATS, LATER_BOATS } from "../../documents/boats.ts";
import { chromiumPages, flawsOf } from "./chromium.ts";
import { served } from "./served.ts";

describe.skipIf(!process.env.TEST_CHROMIUM)("in Chromium", () => {
  const openPage = chromiumPages();

  it("fits source and redline pages on a phone, with a way back, and passes axe", async () => {
    const { app, root } = await served();
    await app.add(readFileSync("sample/sample-regulation.pdf"));
    const [source] = (await app.ask("How long do we have to report a serious incident?")).answer.sources;
    await app.add(EARLIER_BOATS, { name: "Boats", from: "2020-01-01" });
    await app.add(LATER_BOATS.replace("Rafts", "Raft".repeat(30)), { name: "Boats", from: "2024-01-01" });
    const compared = await diff({ library: app.library, catalog: await app.library.catalog() }, "Boats");
    const page = await openPage(root, { viewport: { width: 390, height: 800 } });
    const waysBack = page.getByRole("link", { name: /^(Ask|Library)$/ });

    await page.goto(source.url);
    expect(await waysBack.count()).toBe(0);
    await page.goto(await signInLink(app));
    for (const url of [source.url, app.links.url(targetOfChange(compared))]) {
      await page.goto(url);
      expect([await waysBack.count(), await flawsOf(page)]).toEqual([2, []]);
    }
  });
});
