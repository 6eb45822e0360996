import { PinciteError } from "../../errors.ts";
import { formatDate } from "../../language/dates.ts";
import type { Instrument } from "../../library/instrument.ts";
import { requireLocatorInAnyVersion } from "../../library/lookup/citations.ts";
import { requireAdmin } from "../access.ts";
import { versionLabel } from "../replies/answer-reply.ts";
import { scopeOfVisit } from "../replies/provision-reply.ts";
import { bold, lines } from "../replies/reply.ts";
import { EDIT_KEY_ALIASES, EDIT_KEYS, typedEdit } from "../typed-details.ts";
import { takeOptions } from "../typed-options.ts";
import { here, type Outcome, type Visit } from "../visit.ts";

const USAGE = `Type "edit NAME key:value", where a key is one of ${EDIT_KEYS.join(", ")}.`;

/** `edit GDPR status:repealed`, and `edit AI Act Article 6(1) applies:2027-08-02`. */
export async function editCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const { chat, message, services, actor, catalog } = visit;
  const { rest, options } = takeOptions(args, (key) => EDIT_KEYS.includes(key) || EDIT_KEY_ALIASES.includes(key));
  if (args.endsWith("?") || (options.length === 0 && rest && catalog.named(rest).length === 0)) return undefined;
  await requireAdmin(chat, message);
  if (!rest || options.length === 0) throw new PinciteError("usage", USAGE);
  const { edition, path } = await requireLocatorInAnyVersion(scopeOfVisit(visit), rest);
  if (path && options.some(([key]) => key !== "applies")) {
    throw new PinciteError("usage", `Only "applies" can be set for one provision. ${USAGE}`);
  }
  const edited = await services.administration.edit(actor, edition.instrument, typedEdit(options, path));
  return here(visit, {
    blocks: [lines([["Saved. ", bold(edited.name)], ...detailLines(edited).map((line) => [line])])],
  });
}

function detailLines({
  type,
  status,
  repealedOn,
  collection,
  officialUrl,
  tags,
  applies,
  versions,
}: Instrument): string[] {
  const state = repealedOn ? `repealed on ${formatDate(repealedOn)}` : status;
  const tagged = Object.entries(tags).map(([key, value]) => `${key}:${value}`);
  return [
    [type, state, `collection ${collection}`, ...tagged, officialUrl].filter(Boolean).join(" · "),
    versions.map((version) => `${versionLabel(version)} (${version.language})`).join(", "),
    ...Object.entries(applies).map(([path, day]) => `${path || "It"} applies from ${formatDate(day)}`),
  ];
}
