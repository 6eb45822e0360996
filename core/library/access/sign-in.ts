import { randomBytes } from "node:crypto";
import type { Db } from "../database.ts";
import { sha256 } from "../ids.ts";

/** A sign-in link is printed where logs may be kept, so it holds no token: only a code that works once, and not for long. */
export const SIGN_IN_MINUTES = 60;

const PREFIX = "sign-in:";

export async function newSignInCode(db: Db): Promise<string> {
  const code = randomBytes(18).toString("base64url");
  await db
    .deleteFrom("keys")
    .where("name", "like", `${PREFIX}%`)
    .where("value", "<", new Date().toISOString())
    .execute();
  const ends = new Date(Date.now() + SIGN_IN_MINUTES * 60_000).toISOString();
  await db
    .insertInto("keys")
    .values({ name: PREFIX + sha256(code), value: ends })
    .execute();
  return code;
}

export async function useSignInCode(db: Db, code: string): Promise<boolean> {
  const used = await db
    .deleteFrom("keys")
    .where("name", "=", PREFIX + sha256(code))
    .returning("value")
    .executeTakeFirst();
  return (used?.value ?? "") > new Date().toISOString();
}
