import { PinciteError } from "../../errors.ts";
import { actorOfToken, type Caller, seesEverything } from "../../library/access/tokens.ts";

/** Gives the caller's name for the audit trail, if the caller is an admin. */
export function requireAdmin(caller: Caller): string {
  if (caller.role !== "admin") throw new PinciteError("forbidden", "Only an admin can do this.");
  return actorOfToken(caller);
}

/** The same, for what concerns every collection. `what` starts the refusal: "The audit trail". */
export function requireWholeReach(caller: Caller, what: string): string {
  if (seesEverything(caller)) return actorOfToken(caller);
  throw new PinciteError("forbidden", `${what} concerns every collection, so it needs an admin who reaches them all.`);
}
