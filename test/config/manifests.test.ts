import { loadImage } from "@napi-rs/canvas";
import { strFromU8, unzipSync } from "fflate";
import { expect, it } from "vitest";
import { slackManifest } from "../../config/slack-manifest.ts";
import { teamsPackage } from "../../config/teams-manifest.ts";

it("points Slack's events, buttons and command at the public URL", () => {
  const url = "https://pincite.example/slack/events";
  expect(slackManifest({ publicUrl: "https://pincite.example/" })).toMatchObject({
    features: { slash_commands: [{ command: "/pincite", url }], app_home: { messages_tab_read_only_enabled: false } },
    settings: {
      event_subscriptions: { request_url: url },
      interactivity: { request_url: url },
      socket_mode_enabled: false,
    },
  });
});

it.for([{}, { publicUrl: "https://pincite.example", socketMode: true }])(
  "names no URL in Socket Mode: %j",
  (options) => {
    expect(slackManifest(options)).toMatchObject({ settings: { socket_mode_enabled: true } });
    expect(JSON.stringify(slackManifest(options))).not.toContain("url");
  },
);

it("packs a Teams manifest within the schema's limits, with icons of the required sizes", async () => {
  const files = unzipSync(teamsPackage({ appId: "app-id", publicUrl: "https://pincite.example" }));
  const manifest = JSON.parse(strFromU8(files["manifest.json"] as Uint8Array));
  expect(manifest).toMatchObject({
    id: "app-id",
    bots: [{ botId: "app-id", supportsFiles: true }],
    validDomains: ["pincite.example"],
  });
  expect(manifest.description.short.length).toBeLessThanOrEqual(80);
  const counts = manifest.bots[0].commandLists.map(({ commands }) => commands.length);
  expect(counts).toEqual(Array(2).fill(expect.toSatisfy((count) => count >= 1 && count <= 10)));
  for (const [kind, size] of [
    ["color", 192],
    ["outline", 32],
  ] as const) {
    const { width, height } = await loadImage(files[manifest.icons[kind]] as Uint8Array);
    expect([width, height]).toEqual([size, size]);
  }
});
