import { join } from "node:path";
import { type Environment, SETTING_NAMES } from "../../../config/settings.ts";
import { PinciteError } from "../../../core/errors.ts";
import type { Check } from "../checks.ts";
import { checkWritable } from "./env-file.ts";
import { setUpModels } from "./model-step.ts";
import { setUpPlatforms } from "./platform-step.ts";
import { Session, type SessionParts, settingFault } from "./session.ts";

export type SetupReport = {
  /** Whether all that was kept works. */
  ok: boolean;
  file: string;
  /** The names of the settings that were written. */
  changed: string[];
  /** The manifests that were written. */
  files: string[];
  checks: Check[];
  /** Settings to which the environment gives another value, so that the one in .env has no effect. */
  outranked: string[];
};

/** Each step is saved as it ends, so that stopping loses only the step in hand. */
export async function runSetup(parts: SessionParts & { environment: Environment }): Promise<SetupReport> {
  const file = join(parts.folder, ".env");
  await checkWritable(file);
  const session = new Session(parts);
  session.dialogue.say(`This tries each answer at once, and saves it in ${file}.`);
  session.dialogue.say("Enter takes what is in [brackets]. Nothing is replaced without a question.");
  await mendFaults(session);
  await setUpModels(session);
  await setUpPlatforms(session);
  const { agreed, changed, files, checks } = session;
  const outranked = Object.keys(agreed).filter((name) => (parts.environment[name] ?? agreed[name]) !== agreed[name]);
  return { ok: checks.every(({ ok }) => ok), file, changed: [...changed], files, checks, outranked };
}

/** Nothing can be tried while a setting is invalid. */
async function mendFaults(session: Session): Promise<void> {
  for (const name of SETTING_NAMES) {
    const fault = settingFault(name, session.saved[name]);
    if (!fault) continue;
    session.dialogue.say(`\nIn .env, ${fault}`);
    const value = await session.ask(name, `A new value for ${name}`, { optional: true });
    if (!(await session.save({ [name]: value }))) throw new PinciteError("bad_setting", fault);
  }
}
