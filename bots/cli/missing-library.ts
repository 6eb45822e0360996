import { PinciteError } from "../../core/errors.ts";
import type { OnMissing } from "../../core/library/storage/open-database.ts";

/** From a mistyped or a wrong folder, these would report that the library lacks what it has. */
const NEED_DOCUMENTS = [
  ...["ask", "search", "show", "refs", "define", "diff", "export", "cite", "passage", "compare", "list", "eval"],
  ...["audit", "edit", "remove", "undo", "refresh", "reindex"],
];

/**
 * What a command does where there is no library. `backup` is refused. The others make an empty one, as scripts expect,
 * and leave a `note` if their result could mislead.
 */
export function missingLibrary(command = ""): { onMissing?: OnMissing; note?: string } {
  const missing: ReturnType<typeof missingLibrary> = {};
  if (command === "backup") {
    missing.onMissing = ({ place, setting }) => {
      throw new PinciteError(
        "not_found",
        `There is no library in ${place}, so nothing was backed up. Check ${setting}.`,
      );
    };
  } else if (NEED_DOCUMENTS.includes(command)) {
    missing.onMissing = ({ place, setting }) => {
      missing.note = `There was no library in ${place}, so an empty one was made. If you meant another, check ${setting}.`;
    };
  }
  return missing;
}
