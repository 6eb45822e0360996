import { z } from "zod";
import { PinciteError } from "../errors.ts";
import { slugOf } from "../law/path.ts";
import type { Db } from "./database.ts";
import { dateSchema, detailsSchema, nameSchema, webUrlSchema } from "./details.ts";
import { type Instrument, STATUSES, today, versionOn } from "./instrument.ts";
import { announceVersion } from "./publishing/publish.ts";

/** Corrections to an instrument. Null, or an empty value in `tags` or `applies`, takes a thing away. */
export const editSchema = detailsSchema.extend({
  url: webUrlSchema.nullable().optional(),
  status: z.enum(STATUSES, `is not one of ${STATUSES.join(", ")}`).optional(),
  repealedOn: dateSchema.optional(),
  officialNumber: z.string().trim().min(1).max(200).nullable().optional(),
  /** Replaces the list. */
  aliases: z.array(nameSchema).max(100).optional(),
  /** The date from which a local path applies; "" is the whole instrument. */
  applies: z.record(z.string(), z.union([dateSchema, z.literal("")])).optional(),
  /** The id of the version that `from` and `language` correct. By default, today's. */
  version: z.string().optional(),
});

export type Edit = z.infer<typeof editSchema>;

/** Runs inside `library.change`. */
export async function editInstrument(trx: Db, revision: number, instrument: Instrument, edit: Edit): Promise<void> {
  const { id } = instrument;
  const slug = edit.name && slugOf(edit.name);
  if (
    slug &&
    (await trx.selectFrom("instruments").select("id").where("slug", "=", slug).where("id", "!=", id).executeTakeFirst())
  ) {
    throw new PinciteError("conflict", `Another document is named "${edit.name}". Choose another name.`);
  }
  // The stored status is only ever an admin's. One that a text gave itself stays with that text.
  const status = edit.status ?? (edit.repealedOn ? "repealed" : undefined);
  const { given } = await trx.selectFrom("instruments").select("given").where("id", "=", id).executeTakeFirstOrThrow();
  await trx
    .updateTable("instruments")
    .set({
      slug,
      name: edit.name,
      title: edit.title,
      type: edit.type,
      date: edit.date,
      status,
      repealed_on: status && (status === "repealed" ? (edit.repealedOn ?? instrument.repealedOn ?? today()) : null),
      official_number: edit.officialNumber,
      official_url: edit.url,
      collection: edit.collection,
      aliases: edit.aliases && JSON.stringify(edit.aliases),
      tags: merged(instrument.tags, edit.tags),
      applies: merged(instrument.applies, edit.applies),
      given: JSON.stringify([...new Set([...JSON.parse(given), ...Object.keys(JSON.parse(JSON.stringify(edit)))])]),
      revision,
    })
    .where("id", "=", id)
    .execute();
  if (edit.from || edit.language) await editVersion(trx, instrument, edit);
}

async function editVersion(trx: Db, instrument: Instrument, { version: wanted, from, language }: Edit): Promise<void> {
  const version = wanted ? instrument.versions.find(({ id }) => id === wanted) : versionOn(instrument);
  if (!version) throw noSuchVersion(instrument, wanted);
  const twin = instrument.versions.find((other) => other !== version && other.fileHash === version.fileHash);
  if (language && twin?.language === language)
    throw new PinciteError(
      "conflict",
      `The other text of the same file, version ${twin.id}, is in "${language}". Correct that one first.`,
    );
  if (language) await trx.updateTable("versions").set({ language }).where("id", "=", version.id).execute();
  if (!from) return;
  // Translations are one version, and move together. But those of a text that this one replaced stay with that text.
  const sameDate = instrument.versions.filter((other) => other.from === version.from);
  const replacedOne = sameDate.find((other) => other.language === version.language) !== version;
  const translations = sameDate
    .slice(replacedOne ? sameDate.indexOf(version) : 0)
    .filter((other) => other.language !== version.language);
  const moving = version.superseded ? [version] : [version, ...translations];
  await trx
    .updateTable("versions")
    .set({ from_date: from, from_assumed: 0 })
    .where(
      "id",
      "in",
      moving.map(({ id }) => id),
    )
    .execute();
  if (moving.length < instrument.versions.length) for (const { id } of moving) await announceVersion(trx, id, from);
}

export function noSuchVersion(instrument: Instrument, wanted?: string): PinciteError {
  const ids = instrument.versions.map(({ id }) => id).join(", ");
  return new PinciteError("not_found", `${instrument.name} has no version "${wanted}". Its versions are ${ids}.`);
}

function merged(old: Record<string, string>, changes: Record<string, string> = {}): string {
  return JSON.stringify(Object.fromEntries(Object.entries({ ...old, ...changes }).filter(([, value]) => value !== "")));
}
