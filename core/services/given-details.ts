import { parseDate } from "../law/asked-dates.ts";
import { checked, type Details, detailsSchema, parseTags } from "../library/details.ts";
import { type Edit, editSchema } from "../library/edit.ts";

/* An instrument's details as people give them: by flags, by options in chat, or in a request to the API. */

type Typed<Field extends string> = Partial<Record<Field, string>>;

/** A date may be written in any way that `parseDate` reads. Fields that are not named here are ignored. */
export type GivenDetails = Typed<"name" | "title" | "type" | "from" | "date" | "url" | "collection" | "language"> & {
  /** "key=value" pairs. */
  tag?: string | readonly string[];
  tags?: Record<string, string>;
};

/**
 * Null or an empty value clears `url` and `officialNumber`. An empty value clears one tag, or one date in `applies`.
 */
export type GivenEdit = Omit<GivenDetails, "url"> &
  Typed<"status" | "repealedOn" | "version"> & {
    url?: string | null;
    officialNumber?: string | null;
    aliases?: readonly string[];
    applies?: Record<string, string>;
  };

export function parseDetails(given: GivenDetails): Details {
  return checked(detailsSchema, { ...given, ...datesAndTags(given) });
}

export function parseEdit(given: GivenEdit): Edit {
  const { url, officialNumber, aliases, applies, repealedOn } = given;
  const applicationDates = Object.entries(applies ?? {}).map(([path, day]) => [path, day && parseDate(day)]);
  return checked(editSchema, {
    ...given,
    ...datesAndTags(given),
    url: url === "" ? null : url,
    officialNumber: officialNumber === "" ? null : officialNumber,
    aliases: aliases?.filter(Boolean),
    repealedOn: optionalDate(repealedOn),
    applies: applies && Object.fromEntries(applicationDates),
  });
}

function datesAndTags({ from, date, tag = [], tags }: Omit<GivenDetails, "url">): Details {
  const all = { ...tags, ...parseTags([tag].flat()) };
  return { from: optionalDate(from), date: optionalDate(date), tags: Object.keys(all).length > 0 ? all : undefined };
}

function optionalDate(typed?: string): string | undefined {
  return typed === undefined ? undefined : parseDate(typed);
}
