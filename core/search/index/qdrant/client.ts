import { QdrantClient } from "@qdrant/js-client-rest";
import { portOf } from "../../../network/address.ts";

const TIMEOUT_MS = 20_000;

type Operation = (payload: unknown, init?: object) => Promise<unknown>;

export function qdrantClient(address: string, apiKey: string | undefined): QdrantClient {
  const url = new URL(address);
  const client = new QdrantClient({
    url: url.origin,
    // Left to itself, the client puts 6333 on any address without a port, and drops the path.
    port: portOf(url),
    prefix: url.pathname.replace(/\/$/, "") || undefined,
    apiKey,
    timeout: TIMEOUT_MS,
    checkCompatibility: false,
  });
  // The client hands `fetch` a dispatcher of its own, which knows no proxy and which Node 26 refuses. No option turns
  // that off, and later clients need Node 22, so each operation is told to use the process's dispatcher.
  const operations = client.api() as unknown as Record<string, Operation>;
  for (const [name, operation] of Object.entries(operations)) {
    operations[name] = (payload, init) => operation(payload, { ...init, dispatcher: undefined });
  }
  return client;
}
