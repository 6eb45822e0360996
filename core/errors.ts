/** Stable names for what can go wrong. Scripts match on them, so none is ever renamed. */
export type ErrorCode =
  | "usage"
  | "bad_setting"
  | "empty_file"
  | "corrupt_file"
  | "encrypted_file"
  | "unsupported_format"
  | "unreadable_file"
  | "too_large"
  | "download_failed"
  | "not_found"
  | "ambiguous"
  | "conflict"
  | "forbidden"
  | "expired"
  | "rate_limited"
  | "unavailable"
  | "newer_data";

export type ErrorOptions = { cause?: unknown; retry?: boolean; retryAfterMs?: number };

/** A failure that a person can act on. Its message is one line that names the cause and the remedy. */
export class PinciteError extends Error {
  override readonly name = "PinciteError";
  readonly code: ErrorCode;
  /** Whether the same work may succeed later. A job gives up at once on an error that says no. */
  readonly retry: boolean;
  readonly retryAfterMs: number | undefined;

  constructor(code: ErrorCode, message: string, options: ErrorOptions = {}) {
    super(message, { cause: options.cause });
    this.code = code;
    this.retry = options.retry ?? code === "unavailable";
    this.retryAfterMs = options.retryAfterMs;
  }
}

/** Any thrown value as one line of text. */
export function messageOf(error: unknown): string {
  // A refused connection to a name with several addresses has its reasons inside, and no message.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  // `fetch` says no more than this, and keeps the reason inside. So do the SDKs that wrap its error.
  if (error instanceof Error && error.message.endsWith("fetch failed") && error.cause) return messageOf(error.cause);
  return (error instanceof Error ? error.message : String(error)).replace(/\s+/g, " ").trim();
}
