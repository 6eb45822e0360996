import { isIP } from "node:net";
import { Cluster, Redis, type RedisOptions } from "ioredis";
import { hostOf } from "../core/network/address.ts";

export type Connection = Redis | Cluster;

/** A producer fails at once while Redis is down. A worker waits for as long as it takes. */
const USES = { producer: { enableOfflineQueue: false }, worker: { maxRetriesPerRequest: null } };
/** ioredis allows one second, which a TLS handshake and a sign-in across regions can exceed. */
const SLOTS_MS = 5000;

const retryStrategy = (tries: number): number => Math.min(tries * 100, 1000);

/** Connections to the Redis at a URL, which is asked whether it is one server or a cluster. */
export class RedisConnections {
  /** The producer's connection, once Redis has first answered. It never rejects: an outage is waited out. */
  readonly found: Promise<Connection>;
  readonly #url: string;
  readonly #onError: (error: unknown) => void;
  readonly #first: Redis;
  readonly #opened: Connection[] = [];
  #clustered = false;
  #closed = false;

  constructor(url: string, onError: (error: unknown) => void) {
    this.#url = url;
    this.#onError = onError;
    this.#first = this.#toServer("producer");
    this.found = new Promise((resolve) => {
      const ask = async (): Promise<void> => {
        const clustered = await isCluster(this.#first).catch(onError);
        if (clustered === undefined || this.#closed) return;
        this.#first.off("ready", ask);
        this.#clustered = clustered;
        if (clustered) this.#first.disconnect();
        resolve(clustered ? this.#toCluster("producer") : this.#first);
      };
      this.#first.on("ready", ask);
    });
  }

  /** To be called once `found` has resolved. */
  forWorker(): Connection {
    return this.#clustered ? this.#toCluster("worker") : this.#toServer("worker");
  }

  close(): void {
    this.#closed = true;
    for (const connection of this.#opened) if (connection.status !== "end") connection.disconnect();
  }

  #toServer(use: keyof typeof USES): Redis {
    const server = new Redis(this.#url, { ...USES[use], ...tlsOf(new URL(this.#url)), retryStrategy });
    this.#opened.push(server.on("error", this.#onError));
    return server;
  }

  #toCluster(use: keyof typeof USES): Cluster {
    const { host, port, username, password, family, tls } = this.#first.options;
    const cluster = new Cluster([{ host, port }], {
      enableOfflineQueue: use === "worker",
      clusterRetryStrategy: retryStrategy,
      slotsRefreshTimeout: SLOTS_MS,
      redisOptions: { username, password, family, tls, ...(use === "worker" && USES.worker) },
    });
    // The cluster's own error says only that no node answered, and the node's says why.
    cluster
      .on("node error", this.#onError)
      .on("error", (error: Error & { lastNodeError?: Error }) => this.#onError(error.lastNodeError ?? error));
    this.#opened.push(cluster);
    return cluster;
  }
}

/** The servers that take writes. */
export function mastersOf(connection: Connection): Redis[] {
  return connection instanceof Cluster ? connection.nodes("master") : [connection];
}

/**
 * Node sends no server name unless it is told to. A cluster names its nodes by IP address, while their certificates
 * carry the name in the URL, so that name goes to every node.
 */
function tlsOf(url: URL): Pick<RedisOptions, "tls"> {
  return url.protocol === "rediss:" && !isIP(hostOf(url)) ? { tls: { servername: url.hostname } } : {};
}

/** A cluster of one node is used as one server, since the address that it gives for itself may be out of reach. */
async function isCluster(server: Redis): Promise<boolean> {
  try {
    const ranges = await server.cluster("SLOTS");
    const nodes = ranges.flatMap(([_start, _end, ...each]) => each.map(([host, port]) => `${host}:${port}`));
    return new Set(nodes).size !== 1;
  } catch (error) {
    // One server refuses the command. Any other failure is the connection's, and the next one asks again.
    if ((error as Error).name === "ReplyError") return false;
    throw error;
  }
}
