import { type ErrorCode, messageOf, PinciteError } from "../../core/errors.ts";
import type { Log } from "../../core/log.ts";

export type Failure = { status: number; code: string; message: string; headers: Record<string, string> };

/** No token, or one that nobody holds. */
export class Unauthorised extends Error {}

const STATUS: Record<ErrorCode, number> = {
  usage: 400,
  forbidden: 403,
  not_found: 404,
  ambiguous: 400,
  conflict: 409,
  expired: 410,
  too_large: 413,
  empty_file: 422,
  corrupt_file: 422,
  encrypted_file: 422,
  unreadable_file: 422,
  unsupported_format: 415,
  rate_limited: 429,
  download_failed: 502,
  unavailable: 503,
  bad_setting: 503,
  newer_data: 503,
};

/** What a caller is told of an error. The details of one that we did not foresee go only to the log. */
export function failureReport(error: unknown, log: Log): Failure {
  if (error instanceof Unauthorised) {
    return { status: 401, code: "unauthorised", message: error.message, headers: { "www-authenticate": "Bearer" } };
  }
  if (error instanceof PinciteError) {
    const headers: Failure["headers"] = error.retryAfterMs
      ? { "retry-after": String(Math.ceil(error.retryAfterMs / 1000)) }
      : {};
    return { status: STATUS[error.code], code: error.code, message: error.message, headers };
  }
  // Express and its body parsers mark a caller's mistakes with a status.
  const { status, limit } = error as { status?: number; limit?: number };
  if (status === 413)
    return { status, code: "too_large", message: `The request is over the limit of ${limit} bytes.`, headers: {} };
  if (status && status >= 400 && status < 500) {
    const message =
      error instanceof SyntaxError ? "The body is not valid JSON." : `The request is malformed: ${messageOf(error)}.`;
    return { status, code: "usage", message, headers: {} };
  }
  log.error({ error: messageOf(error) }, "request failed");
  return {
    status: 500,
    code: "internal",
    message: "Something went wrong on the server. Its log has the cause.",
    headers: {},
  };
}
