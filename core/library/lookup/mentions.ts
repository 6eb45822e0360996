import { findAmendments } from "../../law/amendments.ts";
import { findNames } from "../../law/citing/instrument-names.ts";
import { seriesIn } from "../../law/citing/label-index.ts";
import { codeOf } from "../../law/citing/us-codes.ts";
import { definitionsIn, termKey } from "../../law/definitions.ts";
import { Outline } from "../../law/outline.ts";
import type { Provision } from "../../law/provision.ts";
import type { Db } from "../database.ts";

/**
 * What a reading says of other instruments, by the keys of their names, so that only the trees that matter are ever
 * loaded. A key needs no instrument to exist, which is why uploads can come in any order. "holds" and "links" are
 * for sources with identifiers of their own, and name a code: "/us/usc/t17". "defines" has the key of a term,
 * and "labels" the word or letters that a series of its provisions is numbered with.
 */
export type Relation = "names" | "amends" | "repeals" | "holds" | "links" | "defines" | "labels";

/** `path` is the provision that amends or repeals, and otherwise empty. */
export type Mention = { reading_id: string; relation: Relation; name: string; path: string };

const ROWS_AT_ONCE = 2000;
const LONGEST_KEY = 200;

/** Called once a reading's tree is stored and before it is published. Calling it again changes nothing. */
export async function recordMentions(db: Db, readingId: string, provisions: readonly Provision[]): Promise<void> {
  const rows = new Map<string, Mention>();
  const add = (relation: Relation, name: string, path = ""): void => {
    const key = `${relation} ${name}`;
    if (name.length <= LONGEST_KEY && !rows.has(key)) rows.set(key, { reading_id: readingId, relation, name, path });
  };
  const outline = new Outline(provisions);
  const { all } = outline;
  for (const { term } of definitionsIn(outline)) add("defines", termKey(term));
  for (const series of seriesIn(all)) add("labels", series);
  for (const { key } of findNames(all.map(({ text }) => text).join("\n"))) add("names", key);
  for (const { path, name, repeals } of findAmendments(provisions)) {
    if (name) add(repeals ? "repeals" : "amends", name.key, path);
    if (name) add("names", name.key);
  }
  for (const { path, links = [] } of all) {
    if (path.startsWith("/")) add("holds", codeOf(path));
    for (const { target } of links) add("links", codeOf(target));
  }
  const values = [...rows.values()];
  for (let at = 0; at < values.length; at += ROWS_AT_ONCE) {
    await db
      .withTables<{ mentions: Mention }>()
      .insertInto("mentions")
      .values(values.slice(at, at + ROWS_AT_ONCE))
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
}

/** The rows of every reading, whoever may see it: pass each through a catalog before using it. */
export async function mentionsOf(db: Db, relations: Relation[], names: readonly string[]): Promise<Mention[]> {
  if (names.length === 0) return [];
  return db
    .withTables<{ mentions: Mention }>()
    .selectFrom("mentions")
    .selectAll()
    .where("relation", "in", relations)
    .where("name", "in", names)
    .execute();
}
