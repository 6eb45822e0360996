import { spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { packageFile } from "../../config/package.ts";
import { type Environment, SETTING_NAMES } from "../../config/settings.ts";

const MAIN = process.env.TEST_PINCITE ?? packageFile("dist", "main.js");

/** The built command as a real process, with no settings but `env`. */
export function launch(args: string[], env: Environment, cwd = tmpdir(), input = "") {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !SETTING_NAMES.includes(name) && !/_proxy$|^AZURE_|^PGSSL/i.test(name),
  );
  const child = spawn(process.execPath, [MAIN, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
    stdio: ["pipe", "pipe", "pipe"],
  });
  child.stdin.on("error", () => {}).end(input);
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      output[stream] += text;
    });
  }
  const ended = once(child, "close").then(([code]) => ({ code: code as number | null, ...output }));
  return { child, output, ended };
}

export function pincite(args: string[], env: Environment, cwd?: string) {
  return launch(args, env, cwd).ended;
}

export async function pinciteJson(args: string[], env: Environment) {
  const { code, stdout, stderr } = await pincite([...args, "--json"], env);
  if (code !== 0) throw new Error(`pincite ${args[0]} exited ${code}: ${stderr}`);
  return JSON.parse(stdout);
}

/** `serve`, `worker` or `demo`, once it has said that it is running. */
export async function running(args: string[], env: Environment, cwd?: string) {
  const { child, output, ended } = launch(args, env, cwd);
  await new Promise<void>((resolve, reject) => {
    child.stdout.on("data", () => /Sign in|taking jobs/.test(output.stdout) && resolve());
    ended.then(({ stderr }) => reject(new Error(`pincite ${args[0]} ended: ${stderr}`)));
  });
  const end = (signal: NodeJS.Signals) => {
    child.kill(signal);
    return ended;
  };
  const url = /serving at (\S+)\. /.exec(output.stdout)?.[1] ?? "";
  return { pid: child.pid ?? 0, url, output, stop: () => end("SIGTERM"), kill: () => end("SIGKILL") };
}
