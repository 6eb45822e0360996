import { type Details, detailsSchema } from "../library/details.ts";
import type { Edit } from "../library/edit.ts";
import { type GivenDetails, parseDetails, parseEdit } from "../services/given-details.ts";
import type { TypedOptions } from "./typed-options.ts";

/* Chat's own words for an instrument's details, translated for the parser that all ways in share. */

type Options = TypedOptions["options"];

export const DETAIL_KEYS = [...Object.keys(detailsSchema.shape).filter((key) => key !== "tags"), "jurisdiction", "tag"];

export const EDIT_KEYS = [...DETAIL_KEYS, "status", "repealed-on", "number", "aliases", "applies", "version"];

/** What was entered in the upload form wins over what was typed. */
export function typedDetails(options: Options, formFields: Record<string, string> = {}): Details {
  return parseDetails({ ...givenDetails(options), ...formFields });
}

/** `path` is the provision that `applies:` is about, or "" for the whole instrument. */
export function typedEdit(options: Options, path: string): Edit {
  const { "repealed-on": repealedOn, url, number, aliases, applies } = Object.fromEntries(options);
  return parseEdit({
    ...givenDetails(options),
    repealedOn,
    url: url && emptyIfNone(url),
    officialNumber: number && emptyIfNone(number),
    aliases: aliases?.split(",").map(emptyIfNone),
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
