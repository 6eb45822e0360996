import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import { openApplication } from "../../../app/application.ts";
import type { Application } from "../../../bots/cli/application.ts";
import { type Environment, parseSettings } from "../../../config/settings.ts";
import type { Details } from "../../../core/library/details.ts";
import { type FakeSlack, startSlack } from "../../fakes/slack.ts";
import { type FakeTeams, startTeams } from "../../fakes/teams.ts";
import { freePort } from "../../support/free-port.ts";
import { emptyStore } from "../../support/stores.ts";
import { type Person, type Room, type Saying, type Seen, slackDriver, teamsDriver } from "./drivers.ts";

export const PLATFORMS = ["slack", "teams"] as const;
export const PUBLIC_URL = "https://pincite.example";

export type Office = { app: Application; slack: FakeSlack; teams: FakeTeams; restart(): Promise<void> };

/** The whole program, serving and working in this process against both fakes, for the tests of one suite. */
export function useOffice(
  settings: (office: Office) => Environment = () => ({}),
  dialect: "sqlite" | "postgres" = "sqlite",
) {
  const office = {} as Office;
  let store: Awaited<ReturnType<typeof emptyStore>>;

  async function open() {
    const port = await freePort();
    const { slack, teams } = office;
    const own = {
      PINCITE_DATA: store.folder,
      DATABASE_URL: store.url,
      PORT: `${port}`,
      PINCITE_PUBLIC_URL: PUBLIC_URL,
    };
    const parsed = parseSettings({ ...slack.env, ...teams.env, ...own, PINCITE_RATE_LIMIT: "0", ...settings(office) });
    if ("fault" in parsed) throw new Error(parsed.fault);
    office.app = await openApplication(parsed.settings);
    await office.app.serve();
    await office.app.work();
    slack.botUrl = teams.botUrl = `http://127.0.0.1:${port}`;
  }

  office.restart = async () => {
    await office.app.close();
    await open();
  };
  beforeAll(async () => {
    [store, office.slack, office.teams] = await Promise.all([emptyStore(dialect), startSlack(), startTeams()]);
    await open();
  });
  afterEach(() => expect([...office.slack.refused.splice(0), ...office.teams.refused.splice(0)]).toEqual([]));
  afterAll(async () => {
    await office.app?.close();
    office.slack.close();
    office.teams.close();
    await store.drop();
  });
  return office;
}

export function addLaw({ app }: Office, text: string, details: Details) {
  return app.intake.add({ bytes: Buffer.from(text), fileName: "law.md", details, actor: "cli" });
}

/** Waits until no job is left, but for those that are due on a later day. */
export function settled({ app }: Office) {
  return vi.waitFor(
    async () => {
      const soon = new Date(Date.now() + 600_000).toISOString();
      const open = app.library.db
        .selectFrom("jobs")
        .select(["type", "error"])
        .where("state", "in", ["waiting", "running"]);
      expect(await open.where("run_at", "<", soon).execute()).toEqual([]);
    },
    { timeout: 60_000, interval: 10 },
  );
}

/** What people do on one platform. Each action gives the messages that the bot posted because of it. */
export function peopleOn(office: Office, platform: (typeof PLATFORMS)[number]) {
  const driver = () => (platform === "slack" ? slackDriver(office.slack) : teamsDriver(office.teams));

  async function during(action: () => Promise<unknown>) {
    const before = new Set(
      driver()
        .seen()
        .map(({ id }) => id),
    );
    await action();
    await settled(office);
    return driver()
      .seen()
      .filter(({ id }) => !before.has(id));
  }

  async function only(posts: Promise<Seen[]>) {
    const seen = await posts;
    expect(seen.map(({ text }) => text)).toHaveLength(1);
    return seen[0] as Seen;
  }

  const say = (room: Room, text: string, saying: Saying = {}) =>
    during(async () => expect((await driver().write(room, text, saying)()).status).toBe(200));
  const press = (seen: Seen, label: string, as: Person = "staff", entries = {}) =>
    during(() => driver().press(seen, label, as, entries));
  return {
    get driver() {
      return driver();
    },
    channel: (shared = false) => driver().channel(shared),
    during,
    only,
    say,
    press,
    /** Expects exactly one reply. */
    ask: (room: Room, text: string, saying: Saying = {}) => only(say(room, text, saying)),
    admin: (room: Room, text: string, saying: Saying = {}) => only(say(room, text, { as: "admin", ...saying })),
    /** The text of the file that `export` sends, if it sends one. */
    async exported(room: Room, as: Person = "staff") {
      const sent = driver().fake.sentFiles.length;
      await say(room, "export", { as });
      await during(() => driver().acceptFiles(as));
      return driver().fake.sentFiles[sent]?.text;
    },
  };
}
