import type { LinkedLibrary } from "../bots/cli/application.ts";
import type { Settings } from "../config/settings.ts";
import { Links } from "../core/library/access/links.ts";
import type { OnMissing } from "../core/library/storage/open-database.ts";
import { openLibrary } from "./open-library.ts";
import { linkOptions } from "./options.ts";

/** Opens the library and its links alone, for the commands that need no search, reader or model. */
export async function openLinkedLibrary(settings: Settings, onMissing?: OnMissing): Promise<LinkedLibrary> {
  const library = await openLibrary(settings, onMissing);
  try {
    return { library, links: await Links.open(library, linkOptions(settings)), close: () => library.close() };
  } catch (error) {
    await library.close();
    throw error;
  }
}
