import { randomBytes, timingSafeEqual } from "node:crypto";
import { z } from "zod";
import { PinciteError } from "../../errors.ts";
import type { Catalog } from "../catalog.ts";
import type { Db } from "../database.ts";
import { checked, collectionSchema } from "../details.ts";
import { sha256 } from "../ids.ts";
import type { TokenRow } from "../tables.ts";
import { recordEvent } from "./audit-trail.ts";
import { generatedKey } from "./keys.ts";
import { isMember, type Person } from "./people.ts";

export const ROLES = ["ask", "admin"] as const;

/** With no `collections`, an admin token reaches all of them, and one for asking those that are not restricted. */
export type Token = { name: string; role: (typeof ROLES)[number]; collections: string[] | null };

/** Who is calling over the web: the holder of a token, or a person who signed in, whose `name` is then their `actor`. */
export type Caller = Token & { person?: Person };

export type ListedToken = Token & { createdAt: string; revokedAt: string | null };

const MAIN: Token = { name: "main", role: "admin", collections: null };

const newTokenSchema = z.object({
  name: z.string().regex(/^[\w.-]{1,60}$/, "may hold only letters, digits, dots, hyphens and underscores, 60 at most"),
  role: z.enum(ROLES, "is neither ask nor admin"),
  collections: z.array(collectionSchema),
});

/** The API's tokens: the main one, from the settings or else generated and kept, and named ones, kept only as hashes. */
export class Tokens {
  readonly #db: Db;
  #main?: string;

  constructor(db: Db, configured?: string) {
    this.#db = db;
    this.#main = configured;
  }

  async main(): Promise<string> {
    this.#main ??= await generatedKey(this.#db, "api-token");
    return this.#main;
  }

  /** Who holds the secret with this SHA-256, if anyone does. */
  async holder(hash: string): Promise<Token | undefined> {
    const [given, main] = [Buffer.from(hash), Buffer.from(sha256(await this.main()))];
    if (given.length === main.length && timingSafeEqual(given, main)) return MAIN;
    const row = await this.#db
      .selectFrom("tokens")
      .selectAll()
      .where("hash", "=", hash)
      .where("revoked_at", "is", null)
      .executeTakeFirst();
    return row && tokenOf(row);
  }

  /** The secret is given once, here. */
  async create(
    actor: string,
    given: { name: string; role: string; collections: string[] },
  ): Promise<Token & { token: string }> {
    const { name, role, collections } = checked(newTokenSchema, given);
    const token = `pct_${randomBytes(24).toString("base64url")}`;
    const made: Token = { name, role, collections: collections.length > 0 ? collections : null };
    await this.#db.transaction().execute(async (trx) => {
      const known = await trx.selectFrom("collections").select("name").execute();
      const unknown = collections.find((wanted) => !known.some((collection) => collection.name === wanted));
      if (unknown)
        throw new PinciteError("not_found", `There is no collection "${unknown}". Make it with "collection" first.`);
      // A revoked token keeps its name, so that a name in the audit trail means one token.
      if (
        name === MAIN.name ||
        (await trx.selectFrom("tokens").select("name").where("name", "=", name).executeTakeFirst())
      ) {
        throw new PinciteError("conflict", `There is or was a token named "${name}". Choose another name.`);
      }
      const scope = made.collections && JSON.stringify(made.collections);
      await trx
        .insertInto("tokens")
        .values({ name, role, hash: sha256(token), collections: scope, created_at: new Date().toISOString() })
        .execute();
      await recordEvent(trx, { actor, action: "token-create", subject: name, detail: { role, collections } });
    });
    return { ...made, token };
  }

  revoke(actor: string, name: string): Promise<void> {
    if (name === MAIN.name)
      throw new PinciteError("usage", "The main token cannot be revoked. Set PINCITE_API_TOKEN to replace it.");
    return this.#db.transaction().execute(async (trx) => {
      const { numUpdatedRows } = await trx
        .updateTable("tokens")
        .set({ revoked_at: new Date().toISOString() })
        .where("name", "=", name)
        .where("revoked_at", "is", null)
        .executeTakeFirstOrThrow();
      if (numUpdatedRows === 0n)
        throw new PinciteError("not_found", `No live token is named "${name}". See "token list".`);
      await recordEvent(trx, { actor, action: "token-revoke", subject: name });
    });
  }

  async list(): Promise<ListedToken[]> {
    const rows = await this.#db.selectFrom("tokens").selectAll().orderBy("name").execute();
    return rows.map((row) => ({ ...tokenOf(row), createdAt: row.created_at, revokedAt: row.revoked_at }));
  }
}

/** The part of the library that a caller reaches. A person also reaches the collections that list them. */
export function catalogFor({ role, collections, person }: Caller, whole: Catalog): Catalog {
  if (collections) return whole.only(collections);
  if (role === "admin") return whole;
  const own = person ? whole.collections.filter((collection) => isMember(person, collection)) : [];
  return whole.only([...whole.openCollections, ...own.map(({ name }) => name)]);
}

export function actorOfToken({ name, person }: Caller): string {
  return person?.actor ?? `token:${name}`;
}

function tokenOf({ name, role, collections }: TokenRow): Token {
  return { name, role: role as Token["role"], collections: JSON.parse(collections ?? "null") };
}

export function seesEverything({ role, collections }: Token): boolean {
  return role === "admin" && !collections;
}

/** Whose jobs a token may see, where not everyone's: a job's label names a file. */
export function jobsActor(token: Caller): string | undefined {
  return seesEverything(token) ? undefined : actorOfToken(token);
}
