import { type Details, detailsSchema } from "../library/details.ts";
import type { Edit } from "../library/edit.ts";
import { type GivenDetails, parseDetails, parseEdit } from "../services/given-details.ts";
import type { TypedOptions } from "./typed-options.ts";

/* Chat's own words for an instrument's details, translated for the parser that all ways in share. */

type Options = TypedOptions["options"];

export const DETAIL_KEYS = [...Object.keys(detailsSchema.shape).filter((key) => key !== "tags"), "jurisdiction", "tag"];

export const EDIT_KEYS = [...DETAIL_KEYS, "status", "repealed-on", "number", "aliases", "applies", "version"];

/** The terminal's names for two of those keys. */
export const EDIT_KEY_ALIASES = ["official-number", "alias"];

/** What was entered in the upload form wins over what was typed. */
export function typedDetails(options: Options, formFields: Record<string, string> = {}): Details {
  return parseDetails({ ...givenDetails(options), ...formFields });
}

/** `path` is the provision that `applies:` is about, or "" for the whole instrument. */
export function typedEdit(options: Options, path: string): Edit {
  const typed = Object.fromEntries(options);
  const { "repealed-on": repealedOn, url, number = typed["official-number"], applies } = typed;
  const aliases = options.flatMap(([key, value]) => {
    if (key === "aliases") return value.split(",");
    return key === "alias" ? value : [];
  });
  return parseEdit({
    ...givenDetails(options),
    repealedOn,
    url: url && emptyIfNone(url),
    officialNumber: number && emptyIfNone(number),
    aliases: aliases.length > 0 ? aliases.map(emptyIfNone) : undefined,
    applies: applies === undefined ? undefined : { [path]: emptyIfNone(applies) },
  });
}

/** `jurisdiction:EU` is short for `tag:jurisdiction=EU`. */
function givenDetails(options: Options): GivenDetails {
  const tag = options.flatMap(([key, value]) => {
    if (key === "jurisdiction") return `${key}=${value}`;
    return key === "tag" ? value : [];
  });
  return { ...Object.fromEntries(options), tag };
}

/** An empty value is awkward to type in chat, so "none" stands for one. */
function emptyIfNone(value: string): string {
  return value === "none" ? "" : value;
}
