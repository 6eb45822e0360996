import { PinciteError } from "../errors.ts";
import { slugOf } from "../law/path.ts";
import { recordEvent } from "../library/access/audit-trail.ts";
import { checked, nameSchema } from "../library/details.ts";
import { editInstrument } from "../library/edit.ts";
import type { Library } from "../library/library.ts";
import { loadInstruments } from "../library/load-catalog.ts";
import { releaseFiles } from "../library/storage/files.ts";
import { type Choice, endHold, type Held } from "./held-uploads.ts";
import type { Upload } from "./upload.ts";

/** What to upload again for a held file, now that an admin has said what was meant. */
export type Confirmed = Required<Pick<Upload, "fileName" | "details" | "confirmed">> & Pick<Upload, "sourceUrl">;

/** `name` is for "separate". Without it, the file is named as any new one is. */
export async function confirmedUpload(
  library: Library,
  held: Held,
  choice: Exclude<Choice, "rename">,
  name?: string,
): Promise<Confirmed> {
  requireOffered(held, choice);
  const { fileName, sourceUrl, details, doubt } = held;
  const file = { fileName, sourceUrl, confirmed: choice };
  if (doubt.kind === "twin") return { ...file, details };
  // The instrument may have been renamed or moved since, and a file meant for a restricted one must not become open.
  const { collection } = doubt.instrument;
  if (choice === "add") return { ...file, details: { ...details, name: doubt.instrument.name, collection } };
  const own = name === undefined ? undefined : checked(nameSchema, name, "name");
  if (own && (await library.catalog()).instruments.some(({ slug }) => slug === slugOf(own)))
    throw new PinciteError("conflict", `Another document is named "${own}". Choose another name.`);
  return { ...file, details: { ...details, name: own, collection } };
}

/** Gives the name that a held file came with to the instrument that already has its bytes. */
export function renameTwin(library: Library, actor: string, held: Held): Promise<string> {
  requireOffered(held, "rename");
  const { name, collection } = held.details;
  return library.change(async (trx, revision) => {
    await endHold(trx, actor, held, "rename");
    const [instrument] = await loadInstruments(trx, { id: held.doubt.instrument.id });
    if (!instrument) throw new PinciteError("not_found", "That document has been removed from the library.");
    await editInstrument(trx, revision, instrument, { name });
    await releaseFiles(trx, [held.fileHash]);
    await recordEvent(trx, { actor, action: "edit", subject: instrument.name, detail: { name } });
    // Whoever gave a restricted collection must not be left believing that the document is in it.
    const unmoved = collection && collection !== instrument.collection;
    const where = unmoved ? ` It is still in the collection "${instrument.collection}".` : "";
    return `${instrument.name} is now named ${name}. Nothing else changed.${where}`;
  });
}

function requireOffered({ fileName, choices }: Held, wanted: Choice): void {
  if (choices.some(({ choice }) => choice === wanted)) return;
  const offered = choices.map(({ choice }) => `"${choice}"`).join(" or ");
  throw new PinciteError("conflict", `"${wanted}" is not possible for ${fileName}. Choose ${offered}, or discard it.`);
}
