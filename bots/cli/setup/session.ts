import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type Environment, parseSettings } from "../../../config/settings.ts";
import { messageOf, PinciteError } from "../../../core/errors.ts";
import { type Check, checksText } from "../checks.ts";
import type { Dialogue, Prompt } from "./dialogue.ts";
import { saveValues } from "./env-file.ts";
import type { Values } from "./env-text.ts";

export type Subject = "chat model" | "embedding model" | "Slack" | "Teams";

/** Tries one thing as `doctor` does, with these values in place of the saved ones. */
export type Trial = (subject: Subject, values: Values) => Promise<Check>;

/** Asks for values. It is given what to offer: the saved values, and over them the answers of a try that failed. */
export type Questions = (offered: Environment) => Promise<Values | undefined>;

export type SessionParts = { dialogue: Dialogue; trial: Trial; folder: string; saved: Environment };

/** An address may hold a password too. */
const SECRET = /_(?:KEY|TOKEN|SECRET|PASSWORD)$|^(?:DATABASE_URL|REDIS_URL|HTTPS_PROXY)$/;

/** One run of `setup`: the rules that all of its steps share, and what has been done so far. */
export class Session {
  readonly dialogue: Dialogue;
  /** What .env holds now. */
  readonly saved: Environment;
  /** Every value that was agreed on, whether or not .env held it already. */
  readonly agreed: Values = {};
  readonly changed = new Set<string>();
  readonly files: string[] = [];
  readonly checks: Check[] = [];
  readonly #trial: Trial;
  readonly #folder: string;

  constructor({ dialogue, trial, folder, saved }: SessionParts) {
    this.dialogue = dialogue;
    this.saved = { ...saved };
    this.#trial = trial;
    this.#folder = folder;
  }

  /** Asks for one setting, and holds the answer to the settings' schema. "none" clears an optional one. */
  async ask(name: string, question: string, prompt: Prompt & { optional?: boolean } = {}): Promise<string> {
    const { optional, faultIn } = prompt;
    const isNone = (answer: string): boolean => optional === true && answer.toLowerCase() === "none";
    const fallback = prompt.fallback || (optional ? "" : undefined);
    const way = optional ? (fallback ? ', or "none"' : ", or Enter for none") : "";
    const answer = await this.dialogue.ask(question + way, {
      fallback,
      secret: SECRET.test(name),
      faultIn: (given) => (isNone(given) ? undefined : (settingFault(name, given) ?? faultIn?.(given))),
    });
    return isNone(answer) ? "" : answer;
  }

  /** Asks, tries the answers, and saves them. Tells whether they are now in .env. */
  async settle(subject: Subject, questions: Questions): Promise<boolean> {
    const { dialogue } = this;
    let values = await questions(this.saved);
    let proxy: Values = {};
    while (values) {
      const check = await this.check(subject, { ...values, ...proxy });
      if (!check.ok && !dialogue.isPerson) {
        throw new PinciteError("bad_setting", `The answers for the ${subject} step do not work, and were not saved.`);
      }
      const next = check.ok ? "keep" : await dialogue.choose("What now?", AFTER_FAILURE, "again");
      if (next === "skip") return false;
      if (next === "keep") {
        const isSaved = await this.save({ ...values, ...proxy });
        if (isSaved) this.checks.push(check);
        return isSaved;
      }
      if (next === "proxy") proxy = await this.#askProxy({ ...this.saved, ...proxy });
      else values = await questions({ ...this.saved, ...values });
    }
    return false;
  }

  async check(subject: Subject, values: Values): Promise<Check> {
    this.dialogue.say(`Trying ${subject.includes(" ") ? "the " : ""}${subject}…`);
    const check = await this.#trial(subject, { ...this.agreed, ...values });
    this.dialogue.say(checksText([check]));
    return check;
  }

  /** The values were tried together, so they are saved together or not at all. */
  async save(values: Values): Promise<boolean> {
    const changes = Object.entries(values).filter(([name, value]) => value !== (this.saved[name] ?? ""));
    const replaced = changes.filter(([name]) => this.saved[name]?.trim());
    if (replaced.length > 0) {
      this.dialogue.say("This changes what .env has:");
      for (const [name, value] of replaced) this.dialogue.say(`  ${name}: ${change(name, this.saved[name], value)}`);
      if (!(await this.dialogue.confirm("Change it?"))) {
        this.dialogue.say("Nothing of this step was saved.");
        return false;
      }
    }
    Object.assign(this.agreed, values);
    if (changes.length === 0) return true;
    await saveValues(join(this.#folder, ".env"), Object.fromEntries(changes));
    Object.assign(this.saved, values);
    for (const [name] of changes) this.changed.add(name);
    this.dialogue.say(`Saved ${changes.map(([name]) => name).join(", ")}.`);
    return true;
  }

  /** A file of the same name may have been edited, so it too is not replaced unasked. */
  async writeFile(name: string, content: Uint8Array): Promise<void> {
    const path = join(this.#folder, name);
    const existing = await readFile(path).catch(() => undefined);
    if (existing && !existing.equals(content) && !(await this.dialogue.confirm(`${name} exists. Replace it?`))) return;
    await writeFile(path, content).catch((error) => {
      throw new PinciteError("usage", `Cannot write ${name}: ${messageOf(error)}.`);
    });
    this.files.push(name);
    this.dialogue.say(`Wrote ${path}.`);
  }

  async #askProxy(offered: Environment): Promise<Values> {
    const address = await this.ask("HTTPS_PROXY", "The proxy, as http://user:password@host:port", {
      fallback: offered.HTTPS_PROXY,
      optional: true,
    });
    const direct = await this.ask("NO_PROXY", "Hosts to reach without it, with commas between", {
      fallback: offered.NO_PROXY,
      optional: true,
    });
    return { HTTPS_PROXY: address, NO_PROXY: direct };
  }
}

const AFTER_FAILURE = {
  again: "Correct the answers, or try the same ones again",
  proxy: "Name the company's proxy, and try again",
  keep: "Save them all the same",
  skip: "Leave this step as it was",
};

export function settingFault(name: string, value?: string): string | undefined {
  const parsed = parseSettings({ [name]: value });
  return "fault" in parsed ? parsed.fault : undefined;
}

function change(name: string, before: string | undefined, after: string): string {
  if (SECRET.test(name)) return after ? "replaced" : "cleared";
  return after ? `${before} becomes ${after}` : `${before} is cleared`;
}
