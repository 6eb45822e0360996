import { packageFile } from "../../../config/package.ts";
import { type Environment, SETTING_NAMES } from "../../../config/settings.ts";
import { loadLocalFile } from "../../../core/intake/bulk/local-files.ts";
import { newSignInCode, SIGN_IN_MINUTES } from "../../../core/library/access/sign-in.ts";
import { answerJson } from "../../../core/services/answer-json.ts";
import { TERMINAL } from "../../../core/services/inquiries.ts";
import type { Application } from "../application.ts";
import { type Cli, type Json, wholeNumber } from "../command.ts";
import { readSettings } from "../environment.ts";
import { printAside, printLine, printResult } from "../terminal.ts";
import { answerText } from "./ask.ts";

/** npm passes on a Ctrl-C that this process has already had from the terminal, so two this close are one. */
const SAME_SIGNAL_MS = 500;

const DEMO_FOLDER = "pincite-demo";
const DEMO_QUESTION = "How quickly must a serious incident be reported?";

export function serveCommands(cli: Cli): void {
  cli
    .command("serve", "run the bots, the web page, the API and a worker")
    .option("--no-worker", "leave the jobs to separate workers")
    .action(async (flags: Json & { worker: boolean }) => {
      const stopped = stopSignal();
      const app = await cli.open(await logging("info"));
      await app.serve();
      if (flags.worker) await app.work();
      await announce(app, flags);
      await stopped;
    });

  cli
    .command("worker", "run a worker alone; start as many as you need")
    .option("--port <n>", "serve /healthz, /readyz and /metrics there", wholeNumber)
    .action(async (flags: Json & { port?: number }) => {
      const stopped = stopSignal();
      await (await cli.open(await logging("info"))).work(flags.port);
      printResult(flags, { working: true }, () => "The worker is taking jobs.");
      await stopped;
    });

  cli
    .command("demo", `serve an invented regulation from ./${DEMO_FOLDER}, and answer a question about it`)
    .action(async (flags: Json) => {
      const stopped = stopSignal();
      // The sample must never reach a real library, index, chat or model.
      const off = SETTING_NAMES.filter((name) => name !== "HOST" && name !== "PORT").map((name) => [name, ""]);
      const app = await cli.open({ ...Object.fromEntries(off), PINCITE_DATA: DEMO_FOLDER, PINCITE_LOG_LEVEL: "warn" });
      await app.serve();
      const sample = await loadLocalFile(packageFile("sample", "sample-regulation.pdf"), app.intake.maxFileBytes);
      const added = await app.intake.add({
        ...sample,
        actor: TERMINAL,
      });
      const answer = answerJson(
        await app.inquiries.ask({ actor: TERMINAL, text: DEMO_QUESTION, catalog: await app.library.catalog() }),
      );
      await app.work();
      (flags.json ? printAside : printLine)(
        `${added.message}. It is invented, and is not law.\n\n> ${DEMO_QUESTION}\n\n${answerText(answer)}\n`,
      );
      await announce(app, flags);
      await stopped;
    });
}

/** Commands that end at once log nothing unless asked to; those that keep running do. */
async function logging(level: string): Promise<Environment> {
  return { PINCITE_LOG_LEVEL: (await readSettings()).PINCITE_LOG_LEVEL ?? level };
}

export async function signInLink(app: Application): Promise<string> {
  return `${app.url()}/sign-in?code=${await newSignInCode(app.library.db)}`;
}

async function announce(app: Application, flags: Json): Promise<void> {
  printResult(
    flags,
    { url: app.url(), signIn: await signInLink(app) },
    ({ url, signIn }) =>
      `Pincite is serving at ${url}. Stop it with Ctrl-C.\nSign in (once, within ${SIGN_IN_MINUTES} minutes): ${signIn}`,
  );
}

/** The first signal lets running work finish. A second one ends the process. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    let first: number | undefined;
    const onSignal = (): void => {
      if (first && Date.now() - first > SAME_SIGNAL_MS) process.exit(1);
      first ??= Date.now();
      resolve();
    };
    process.on("SIGINT", onSignal).on("SIGTERM", onSignal);
  });
}
