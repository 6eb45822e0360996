import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command } from "commander";
import { afterAll, beforeAll, expect, it } from "vitest";
import { COMMAND_GROUPS } from "../../../bots/cli/command-files.ts";
import { pincite } from "../../support/processes.ts";
import { emptyStore } from "../../support/stores.ts";

const { folder, drop } = await emptyStore();
afterAll(drop);
beforeAll(async () => {
  // Services are set up, so that a command which loads whatever is set up would be caught. Nothing calls them.
  writeFileSync(join(folder, ".env"), "SLACK_BOT_TOKEN=xoxb-unused\nPINCITE_LOG_LEVEL=warn\n");
  expect((await pincite(["add", resolve("sample/sample-regulation.pdf"), "--name", "Sample"], {}, folder)).code).toBe(
    0,
  );
});

/**
 * The packages and source files that a command loads. V8's coverage names each script, and a bundle names its sources.
 */
async function loadedBy(...args: string[]): Promise<string[]> {
  const coverage = mkdtempSync(join(folder, "coverage-"));
  expect(await pincite(args, { NODE_V8_COVERAGE: coverage }, folder)).toMatchObject({ code: 0, stderr: "" });
  const scripts = readdirSync(coverage)
    .flatMap((file) => JSON.parse(readFileSync(join(coverage, file), "utf8")).result)
    .flatMap(({ url }) => (url.startsWith("file:") ? fileURLToPath(url).replaceAll("\\", "/") : []));
  const sourcesIn = (script: string) => readFileSync(script, "utf8").match(/(?<=^\/\/ )\S+\.(?:ts|m?js|json)$/gm) ?? [];
  const files = scripts.flatMap((script) => (/\/dist\/(command\/|main\.js)/.test(script) ? sourcesIn(script) : script));
  return [...new Set(files.map((file) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? file))].sort();
}

const isSource = (name: string) => /\.\w+$/.test(name) && name.includes("/");

it.for([["show", "Sample Article 6(1)"], ["refs", "Sample Article 6"], ["list"]])(
  "loads only the library for %s",
  async (args) => {
    const loaded = await loadedBy(...args);
    expect(loaded).toEqual(expect.arrayContaining(["core/library/library.ts", "kysely", "libsql"]));
    // The reader's document.ts has only types and constants, among them the version that `list` compares with.
    const wholeProgram =
      /^(core\/(reading(?!\/document\.ts)|search|models|answering|intake)|bots\/(web|slack|teams)|workers)\/|^app\/application/;
    expect(loaded.filter((name) => isSource(name) && wholeProgram.test(name))).toEqual([]);
    const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
    const needed = ["commander", "diff", "dotenv", "kysely", "libsql", "lru-cache", "zod"];
    expect(loaded.filter((name) => name in dependencies && !needed.includes(name))).toEqual([]);
    expect(loaded.filter((name) => name.startsWith("bots/cli/commands/"))).toHaveLength(1);
  },
);

it("loads search for a question, but no reader, server or SDK", async () => {
  const loaded = await loadedBy("ask", "How quickly must a serious incident be reported?");
  expect(loaded).toContain("core/search/find.ts");
  expect(loaded.filter((name) => /pdf|tesseract|^express|^openai|^@slack|^botbuilder|^bullmq/.test(name))).toEqual([]);
});

it("lists each command under the file that declares it", async () => {
  const files = Object.values(COMMAND_GROUPS).flat();
  expect(files.length).toBeGreaterThan(10);
  for (const { names, load } of files) {
    const program = new Command();
    (await load())({ command: (usage) => program.command(usage) });
    expect(program.commands.flatMap((command) => [command.name(), ...command.aliases()])).toEqual(names);
  }
});
