import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { PassThrough, Writable } from "node:stream";
import { parse } from "dotenv";
import { expect, it, onTestFinished } from "vitest";
import { Dialogue } from "../../../../bots/cli/setup/dialogue.ts";
import type { Values } from "../../../../bots/cli/setup/env-text.ts";
import { runSetup } from "../../../../bots/cli/setup/run-setup.ts";
import { emptyStore } from "../../../support/stores.ts";

/* The questions, with a person at the keyboard. Nothing is called, so vendors' own addresses can be chosen here. */

const ID = "11111111-1111-4111-8111-111111111111";

/** Types each answer once its question is on the screen. A trial fails while `works` says no. */
async function typing(answers: string[], { env = "", works = (_: Values): boolean => true, files = {} } = {}) {
  const { folder, drop } = await emptyStore();
  onTestFinished(drop);
  for (const [name, text] of Object.entries({ ...files, ".env": env })) writeFileSync(join(folder, name), text);
  const keyboard = Object.assign(new PassThrough(), { isTTY: true });
  let screen = "";
  const output = new Writable({
    write(chunk, _, done) {
      screen += chunk;
      if (String(chunk).endsWith(": ")) {
        const answer = answers.shift();
        setImmediate(() => (answer === undefined ? keyboard.end() : keyboard.write(`${answer}\r`)));
      }
      done();
    },
  });
  const dialogue = new Dialogue(keyboard, output);
  const trial = async (name: string, values: Values) => ({ name, ok: works(values), detail: "" });
  const report = await runSetup({ dialogue, trial, folder, saved: parse(env), environment: {} }).finally(() =>
    dialogue.close(),
  );
  expect(answers).toEqual([]);
  const read = (name: string) => readFileSync(join(folder, name), "utf8");
  return { report, screen, read, saved: parse(read(".env")) };
}

it("asks again after a failure, offers the last answers, and shows no secret even by the up arrow", async () => {
  const first = ["9", "2", "sk-wrong", "gpt"];
  const { saved, screen } = await typing([...first, "", "sk-right", "\x1b[A", "", "skip"], {
    works: ({ OPENAI_API_KEY }) => OPENAI_API_KEY === "sk-right",
  });
  expect(saved).toEqual({ OPENAI_API_KEY: "sk-right", PINCITE_CHAT_MODEL: "gpt" });
  expect(screen).toContain("Give a number from 1 to 4");
  expect(screen).toContain("[gpt]");
  expect(screen).not.toContain("sk-");
});

it("saves the proxy that made a failed trial work", async () => {
  const proxy = "http://ann:hunter2@proxy.example:3128";
  const { saved, screen } = await typing(["openai", "sk-1", "gpt", "proxy", proxy, ".corp.example", "", "skip"], {
    works: ({ HTTPS_PROXY }) => HTTPS_PROXY === proxy,
  });
  expect(saved).toMatchObject({ HTTPS_PROXY: proxy, NO_PROXY: ".corp.example", OPENAI_API_KEY: "sk-1" });
  expect(screen).not.toContain("hunter2");
});

it("saves answers that fail only when told to, and then reports the failure", async () => {
  const [skipped, kept] = await Promise.all([
    typing(["openai", "sk-1", "gpt", "skip", "skip"], { works: () => false }),
    typing(["openai", "sk-1", "gpt", "keep", "", "skip"], { works: () => false }),
  ]);
  expect([skipped.saved, skipped.report.ok]).toEqual([{}, true]);
  expect([kept.saved.PINCITE_CHAT_MODEL, kept.report.ok]).toEqual(["gpt", false]);
});

it("does not offer one server's key to another", async () => {
  const { saved } = await typing(["local", "http://models.example:8000", "", "", "yes", "", "skip"], {
    env: "OPENAI_API_KEY=sk-for-openai\nPINCITE_CHAT_MODEL=m\n",
  });
  expect(saved).toEqual({
    OPENAI_API_KEY: "",
    OPENAI_BASE_URL: "http://models.example:8000/v1",
    PINCITE_CHAT_MODEL: "m",
  });
});

it("mends an invalid setting first, and tries what it is told to keep", async () => {
  const { saved, report } = await typing(["eighty", "80", "y", "", ""], {
    env: "PORT=http\nPINCITE_CHAT_MODEL=m\nSLACK_BOT_TOKEN=xoxb-1\n",
  });
  expect(saved.PORT).toBe("80");
  expect(report.checks.map(({ name }) => name)).toEqual(["chat model", "Slack"]);
});

it("moves Slack from its socket to HTTP, and keeps an edited manifest", async () => {
  const url = "https://pincite.example";
  const answers = ["skip", "slack", `${url}/pincite`, url, "http", "no", "xapp-1", "", "signing", "yes"];
  const { saved, screen, read } = await typing(answers, {
    env: "SLACK_BOT_TOKEN=xoxb-1\nSLACK_APP_TOKEN=xapp-1\n",
    files: { "slack-manifest.json": "edited" },
  });
  expect(saved).toMatchObject({ SLACK_BOT_TOKEN: "xoxb-1", SLACK_APP_TOKEN: "", SLACK_SIGNING_SECRET: "signing" });
  expect(screen).toMatch(/without a path.*starts with "xoxb-"/s);
  expect(read("slack-manifest.json")).toBe("edited");
});

it("writes Slack's manifest for an admin who has no token yet", async () => {
  const { saved, read } = await typing(["skip", "slack", "", ""]);
  expect(saved).toEqual({});
  expect(JSON.parse(read("slack-manifest.json")).settings.socket_mode_enabled).toBe(true);
});

it.for([
  { way: ["certificate", "bot.pem"], set: { TEAMS_CERTIFICATE_FILE: resolve("bot.pem") } },
  { way: ["identity"], set: { TEAMS_MANAGED_IDENTITY: "on" } },
  { way: ["secret", ID, "new~secret"], set: { TEAMS_APP_PASSWORD: "new~secret" } },
])("leaves Teams one way to sign in: $way.0", async ({ way, set }) => {
  const { saved } = await typing(["skip", "teams", "http://a.example", "https://a.example", ID, ID, ...way, "y", ""], {
    env: "TEAMS_APP_PASSWORD=old\n",
  });
  const ids = { TEAMS_APP_ID: ID, TEAMS_TENANT_ID: ID };
  expect(saved).toEqual({ PINCITE_PUBLIC_URL: "https://a.example", ...ids, TEAMS_APP_PASSWORD: "", ...set });
});
