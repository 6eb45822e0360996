import { recordEvent } from "../../library/access/audit-trail.ts";
import type { Library } from "../../library/library.ts";
import { addToGlossary, removeFromGlossary } from "../../search/question/admin-glossary.ts";
import type { GlossaryEntry } from "../../search/question/glossary.ts";

/* Changes to the admins' glossary, each with its line in the audit trail. */

export async function teachPhrase(
  library: Library,
  actor: string,
  phrase: string,
  meanings: readonly string[],
): Promise<GlossaryEntry> {
  const entry = await addToGlossary(library, phrase, meanings);
  await recordEvent(library.db, { actor, action: "glossary-add", subject: phrase, detail: { meanings } });
  return entry;
}

export async function forgetPhrase(library: Library, actor: string, phrase: string): Promise<void> {
  await removeFromGlossary(library, phrase);
  await recordEvent(library.db, { actor, action: "glossary-remove", subject: phrase, detail: { meanings: [] } });
}
