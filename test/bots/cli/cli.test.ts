import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { inventedRegulation } from "../../documents/invented-regulation.ts";
import { lawAsPdf } from "../../documents/layouts.ts";
import { freePort } from "../../support/free-port.ts";
import { harbourLaw, SPILL_QUESTION } from "../../support/harbour-law.ts";
import { pincite, pinciteJson, running } from "../../support/processes.ts";
import { emptyStore } from "../../support/stores.ts";
import { dronesAct, ferriesAct } from "../chat/laws.ts";

async function terminal() {
  const { folder, drop } = await emptyStore();
  onTestFinished(drop);
  const env = { PINCITE_DATA: join(folder, "data"), PORT: "0" };
  return {
    folder,
    env,
    run: (...args: string[]) => pincite(args, env, folder),
    json: (...args: string[]) => pinciteJson(args, env),
    file(name: string, content: string | Uint8Array) {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
  };
}

it("adds, asks and looks things up while serve runs on the same data", async () => {
  const { env, run, json, file } = await terminal();
  const server = await running(["serve"], env);
  onTestFinished(server.kill);
  expect(await run("add", file("a.txt", harbourLaw()), "--name", "Harbour", "--from", "1 March 2020")).toEqual({
    code: 0,
    stdout: "Harbour: 4 articles\n  Followed the numbering of 4 articles.\n",
    stderr: "",
  });
  await json("add", file("b.txt", harbourLaw({ hours: 24 })), "--name", "Harbour", "--from", "2024-01-01");
  const [asked, then, shown, tree, found, changes, references, token] = await Promise.all([
    run("ask", SPILL_QUESTION),
    json("ask", SPILL_QUESTION, "--as-of", "2021-01-01", "--max-sources", "1"),
    json("show", "harbour art 2(2)(a)"),
    json("export", "harbour"),
    json("search", "lifebuoy", "--limit", "1"),
    run("diff", "Harbour"),
    json("refs", "/harbour/art3"),
    run("token"),
  ]);
  expect(asked.stdout).toMatch(/24 hours.*\[1\] Harbour Article 2\(1\).*http:\/\/127\.0\.0\.1/s);
  expect(then).toMatchObject({
    status: "answered",
    sources: [{ path: "/harbour/art2/1", version: { from: "2020-03-01", to: "2024-01-01" } }],
  });
  expect(shown).toMatchObject({
    path: "/harbour/art2/2/a",
    cite: "Harbour Article 2(2)(a)",
    text: "the place of the spill;",
    children: [],
  });
  expect(tree).toMatchObject({ name: "Harbour", language: "en", warnings: [] });
  expect(found.hits).toMatchObject([{ path: "/harbour/art4" }]);
  expect(changes.stdout).toContain("[-72-]{+24+}");
  expect(references.cites).toMatchObject([{ path: "/harbour/art2" }]);

  const request = {
    method: "POST",
    headers: { authorization: `Bearer ${token.stdout.trim()}` },
    body: JSON.stringify({ question: SPILL_QUESTION }),
  };
  expect((await (await fetch(`${server.url}/api/v1/ask`, request)).json()).text).toContain("24 hours");
  expect((await run("serve", "--json", "--bad")).code).toBe(2);
  expect((await pincite(["serve"], { ...env, PORT: new URL(server.url).port })).stderr).toContain(
    "another program is using it",
  );
  expect((await server.stop()).code).toBe(0);
});

it("gives each bad file one line, and adds the good ones around them", async () => {
  const { run, json, file } = await terminal();
  const locked = await lawAsPdf(inventedRegulation(1), "official-journal", { password: "secret" });
  const bad = [
    file("empty.pdf", ""),
    file("torn.pdf", "%PDF-1.7\n1 0 obj"),
    file("locked.pdf", locked),
    file("picture.pdf", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex")),
    "absent.pdf",
  ];
  const { code, stdout, stderr } = await run(
    "add",
    file("a.txt", harbourLaw()),
    ...bad,
    resolve("sample/sample-regulation.pdf"),
  );
  expect([code, stdout.trim().split("\n").at(-1)]).toEqual([1, "2 added, 0 unchanged, 5 failed."]);
  const lines = [
    /empty\.pdf.*empty/,
    /torn\.pdf.*(damaged|corrupt)/,
    /locked\.pdf.*password/,
    /picture\.pdf/,
    /no file absent\.pdf/,
  ];
  expect(stderr.trim().split("\n")).toEqual(lines.map((line) => expect.stringMatching(line)));
  expect((await json("list")).instruments).toHaveLength(2);
});

it("exits 2 on wrong usage, 1 on a failure and 0 on not found, with one line for an error", async () => {
  const { env, run } = await terminal();
  const cases = [
    [2, "unknown command", run("fly")],
    [2, "whole number", run("search", "x", "--limit", "many")],
    [2, "not a date", run("ask", "x", "--as-of", "someday")],
    [2, "key=value", run("add", "a.pdf", "--tag", "x")],
    [1, "not in the library", run("show", "Nothing art 1")],
    [1, "PORT must be a number", pincite(["list"], { ...env, PORT: "web" })],
    [1, "TEAMS_TENANT_ID", pincite(["serve"], { ...env, TEAMS_APP_ID: "a", TEAMS_APP_PASSWORD: "b" })],
    [1, "DATABASE_URL", pincite(["list"], { ...env, DATABASE_URL: `postgres://127.0.0.1:${await freePort()}/x` })],
  ] as const;
  for (const [code, words, ended] of cases) {
    expect(await ended).toEqual({
      code,
      stdout: "",
      stderr: expect.stringMatching(new RegExp(`^pincite: .*${words}.*\n$`)),
    });
  }
  expect(await run("ask", "How do I configure TLS in nginx?", "--json")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('"status": "not_found"'),
  });
});

it("administers: edit, collections, tokens, glossary, eval, audit, backup and remove", async () => {
  const { folder, run, json, file } = await terminal();
  await json("add", file("a.txt", harbourLaw()), "--name", "Harbour");
  await json("collection", "Board", "--restricted", "--member", "U1");
  const edited = await json(
    "edit",
    "Harbour",
    "--collection",
    "board",
    "--applies",
    "Art. 2(1)=2099-01-01",
    "--tag",
    "owner=ops",
  );
  expect(edited).toMatchObject({ collection: "board", applies: { "art2/1": "2099-01-01" }, tags: { owner: "ops" } });
  await json("glossary", "add", "donut", "lifebuoy");
  const questions = file(
    "q.jsonl",
    JSON.stringify({ question: "Where must a donut hang on the quay?", expect: ["art4"] }),
  );
  const [answer, report, made, passage] = await Promise.all([
    json("ask", SPILL_QUESTION),
    json("eval", questions),
    json("token", "create", "intranet", "--collection", "board"),
    json("passage", "Harbour art 3", "--quote", "five years"),
  ]);
  expect(answer.sources[0].remarks.join()).toContain("does not apply yet");
  expect([report.scores["hit@1"], made.role, passage.selection.quotes[0].exact]).toEqual([1, "ask", "five years"]);

  expect((await json("cite", "Harbour art 3", "--quote", "five years")).selection).toEqual(passage.selection);
  expect((await run("collections")).stdout).toMatch(/board .* 1 document\b/);
  expect((await run("help")).stdout).not.toMatch(/instrument/i);

  await json("backup", join(folder, "all.backup"));
  await json("add", file("b.txt", harbourLaw().replace(/Article 4.*/s, "")), "--name", "Harbour");
  expect(await run("eval", questions, "--baseline", file("base.json", JSON.stringify(report)))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("hit@1 fell from 1 to 0"),
  });
  await json("remove", "Harbour");
  const actions = (await run("audit", "--format", "jsonl")).stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).action);
  expect(actions.sort()).toEqual([
    "add",
    "add",
    "backup",
    "collection",
    "edit",
    "glossary-add",
    "question",
    "remove",
    "token-create",
  ]);

  const elsewhere = { PINCITE_DATA: join(folder, "restored") };
  await pinciteJson(["restore", join(folder, "all.backup")], elsewhere);
  expect((await pinciteJson(["search", "donut"], elsewhere)).hits[0].path).toBe("/harbour/art4");
});

it("says what to fix for each service that is down", async () => {
  const { env } = await terminal();
  const nowhere = `127.0.0.1:${await freePort()}`;
  const down = {
    REDIS_URL: `redis://${nowhere}`,
    QDRANT_URL: `http://${nowhere}`,
    OPENAI_BASE_URL: `http://${nowhere}/v1`,
    PINCITE_CHAT_MODEL: "m",
    SLACK_SIGNING_SECRET: "s",
  };
  const { code, stdout } = await pincite(["doctor"], { ...env, ...down });
  expect(code).toBe(1);
  for (const line of [
    /ok +Database/,
    /FIX +Queue.*REDIS_URL/,
    /FIX +Index.*QDRANT_URL/,
    /FIX +Slack.*SLACK_BOT_TOKEN/,
    /FIX +Chat model/,
  ])
    expect(stdout).toMatch(line);
});

it("reads a .env file as Windows saves it, below the environment", async () => {
  const { folder, file } = await terminal();
  file(".env", Buffer.from("\uFEFFPINCITE_API_TOKEN=from-the-file\r\n", "utf16le"));
  expect((await pincite(["token"], {}, folder)).stdout).toBe("from-the-file\n");
  file(".env", "\uFEFFPINCITE_API_TOKEN=in-utf-8\r\n");
  expect((await pincite(["token"], {}, folder)).stdout).toBe("in-utf-8\n");
  expect((await pincite(["token"], { PINCITE_API_TOKEN: "" }, folder)).stdout).toMatch(/^[\da-f]{64}\n$/);
});

it("runs the demo in a folder of its own, whatever is set", async () => {
  const { folder, env } = await terminal();
  const demo = await running(
    ["demo"],
    { ...env, DATABASE_URL: `postgres://127.0.0.1:${await freePort()}/real` },
    folder,
  );
  onTestFinished(demo.kill);
  expect(demo.output.stdout).toMatch(/48 hours.*Article 6\(1\), p\. 3/s);
  expect((await fetch(/http\S+\/s\/\S+/.exec(demo.output.stdout)?.[0] ?? "")).status).toBe(200);
  expect([existsSync(join(folder, "pincite-demo")), existsSync(env.PINCITE_DATA)]).toEqual([true, false]);
});

it("has every command in the manual", async () => {
  const commands = [...(await pincite(["--help"], {})).stdout.matchAll(/^ {2}([a-z]+)\S* \[options\]/gm)].map(
    ([, name]) => name,
  );
  const manual = readFileSync("docs/reference/commands.md", "utf8");
  expect(commands.length).toBeGreaterThan(20);
  expect(commands.filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
});

it("prints the closest provisions under a label, and says once what a model would add", async () => {
  const { run, json, file } = await terminal();
  await json("add", file("a.md", ferriesAct()), "--name", "Ferries");
  await json("add", file("b.md", dronesAct()), "--name", "Drones");
  const question = "How much is the fee to report an incident?";
  expect((await run("ask", question)).stdout).toMatch(
    /^I am not sure\..*PINCITE_CHAT_MODEL.*may not answer:\n\n- \w+ Article .* · Reporting incidents.*\n {4}“.*shall report/s,
  );
  const again = await json("ask", question);
  expect(again).toMatchObject({ status: "not_found", reason: "no_match", sources: [], notices: [] });
  expect(again.nearest[0]).toMatchObject({ heading: "Reporting incidents" });
});
