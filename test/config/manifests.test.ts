import { loadImage } from "@napi-rs/canvas";
import { strFromU8, unzipSync } from "fflate";
import { expect, it, onTestFinished, vi } from "vitest";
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

it("asks Slack for the pane, the home, the shortcut and their events, and for no channel's messages", () => {
  const { features, settings, oauth_config } = slackManifest({});
  expect(features).toMatchObject({
    agent_view: {},
    app_home: { home_tab_enabled: true },
    shortcuts: [{ name: "Ask Pincite", type: "message" }],
  });
  expect(oauth_config.scopes.bot).toContain("assistant:write");
  const events = settings.event_subscriptions.bot_events;
  expect(events).toEqual(expect.arrayContaining(["app_home_opened", "member_joined_channel", "agent_session_stopped"]));
  expect(events.filter((name) => name.startsWith("message."))).toEqual(["message.im"]);
});

it("starts a Teams chat with questions, can leave threads out, and has a higher version each time", () => {
  onTestFinished(() => void vi.useRealTimers());
  const at = (time: string, threads?: boolean) => {
    vi.setSystemTime(time);
    return JSON.parse(strFromU8(unzipSync(teamsPackage({ appId: "app-id", threads }))["manifest.json"]));
  };
  const packages = [at("2030-01-01T09:00:00Z"), at("2030-01-01T23:59:59Z"), at("2030-01-02T00:00:01Z", false)];
  const versions = ["1.0.0", ...packages.map(({ version }) => version)];
  expect([...new Set(versions)].sort((a, b) => a.localeCompare(b, "en", { numeric: true }))).toEqual(versions);
  const titles = packages[0].bots[0].commandLists[0].commands.map(({ title }) => title);
  expect(titles.slice(0, 3)).toEqual(Array(3).fill(expect.stringMatching(/^.{10,31}\?$/)));
  expect(packages.map(({ authorization }) => authorization?.permissions.resourceSpecific.length)).toEqual([
    1,
    1,
    undefined,
  ]);
});
