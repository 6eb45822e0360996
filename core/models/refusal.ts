/* What a server says when it refuses a request. Each vendor wraps its words in its own way. */

export type HttpFailure = { status: number; code?: unknown; message?: string; headers?: Headers };

/** Where the words are kept: OpenAI's `error.message`, TEI's `message` or `error`, Voyage's and FastAPI's `detail`. */
const WRAPPERS = ["error", "message", "detail", "msg"];

export function isHttpFailure(error: unknown): error is HttpFailure {
  return typeof (error as { status?: unknown } | null)?.status === "number";
}

/** The server's words, if it found fault with the request itself. */
export function complaintIn(error: unknown): string | undefined {
  return isHttpFailure(error) && [400, 413, 422].includes(error.status) ? (error.message ?? "") : undefined;
}

/** The words and the code in a reply that is not a success, less the `secret`, which a server may repeat. */
export async function refusalIn(response: Response, secret?: string): Promise<{ message: string; code?: unknown }> {
  const text = await response.text();
  const body = jsonIn(text);
  // A proxy or a gateway answers with a page.
  const words = body === undefined ? text.replace(/<(script|style)\b.*?<\/\1>|<[^<>]*>/gis, " ") : wordsIn(body);
  const message = words.replace(/\s+/g, " ").trim() || response.statusText;
  const code = (body as { error?: { code?: unknown } } | null | undefined)?.error?.code;
  // A local server's key may be a plain word, such as its own name.
  return { message: secret && secret.length >= 8 ? message.replaceAll(secret, "…") : message, code };
}

/** For the SDK, which reads OpenAI's form of error alone, and says "no body" of any other. */
export function fetchWithPlainErrors(secret?: string): typeof fetch {
  return async (input, init) => {
    const response = await fetch(input, init);
    if (response.status < 400) return response;
    const { status, headers } = response;
    return Response.json({ error: await refusalIn(response, secret) }, { status, headers });
  };
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function wordsIn(value: unknown): string {
  if (typeof value === "string") return value;
  // Gemini puts its error in a list, and FastAPI lists each field that is wrong.
  if (Array.isArray(value)) return value.map(wordsIn).filter(Boolean).join("; ");
  if (!value || typeof value !== "object") return "";
  const fields = value as Record<string, unknown>;
  const words = [...new Set(WRAPPERS.map((name) => wordsIn(fields[name])).filter(Boolean))].join(": ");
  return Array.isArray(fields.loc) ? `${fields.loc.join(".")}: ${words}` : words;
}
