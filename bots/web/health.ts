import { Router } from "express";
import type { Registry } from "prom-client";
import type { Log } from "../../core/log.ts";
import { jsonFailures } from "./api/api.ts";
import type { Sessions } from "./sessions.ts";

/** Each throws while its store cannot be used. */
export type Probes = Record<string, () => Promise<unknown>>;

/** The chat platforms. Trouble with one is named, and leaves the server ready for everything else. */
export type Platforms = Record<string, () => boolean | Promise<boolean>>;

export type HealthParts = { probes: Probes; platforms?: Platforms; sessions: Sessions; registry: Registry; log: Log };

/** A store that hangs counts as down before the 5 seconds after which the Docker health check gives up. */
const PROBE_MS = 4000;

/** What a supervisor and a monitor call. A worker serves these alone. */
export function healthRouter({ probes, platforms = {}, sessions, registry, log }: HealthParts): Router {
  // Anyone may call /readyz, so callers share one round of probes, and learn no more than which store is down.
  let round: Promise<[string, boolean][]> | undefined;
  const probeAll = (): Promise<[string, boolean][]> =>
    Promise.all(
      Object.entries({ ...probes, ...asProbes(platforms) }).map(
        async ([name, probe]): Promise<[string, boolean]> => [name, await passes(probe)],
      ),
    ).finally(() => {
      round = undefined;
    });

  return Router()
    .get("/healthz", (_request, response) => response.json({ status: "ok" }))
    .get("/readyz", async (_request, response) => {
      round ??= probeAll();
      const results = await round;
      const down = results.filter(([, passed]) => !passed).map(([name]) => name);
      const ready = down.every((name) => name in platforms);
      const status = down.length === 0 ? "ok" : ready ? "degraded" : "unavailable";
      response.status(ready ? 200 : 503).json({ status, checks: Object.fromEntries(results) });
    })
    .get("/metrics", async (request, response) => {
      await sessions.caller(request);
      response.type(registry.contentType).send(await registry.metrics());
    })
    .use(jsonFailures({ log }));
}

function asProbes(platforms: Platforms): Probes {
  const probe = (isWell: Platforms[string]) => async (): Promise<void> => {
    if (!(await isWell())) throw new Error("out of reach");
  };
  return Object.fromEntries(Object.entries(platforms).map(([name, isWell]) => [name, probe(isWell)]));
}

function passes(probe: () => Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PROBE_MS, false);
    probe()
      .then(
        () => resolve(true),
        () => resolve(false),
      )
      .finally(() => clearTimeout(timer));
  });
}
