import type { Db } from "../database.ts";
import type { Collection } from "../instrument.ts";

/** Someone who has signed in with OpenID Connect. */
export type Person = {
  /** Their Entra object id, or else the issuer's `sub`. */
  id: string;
  /** "Ada Lovelace". */
  name: string;
  /** "person:ada@example.com": what the audit trail calls them. It never changes, and is never given to another. */
  actor: string;
};

/** What an identity provider says of someone. `login` is the name that they sign in with, often an e-mail address. */
export type Identity = { id: string; name?: string; login?: string };

export const GUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

const LONGEST_NAME = 120;

/** A GUID is copied in either case. Any other id or group name must match exactly. */
export function isSameId(a: string, b: string): boolean {
  return a === b || (GUID.test(a) && a.toLowerCase() === b.toLowerCase());
}

/** An Entra object id is also the person's id in Teams, so one entry serves the chat and the web. */
export function isMember({ id }: Person, { members }: Collection): boolean {
  return members.some((member) => isSameId(member.replace(/^teams:/i, ""), id));
}

export function listPeople(db: Db): Promise<Person[]> {
  return db.selectFrom("people").selectAll().orderBy("name").execute();
}

/** An address can pass from one person to another, so the second gets it with a number: "person:ada@example.com#2". */
export async function rememberPerson(db: Db, identity: Identity): Promise<Person> {
  const { id } = identity;
  const login = oneLine(identity.login) || oneLine(identity.name) || id;
  const name = oneLine(identity.name) || login;
  for (let number = 1; ; number++) {
    const known = await db.updateTable("people").set({ name }).where("id", "=", id).returningAll().executeTakeFirst();
    if (known) return known;
    const actor = `person:${login.toLowerCase()}${number > 1 ? `#${number}` : ""}`;
    await db
      .insertInto("people")
      .values({ id, name, actor })
      .onConflict((clash) => clash.doNothing())
      .execute();
  }
}

function oneLine(text = ""): string {
  return text
    .replace(/[\s\p{C}]+/gu, " ")
    .trim()
    .slice(0, LONGEST_NAME);
}
