import type { Db } from "../library/database.ts";
import { MESSAGE_JOB } from "./inbox.ts";
import type { Message, Place, PlatformName } from "./message.ts";

/** Where a reply last failed on a platform, if one has. */
export async function troubledPlace(db: Db, platform: PlatformName): Promise<Place | undefined> {
  const job = await db
    .selectFrom("jobs")
    .select("payload")
    .where("type", "=", MESSAGE_JOB)
    .where("error", "is not", null)
    .where("actor", "like", `${platform}:%`)
    .orderBy("created_at", "desc")
    .limit(1)
    .executeTakeFirst();
  return (JSON.parse(job?.payload ?? "null") as Message | null)?.place;
}
