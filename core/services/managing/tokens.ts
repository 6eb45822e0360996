import { type Caller, type ListedToken, type Token, Tokens } from "../../library/access/tokens.ts";
import type { Db } from "../../library/database.ts";
import { requireWholeReach } from "./reach.ts";

/* An admin of some collections has no say over tokens, since a new one could reach further than their own. */

const WHAT = "Managing tokens";

export async function listTokens(db: Db, caller: Caller): Promise<ListedToken[]> {
  requireWholeReach(caller, WHAT);
  return new Tokens(db).list();
}

export async function createToken(
  db: Db,
  caller: Caller,
  given: { name: string; role: string; collections: string[] },
): Promise<Token & { token: string }> {
  return new Tokens(db).create(requireWholeReach(caller, WHAT), given);
}

export async function revokeToken(db: Db, caller: Caller, name: string): Promise<void> {
  await new Tokens(db).revoke(requireWholeReach(caller, WHAT), name);
}
