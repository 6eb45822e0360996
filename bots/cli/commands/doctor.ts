import { messageOf } from "../../../core/errors.ts";
import { counted } from "../../../core/language/phrases.ts";
import { rereadAdvice } from "../../../core/library/reread-advice.ts";
import { checkModels } from "../../../core/models/open-models.ts";
import type { Application, Probe } from "../application.ts";
import type { Cli, Json } from "../command.ts";
import { columns, printResult } from "../terminal.ts";

type Check = { name: string; ok: boolean; detail: string };

export function doctorCommands(cli: Cli): void {
  cli.command("doctor", "try each service that is set up, and say what to fix").action(async (flags: Json) => {
    const checks = await cli
      .open()
      .then(checkAll, (error): Check[] => [
        { name: "Start", ok: false, detail: `${messageOf(error)} The other checks need this one.` },
      ]);
    const ok = checks.every((check) => check.ok);
    if (!ok) cli.fail();
    printResult(flags, { ok, checks }, () =>
      columns(checks.map((check) => [check.ok ? "ok" : "FIX", check.name, check.detail])),
    );
  });
}

async function checkAll(app: Application): Promise<Check[]> {
  const trials = [
    { name: "Database", run: () => describeLibrary(app) },
    { name: "Readings", run: () => describeReadings(app) },
    ...app.trials(),
    { name: "Links", run: () => checkLinks(app) },
  ];
  const [tried, models] = await Promise.all([Promise.all(trials.map(attempt)), checkModels(app.models)]);
  return [
    ...tried,
    ...models.map((check) => ({ ...check, name: check.name.replace(/^./, (first) => first.toUpperCase()) })),
  ];
}

function attempt({ name, run }: Probe): Promise<Check> {
  return run().then(
    (detail) => ({ name, ok: true, detail }),
    (error) => ({ name, ok: false, detail: messageOf(error) }),
  );
}

async function describeLibrary({ library, jobs, settings }: Application): Promise<string> {
  const { instruments } = await library.catalog();
  const failed = (await jobs.counts())
    .filter(({ state }) => state === "failed")
    .reduce((sum, { count }) => sum + count, 0);
  const place = settings.DATABASE_URL ? "PostgreSQL" : `embedded, in ${settings.PINCITE_DATA}`;
  return `${place}; ${counted(instruments.length, "instrument")}, ${counted(failed, "failed job")}`;
}

/** Older readings still answer, so they are no fault. */
async function describeReadings({ library }: Application): Promise<string> {
  return rereadAdvice((await library.catalog()).instruments) ?? "all files were read by this release's reader";
}

async function checkLinks({ settings }: Application): Promise<string> {
  return settings.PINCITE_PUBLIC_URL
    ? `chat replies link to ${settings.PINCITE_PUBLIC_URL}`
    : "chat replies link only to official pages. Set PINCITE_PUBLIC_URL to link to the source viewer.";
}
