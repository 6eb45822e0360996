import { randomBytes } from "node:crypto";
import type { Db } from "../database.ts";
import { sha256 } from "../ids.ts";
import { recordEvent } from "./audit-trail.ts";
import { type Identity, isSameId, type Person, rememberPerson } from "./people.ts";
import type { Caller } from "./tokens.ts";

/** A working day. The provider is asked only at sign-in, so this is also how long a leaver or a former admin lasts. */
export const PERSON_SESSION_MS = 12 * 3_600_000;

/** `admins` are the ids of people, and the ids or names of groups. */
export type SignInRules = { issuer: string; admins: readonly string[] };

/** The sessions of people who have signed in. They are rows, so every process knows them, and signing out is final. */
export class PersonSessions {
  readonly #db: Db;
  readonly #rules: SignInRules;

  constructor(db: Db, rules: SignInRules) {
    this.#db = db;
    this.#rules = rules;
  }

  /** Gives the session's secret, of which only the hash is kept. */
  start(identity: Identity, groups: readonly string[]): Promise<{ secret: string; caller: Caller }> {
    const secret = randomBytes(32).toString("base64url");
    const adminBy = groups.filter((group) => this.#isAdmin([group]));
    return this.#db.transaction().execute(async (trx) => {
      await trx.deleteFrom("web_sessions").where("ends_at", "<", new Date().toISOString()).execute();
      const person = await rememberPerson(trx, identity);
      await trx
        .insertInto("web_sessions")
        .values({
          hash: sha256(secret),
          person_id: person.id,
          issuer: this.#rules.issuer,
          admin_by: JSON.stringify(adminBy),
          ends_at: new Date(Date.now() + PERSON_SESSION_MS).toISOString(),
        })
        .execute();
      const caller = this.#callerOf(person, adminBy);
      await recordEvent(trx, { actor: person.actor, action: "sign-in", detail: { role: caller.role } });
      return { secret, caller };
    });
  }

  /** Judged by today's settings, so that taking an entry off the admins ends its rights in open sessions too. */
  async holder(secret: string): Promise<Caller | undefined> {
    const row = await this.#db
      .selectFrom("web_sessions")
      .innerJoin("people", "people.id", "web_sessions.person_id")
      .select(["id", "name", "actor", "admin_by"])
      .where("hash", "=", sha256(secret))
      .where("issuer", "=", this.#rules.issuer)
      .where("ends_at", ">", new Date().toISOString())
      .executeTakeFirst();
    if (!row) return undefined;
    const { admin_by, ...person } = row;
    return this.#callerOf(person, JSON.parse(admin_by));
  }

  async end(secret: string): Promise<void> {
    const actor = (await this.holder(secret))?.person?.actor;
    await this.#db.transaction().execute(async (trx) => {
      await trx.deleteFrom("web_sessions").where("hash", "=", sha256(secret)).execute();
      if (actor) await recordEvent(trx, { actor, action: "sign-out" });
    });
  }

  #callerOf(person: Person, groups: readonly string[]): Caller {
    const role = this.#isAdmin([person.id, ...groups]) ? "admin" : "ask";
    return { name: person.actor, role, collections: null, person };
  }

  #isAdmin(names: readonly string[]): boolean {
    return this.#rules.admins.some((admin) => names.some((name) => isSameId(admin, name)));
  }
}
