import { type ErrorOptions, messageOf, PinciteError } from "../errors.ts";
import { type HttpFailure, isHttpFailure } from "./refusal.ts";

/** "unusable" is a reply that was cut short or is not in the shape that was asked for. */
export type ModelFault = "down" | "busy" | "slow" | "filtered" | "refused" | "unusable";

export class ModelError extends PinciteError {
  readonly fault: ModelFault;

  constructor(fault: ModelFault, message: string, options: ErrorOptions = {}) {
    const code = fault === "busy" ? "rate_limited" : fault === "refused" ? "bad_setting" : "unavailable";
    super(code, message, { retry: fault !== "refused" && fault !== "filtered", ...options });
    this.fault = fault;
  }
}

/** A reply that reached its cap on tokens. */
export class CutOff extends ModelError {
  /** The cap for another try, if a higher one is allowed. */
  readonly higherCap: number | undefined;
  /** Reasoning took all of the tokens. */
  readonly isEmpty: boolean;

  constructor(message: string, higherCap: number | undefined, isEmpty: boolean) {
    super("unusable", message);
    this.higherCap = higherCap;
    this.isEmpty = isEmpty;
  }
}

/** What a message calls a model, and the settings that it tells an admin to check. */
export type Service = { label: string; urlSetting: string; keySetting: string; modelSetting: string };

const LONGEST_DETAIL = 300;

export function timedOut(service: Service, timeoutMs: number): ModelError {
  const message = `${service.label} did not answer within ${timeoutMs / 1000} seconds. Check the load on ${service.urlSetting}.`;
  return new ModelError("slow", message);
}

/** Whatever a call to a model threw, as one line that says what to fix. */
export function modelError(error: unknown, service: Service): ModelError {
  if (error instanceof ModelError) return error;
  if (isHttpFailure(error)) return refusal(error, service);
  let root = error;
  while (root instanceof Error && root.cause) root = root.cause;
  if (root instanceof ModelError) return root;
  const detail = messageOf(root).slice(0, LONGEST_DETAIL);
  return new ModelError("down", `${service.label} cannot be reached: ${detail}. Check ${service.urlSetting}.`, {
    cause: error,
  });
}

function refusal(failure: HttpFailure, { label, urlSetting, keySetting, modelSetting }: Service): ModelError {
  const { status, code } = failure;
  if (code === "content_filter") {
    return new ModelError(
      "filtered",
      `${label} refused the text under its content filter. Review the filter's policy.`,
    );
  }
  // The reply to a bad key may repeat a part of the key, so it is left out.
  if (status === 401) return new ModelError("refused", `${label} refused the credentials (401). Check ${keySetting}.`);
  const detail = messageOf(failure.message ?? status)
    .slice(0, LONGEST_DETAIL)
    .replace(/\.$/, "");
  const refused = (what: string, remedy: string): ModelError =>
    new ModelError("refused", `${label} ${what}: ${detail}. ${remedy}.`, { cause: failure });
  // Gemini answers a bad key with 400.
  if (status === 403 || (status === 400 && /API key/i.test(detail))) {
    return refused("refused the credentials", `Check ${keySetting}`);
  }
  if (status === 404) return refused("was not found on its server", `Check ${modelSetting} and ${urlSetting}`);
  if (status === 429 && code === "insufficient_quota") {
    return new ModelError("refused", `${label} has no credit left. Check the billing of the account.`);
  }
  // No wait helps a request that is larger than a whole minute's quota.
  if (status === 429 && /request too large/i.test(detail)) return refused("has too small a quota", "Raise it");
  const options = { retryAfterMs: retryAfterMs(failure) };
  if (status === 429) {
    const message = `${label} is over its rate limit: ${detail}. Try again later, or raise its quota.`;
    return new ModelError("busy", message, options);
  }
  if (status >= 500 || status === 408) {
    return new ModelError("down", `${label} failed: ${detail}. Try again later.`, options);
  }
  return refused("refused the request", `Check ${modelSetting} and its settings`);
}

function retryAfterMs({ headers, message = "" }: HttpFailure): number | undefined {
  const after = headers?.get("retry-after") ?? "";
  const waits = [
    Number.parseFloat(headers?.get("retry-after-ms") ?? ""),
    Number(after || Number.NaN) * 1000,
    Date.parse(after) - Date.now(),
    // Gemini gives the wait in its words alone.
    Number(/(?:retry|try again) (?:in|after) ([\d.]+) ?s/i.exec(message)?.[1]) * 1000,
  ];
  return waits.find((wait) => wait >= 0);
}
