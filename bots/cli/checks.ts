import { messageOf } from "../../core/errors.ts";
import { counted } from "../../core/language/phrases.ts";
import { rereadAdvice } from "../../core/library/reread-advice.ts";
import { checkModels } from "../../core/models/open-models.ts";
import type { Application, Probe } from "./application.ts";
import { readEnvFile } from "./environment.ts";
import { columns } from "./terminal.ts";
import { printWait } from "./waiting.ts";

/** A `warning` is about something that works but should be changed, and fails nothing. */
export type Check = { name: string; ok: boolean; detail: string; warning?: string };

export function checksText(checks: readonly Check[]): string {
  return columns(
    checks.flatMap(({ ok, name, detail, warning }) => [
      [ok ? "ok" : "FIX", name, detail],
      ...(warning ? [["warn", name, warning]] : []),
    ]),
  );
}

export async function checkAll(app: Application): Promise<Check[]> {
  const trials: Probe[] = [
    { name: "Database", run: () => describeLibrary(app) },
    { name: "Readings", run: () => describeReadings(app) },
    ...app.trials(),
    { name: "Links", run: () => checkLinks(app) },
  ];
  // What fails to load fails again when it is run, and is reported then.
  await Promise.allSettled(trials.map(({ load }) => load?.()));
  const [tried, models] = await Promise.all([Promise.all(trials.map(attempt)), modelChecks(app)]);
  return [...tried, ...(await unreadAuthority()), ...models];
}

export async function modelChecks({ models, settings }: Pick<Application, "models" | "settings">): Promise<Check[]> {
  const checks = await checkModels(models, { sourceTokens: settings.PINCITE_SOURCE_TOKENS, onWait: printWait });
  return checks.map((check) => ({ ...check, name: check.name.replace(/^./, (first) => first.toUpperCase()) }));
}

export function attempt({ name, run }: Probe): Promise<Check> {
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
  return `${place}; ${counted(instruments.length, "document")}, ${counted(failed, "failed job")}`;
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

/** Node reads this variable before any program runs, so in .env it does nothing, and nothing else would say so. */
async function unreadAuthority(): Promise<Check[]> {
  if (process.env.NODE_EXTRA_CA_CERTS || !(await readEnvFile()).NODE_EXTRA_CA_CERTS) return [];
  const detail = "NODE_EXTRA_CA_CERTS has no effect in .env. Set it in the environment that starts Pincite.";
  return [{ name: "Certificates", ok: false, detail }];
}
