import type { Cli, Json } from "../command.ts";
import { readEnvFile } from "../environment.ts";
import type { SetupReport } from "../setup/run-setup.ts";
import { printResult } from "../terminal.ts";

export function setupCommands(cli: Cli): void {
  cli
    .command("setup", "ask for a model and for Slack or Teams, try the answers, and write .env")
    .action(async (flags: Json) => {
      const [{ Dialogue }, { runSetup }, { trialOn }] = await Promise.all([
        import("../setup/dialogue.ts"),
        import("../setup/run-setup.ts"),
        import("../setup/trial.ts"),
      ]);
      // A trial copies some of its values into the environment.
      const parts = { environment: { ...process.env }, folder: process.cwd(), saved: await readEnvFile() };
      const dialogue = new Dialogue(process.stdin, process.stderr);
      const report = await runSetup({ ...parts, dialogue, trial: trialOn(cli) }).finally(() => dialogue.close());
      if (!report.ok) cli.fail();
      printResult(flags, report, reportText);
    });
}

function reportText({ file, changed, checks, outranked }: SetupReport): string {
  return [
    "",
    changed.length > 0 ? `The settings are in ${file}.` : "No setting was changed.",
    ...checks.filter(({ ok }) => !ok).map(({ name }) => `${name} does not work yet. "pincite doctor" tries it again.`),
    ...outranked.map((name) => `${name} is also set in this shell, which outranks .env. Unset it there.`),
    "Next, in this folder:",
    "  pincite add FILE   adds a document",
    "  pincite serve      starts the bots and the web page",
  ].join("\n");
}
