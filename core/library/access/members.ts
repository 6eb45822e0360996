import { PinciteError } from "../../errors.ts";
import type { Db } from "../database.ts";
import { GUID, listPeople, type Person } from "./people.ts";

/**
 * `members` replaces the list; `add` and `drop` change it. A member is a Slack member id, an Entra object id, or the id
 * or the address of someone who has signed in.
 */
export type MemberChange = { members?: string[]; add?: string[]; drop?: string[] };

/** A collection's members after a change. Only ids are kept, since only an id lets anyone in. */
export async function changedMembers(db: Db, old: string[], change: MemberChange): Promise<string[]> {
  const { members = old, add = [], drop = [] } = change;
  const people = [...(change.members ?? []), ...add, ...drop].some(isAddress) ? await listPeople(db) : [];
  // An older release kept an address as it was given, and such an entry must not stop the list from being changed.
  const resolved = (entry: string): string => (isAddress(entry) && !old.includes(entry) ? idOf(entry, people) : entry);
  const dropped = new Set(drop.map(resolved).map(looseForm));
  const listed = [...members, ...add].map(resolved);
  const once = new Map(listed.map((member) => [GUID.test(member) ? member.toLowerCase() : member, member]));
  return [...once.values()].filter((member) => !dropped.has(looseForm(member)));
}

function isAddress(entry: string): boolean {
  return /@|^person:/i.test(entry);
}

/** Chat lets a member in by any of these spellings, so taking them off must find them all. */
function looseForm(member: string): string {
  return member.toLowerCase().replace(/^(?:slack|teams):/, "");
}

function idOf(address: string, people: Person[]): string {
  if (people.some(({ id }) => id === address)) return address;
  const wanted = `person:${address.toLowerCase().replace(/^person:/, "")}`;
  const [person, another] = people.filter(({ actor }) => actor === wanted || actor.startsWith(`${wanted}#`));
  if (person && !another) return person.id;
  const fault = person ? "More than one person has" : "Nobody has";
  throw new PinciteError(
    "usage",
    `${fault} signed in as "${address}". Give the person's Slack member id, Entra object id or sign-in id instead.`,
  );
}
