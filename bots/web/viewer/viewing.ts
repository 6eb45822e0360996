import type { LinkTarget, OpenedLink } from "../../../core/library/access/links.ts";
import { today } from "../../../core/library/instrument.ts";
import type { Locator, LookupScope } from "../../../core/library/lookup/locator.ts";
import type { Services } from "../../../core/services/services.ts";

/** An opened link, with what each part of its page needs. */
export type Viewing = {
  link: OpenedLink;
  /** This page's own address. */
  address: string;
  locator: Locator;
  /** On a day when this version held, so that references lead to the texts of its time. */
  scope: LookupScope;
  hrefOf(locator: Pick<Locator, "edition" | "path">, more?: Partial<LinkTarget>): string;
};

export async function openViewing({ library, links }: Services, token: string): Promise<Viewing> {
  const link = await links.resolve(token, await library.catalog());
  const { instrument, version } = link.edition;
  // The tree that the link was made for, even if the file has been read again since.
  const edition =
    link.readingId === version.readingId
      ? link.edition
      : { instrument, version: { ...version, readingId: link.readingId } };
  const lastDay =
    version.to && version.to <= today() ? new Date(Date.parse(version.to) - 1).toISOString().slice(0, 10) : undefined;
  const asOf = (version.from ?? "") > (lastDay ?? today()) ? (version.from ?? undefined) : lastDay;
  return {
    link,
    address: `/s/${token}`,
    locator: { edition, outline: await library.outline(link.readingId), path: link.path },
    scope: { library, catalog: link.catalog, filters: { asOf }, language: version.language },
    hrefOf: (locator, more) =>
      `/s/${links.token({ readingId: locator.edition.version.readingId, path: locator.path, ...more }, link.issuedAt)}`,
  };
}
