import { PinciteError } from "../../errors.ts";
import { type Caller, catalogFor } from "../../library/access/tokens.ts";
import type { Catalog } from "../../library/catalog.ts";
import { checked, collectionSchema } from "../../library/details.ts";
import type { Collection } from "../../library/instrument.ts";
import { groupBy } from "../../reading/tally.ts";
import type { CollectionChange } from "../administration.ts";
import type { Services } from "../services.ts";
import { requireAdmin, requireWholeReach } from "./reach.ts";

export type CountedCollection = Collection & { documents: number };

type Parts = Pick<Services, "library" | "administration">;

export function countedCollections({ collections, instruments }: Catalog): CountedCollection[] {
  const held = groupBy(instruments, ({ collection }) => collection);
  return collections.map((collection) => ({ ...collection, documents: held.get(collection.name)?.length ?? 0 }));
}

/** A name that is taken is refused, since going on would open or restrict the collection that has it. */
export async function createCollection(
  { library, administration }: Parts,
  caller: Caller,
  givenName: string,
  change: CollectionChange,
): Promise<Collection> {
  const actor = requireWholeReach(caller, "Making a collection");
  const name = checked(collectionSchema, givenName, "collection name");
  if ((await library.catalog()).collections.some((collection) => collection.name === name))
    throw new PinciteError("conflict", `There is already a collection "${name}". Choose another name.`);
  return administration.saveCollection(actor, name, change);
}

export async function changeCollection(
  { library, administration }: Parts,
  caller: Caller,
  givenName: string,
  change: CollectionChange,
): Promise<Collection> {
  const actor = requireAdmin(caller);
  const name = checked(collectionSchema, givenName, "collection name");
  // One that is out of reach gets the same words as one that does not exist, so that its name is not given away.
  if (!catalogFor(caller, await library.catalog()).collections.some((collection) => collection.name === name))
    throw new PinciteError("not_found", `There is no collection "${name}" that you can change.`);
  return administration.saveCollection(actor, name, change);
}

export async function deleteCollection({ administration }: Parts, caller: Caller, name: string): Promise<void> {
  await administration.deleteCollection(requireWholeReach(caller, "Deleting a collection"), name);
}
