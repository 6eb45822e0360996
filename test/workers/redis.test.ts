import { execFile } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type AddressInfo, connect } from "node:net";
import { join } from "node:path";
import { createSecureContext, createServer } from "node:tls";
import { promisify } from "node:util";
import { Redis } from "ioredis";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { startSlack } from "../fakes/slack.ts";
import { privateAuthority } from "../support/certificates.ts";
import { freePort } from "../support/free-port.ts";
import { pincite, running } from "../support/processes.ts";
import { startRedis } from "../support/servers.ts";
import { emptyStore, REDIS_URL } from "../support/stores.ts";

async function ownRedis(...options: string[]) {
  const server = await startRedis(...options);
  onTestFinished(() => server.stop().then(server.wipe));
  return server;
}

async function settings(more: Record<string, string>) {
  const { folder, drop } = await emptyStore();
  onTestFinished(drop);
  return { PINCITE_DATA: folder, ...more };
}

async function queueLine(env: Record<string, string>) {
  const { checks } = JSON.parse((await pincite(["doctor", "--json"], env)).stdout);
  const { ok, detail } = checks.find(({ name }) => name === "Queue");
  return `${ok ? "ok" : "FIX"} ${detail}`;
}

/** Three masters as a cloud runs them: a password, and TLS with a certificate for a name while nodes go by address. */
async function secureCluster() {
  const authority = privateAuthority();
  const { certFile, keyFile } = authority.issue("redis", "DNS:localhost");
  const tls = ["--tls-cert-file", certFile, "--tls-key-file", keyFile, "--tls-ca-cert-file", authority.file];
  tls.push("--tls-cluster", "yes", "--tls-auth-clients", "no");
  const nodes = [];
  for (const _ of [1, 2, 3]) {
    const [port, bus] = [await freePort(), await freePort()];
    const own = ["--tls-port", `${port}`, "--cluster-port", `${bus}`, "--cluster-enabled", "yes"];
    nodes.push({ port, server: await ownRedis(...tls, ...own, "--requirepass", "p@ss") });
  }
  const cli = (...args: string[]) =>
    promisify(execFile)("redis-cli", ["--tls", "--cacert", authority.file, "-a", "p@ss", ...args]);
  await cli("--cluster", "create", ...nodes.map(({ port }) => `127.0.0.1:${port}`), "--cluster-yes");
  await vi.waitFor(
    async () => {
      for (const { port } of nodes)
        expect((await cli("-p", `${port}`, "cluster", "info")).stdout).toContain("state:ok");
    },
    { timeout: 60_000, interval: 200 },
  );
  const env = { REDIS_URL: `rediss://:p%40ss@localhost:${nodes[0].port}`, NODE_EXTRA_CA_CERTS: authority.file };
  return { nodes, cli, env };
}

describe.skipIf(!REDIS_URL)("Redis", () => {
  it("finds a cluster by itself, though it was down at the start, and outlives an outage", async () => {
    const [{ nodes, cli, env: redis }, slack] = await Promise.all([secureCluster(), startSlack()]);
    onTestFinished(() => slack.close());
    const env = await settings({ ...redis, ...slack.env, PORT: "0" });
    expect(await queueLine(env)).toBe("ok BullMQ on a Redis Cluster of 3 shards");
    for (const { port } of nodes) expect((await cli("-p", `${port}`, "keys", "*")).stdout.trim()).toBe("");

    const all = (step: "stop" | "start") => Promise.all(nodes.map(({ server }) => server[step]()));
    await all("stop");
    const bot = await running(["serve"], env);
    onTestFinished(async () => void (await bot.kill()));
    slack.botUrl = bot.url;
    for (const outage of [1, 2]) {
      if (outage > 1) await all("stop");
      const { thread } = await slack.say("help");
      await all("start");
      expect(await slack.replies(thread, 1, 60_000)).toHaveLength(1);
    }
    const readiness = async () => (await fetch(`${bot.url}/readyz`)).status;
    expect(await readiness()).toBe(200);
    await cli("-p", `${nodes[2].port}`, "config", "set", "maxmemory-policy", "volatile-lru");
    expect(await readiness()).toBe(503);

    // One node stays, so that the cluster still answers while the library's shard is down.
    const keys = await Promise.all(nodes.map(async ({ port }) => (await cli("-p", `${port}`, "keys", "*")).stdout));
    await nodes[keys.findIndex((each) => each.trim())].server.stop();
    expect(await bot.stop()).toMatchObject({ code: 0 });
  });

  it("sends the server's name over TLS", async () => {
    const authority = privateAuthority();
    const context = createSecureContext(authority.issue("redis", "DNS:localhost"));
    // It has no certificate for a client that names no server, as a shared front has none.
    const front = createServer({ SNICallback: (_name, done) => done(null, context) }, (outer) => {
      const inner = connect(Number(new URL(REDIS_URL).port), new URL(REDIS_URL).hostname);
      for (const end of [outer, inner]) end.on("error", () => {});
      outer.pipe(inner).pipe(outer);
    });
    await once(front.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void front.close());
    const url = `rediss://localhost:${(front.address() as AddressInfo).port}`;
    const env = await settings({ REDIS_URL: url });
    expect(await queueLine({ ...env, NODE_EXTRA_CA_CERTS: authority.file })).toBe("ok BullMQ on Redis");

    writeFileSync(join(env.PINCITE_DATA, ".env"), `NODE_EXTRA_CA_CERTS=${authority.file}\n`);
    const { stdout } = await pincite(["doctor"], { ...env, NODE_EXTRA_CA_CERTS: undefined }, env.PINCITE_DATA);
    expect(stdout).toMatch(/FIX +Queue .*certificate.*FIX +Certificates .*no effect in \.env/s);
  });

  it("fails doctor where it answers but would run no job", async () => {
    const { url } = await ownRedis();
    const admin = new Redis(url);
    onTestFinished(() => admin.disconnect());
    const env = await settings({ REDIS_URL: url });
    await admin.acl("SETUSER", "default", "-@scripting");
    expect(await queueLine(env)).toMatch(/^FIX Redis answers, but runs no job: NOPERM/);
    await admin.acl("SETUSER", "default", "+@all");
    await admin.replicaof("127.0.0.1", await freePort());
    expect(await queueLine(env)).toMatch(/^FIX Redis answers, but runs no job: .*READONLY/);
  });
});
