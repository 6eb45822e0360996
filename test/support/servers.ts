import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import pg from "pg";
import { freePort } from "./free-port.ts";

/** Real servers of a test's own, on loopback, that it may stop and start. */
export type Server = { url: string; start(): Promise<void>; stop(): Promise<void>; wipe(): void };

type Recipe = {
  url: string;
  folder: string;
  command: string[];
  ready(): Promise<unknown>;
  stopSignal: NodeJS.Signals;
  user?: { uid: number; gid: number };
};

export async function startRedis(...more: string[]) {
  const [port, folder] = [await freePort(), newFolder()];
  const options = ["--bind", "127.0.0.1", "--port", `${port}`, "--dir", folder, "--appendonly", "yes", "--save", ""];
  const command = ["redis-server", ...options, ...more];
  return started({
    url: `redis://127.0.0.1:${port}`,
    folder,
    command,
    ready: () => accepts(port),
    stopSignal: "SIGTERM",
  });
}

/** `files` are written into the server's folder, where it finds server.crt, server.key and its .conf files. */
export async function startPostgres(files: Record<string, string | Buffer> = {}) {
  const [port, folder] = [await freePort(), newFolder()];
  // PostgreSQL refuses to run as root.
  const idOf = (flag: string) => Number(execFileSync("id", [flag, "postgres"]));
  const user = process.getuid?.() === 0 ? { uid: idOf("-u"), gid: idOf("-g") } : undefined;
  if (user) chownSync(folder, user.uid, user.gid);
  const setup = ["-D", folder, "-U", "pincite", "-A", "trust", "-E", "UTF8", "--locale=C.UTF-8", "--no-sync"];
  execFileSync(postgresProgram("initdb"), setup, { ...user, cwd: folder, stdio: "ignore" });
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), content, { mode: 0o600 });
    if (user) chownSync(join(folder, name), user.uid, user.gid);
  }
  const url = `postgres://pincite@127.0.0.1:${port}/postgres`;
  const command = [
    postgresProgram("postgres"),
    "-D",
    folder,
    "-h",
    "127.0.0.1",
    "-p",
    `${port}`,
    "-k",
    "",
    "-N",
    "200",
  ];
  async function ready() {
    const client = new pg.Client(url);
    await client.connect();
    await client.end();
  }
  return started({ url, folder, command, ready, user, stopSignal: "SIGINT" });
}

/** TEST_QDRANT_COMMAND starts a server of Qdrant's REST API, and takes `--port N --data DIR`. */
export async function startQdrant() {
  const [port, folder] = [await freePort(), newFolder()];
  const command = [...(process.env.TEST_QDRANT_COMMAND ?? "").split(" "), "--port", `${port}`, "--data", folder];
  return started({
    url: `http://127.0.0.1:${port}`,
    folder,
    command,
    ready: () => accepts(port),
    stopSignal: "SIGKILL",
  });
}

async function started({
  url,
  folder,
  command: [program = "", ...args],
  ready,
  stopSignal,
  user,
}: Recipe): Promise<Server> {
  let child: ChildProcess | undefined;
  const running = () => child?.exitCode === null && child.signalCode === null;
  const server = {
    url,
    async start() {
      child = spawn(program, args, { ...user, cwd: folder, stdio: "ignore" });
      await once(child, "spawn");
      for (
        let tries = 600;
        !(await ready().then(
          () => true,
          () => false,
        ));
        tries--
      ) {
        if (tries === 0 || !running()) throw new Error(`${program} did not start`);
        await pause(100);
      }
    },
    async stop() {
      if (!child || !running()) return;
      child.kill(stopSignal);
      await once(child, "exit");
    },
    wipe() {
      for (const entry of readdirSync(folder)) rmSync(join(folder, entry), { recursive: true });
    },
  };
  await server.start();
  return server;
}

function newFolder() {
  return mkdtempSync(join(tmpdir(), "pincite-server-"));
}

async function accepts(port: number) {
  const socket = connect(port, "127.0.0.1");
  await once(socket, "connect").finally(() => socket.destroy());
}

/** Debian keeps the server's programs off the PATH. */
export function postgresProgram(name: string) {
  const root = "/usr/lib/postgresql";
  const [newest] = existsSync(root) ? readdirSync(root).sort((a, b) => Number(b) - Number(a)) : [];
  return newest ? join(root, newest, "bin", name) : name;
}
