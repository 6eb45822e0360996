import { vi } from "vitest";
import { TOKEN, testApp } from "../../support/test-app.ts";

/** The program serving on a free port, with a client of its API. */
export async function served(environment = {}, dialect?: "sqlite" | "postgres") {
  const app = await testApp(environment, dialect);
  await app.serve();
  await app.work();
  const root = app.url();

  async function call(route: string, body?: unknown, token = TOKEN) {
    const [method, path] = route.split(" ");
    const raw = body instanceof Uint8Array || typeof body === "string";
    const response = await fetch(`${root}/api/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${token}` },
      body: raw ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      text,
      json: response.headers.get("content-type")?.includes("json") && JSON.parse(text),
    };
  }

  const jobEnd = (id: string) =>
    vi.waitUntil(async () => {
      const { json } = await call(`GET /jobs/${id}`);
      return json.finishedAt && json;
    }, 60_000);

  const tokenFor = async (name: string, role: string, collections: string[] = []) =>
    (await app.tokens.create("cli", { name, role, collections })).token;
  return { app, root, call, jobEnd, tokenFor };
}
