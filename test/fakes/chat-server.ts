import { EventEmitter, once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";

/**
 * A status is answered in place of doing the work, and so is `error`, as the platform words a refusal. "hang" never
 * answers. With "done-then-" the work is done first, which the caller cannot know. "pass" is no fault.
 */
export type Fault =
  number | "pass" | "hang" | "done-then-hang" | "done-then-500" | { error: string; status?: number; message?: string };

export type Call = { method: string; body: Record<string, unknown>; headers: IncomingMessage["headers"] };

export type Answer = { status?: number; headers?: Record<string, string>; body?: object | string | Uint8Array };

/** A request that the real service would refuse. */
export class Refusal extends Error {
  readonly status: number;
  readonly words: string;

  constructor(code: string, status = 400, words = code) {
    super(code);
    this.status = status;
    this.words = words;
  }
}

export function demand(condition: unknown, code: string, status?: number): asserts condition {
  if (!condition) throw new Refusal(code, status);
}

/** What the fakes of Slack and Teams share: a server on loopback, a record of calls, faults, and waiting. */
export abstract class ChatServer {
  url = "";
  readonly calls: Call[] = [];
  /** Each call that broke the platform's rules. A test expects none. */
  readonly refused: string[] = [];
  /** Emits "call" after each. */
  readonly events = new EventEmitter().setMaxListeners(0);
  protected readonly server = createServer((request, response) => {
    void this.#serve(request).then(
      (answer) => {
        this.events.emit("call");
        if (!answer) return;
        const { status = 200, body = "" } = answer;
        const raw = typeof body === "string" || body instanceof Uint8Array;
        response.writeHead(status, { "content-type": raw ? "text/plain" : "application/json", ...answer.headers });
        response.end(raw ? body : JSON.stringify(body));
      },
      () => response.destroy(),
    );
  });
  readonly #faults = new Map<string, Fault[]>();

  protected abstract parse(request: IncomingMessage, body: Buffer): Omit<Call, "headers">;
  protected abstract handle(call: Call): Answer;
  protected abstract refusal(refusal: Refusal): Answer;

  async start() {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  close() {
    this.server.closeAllConnections();
    this.server.close();
  }

  /** The next calls of that method meet these faults, one each. */
  fail(method: string, ...faults: Fault[]) {
    this.#faults.set(method, [...(this.#faults.get(method) ?? []), ...faults]);
  }

  callsOf(method: string) {
    return this.calls.filter((call) => call.method === method);
  }

  /** Resolves with the first truthy result of `look`, which is tried again after each call. */
  async until<T>(look: () => T | undefined | false, timeoutMs = 30_000): Promise<T> {
    const signal = AbortSignal.timeout(timeoutMs);
    for (;;) {
      const found = look();
      if (found) return found;
      await once(this.events, "call", { signal }).catch(() => {
        const seen = this.calls.slice(-10).map(({ method }) => method);
        throw new Error(`Still waiting for ${look}. Last calls: ${seen}. Refused: ${this.refused}`);
      });
    }
  }

  async #serve(request: IncomingMessage): Promise<Answer | undefined> {
    const call = { ...this.parse(request, await buffer(request)), headers: request.headers };
    this.calls.push(call);
    const fault = this.#faults.get(call.method)?.shift();
    if (fault === "hang") return undefined;
    if (typeof fault === "number") return { status: fault, headers: fault === 429 ? { "retry-after": "1" } : {} };
    if (typeof fault === "object") return this.refusal(new Refusal(fault.error, fault.status ?? 403, fault.message));
    try {
      const answer = this.handle(call);
      if (fault === "done-then-hang") return undefined;
      return fault === "done-then-500" ? { status: 500 } : answer;
    } catch (error) {
      this.refused.push(`${call.method}: ${(error as Error).message}`);
      return error instanceof Refusal ? this.refusal(error) : { status: 500 };
    }
  }
}
