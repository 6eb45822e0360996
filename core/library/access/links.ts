import { createHmac, timingSafeEqual } from "node:crypto";
import { PinciteError } from "../../errors.ts";
import type { Span } from "../../law/provision.ts";
import type { Catalog } from "../catalog.ts";
import type { Edition } from "../instrument.ts";
import type { Library } from "../library.ts";
import { wasRestrictedSince } from "./ended-links.ts";
import { generatedKey } from "./keys.ts";

/** What a link opens: a provision ("" for the contents) of one reading, with the words to mark. */
export type LinkTarget = {
  readingId: string;
  path: string;
  spans?: Span[];
  /** The id of a later version: the link opens the redline from this reading to that version. */
  redlineTo?: string;
};

/** `edition.version.readingId` differs from `readingId` when the file has been read again since. */
export type OpenedLink = LinkTarget & {
  edition: Edition;
  issuedAt: Date;
  /** What its page may name and link to: the open collections, and the link's own. */
  catalog: Catalog;
};

export type LinkOptions = {
  publicUrl?: string;
  /** Where `serve` listens, for the links that a terminal or the API gives when there is no public URL. */
  localUrl: string;
  /** How long a link into a restricted collection works. */
  restrictedHours: number;
};

/** A span's path is left out where it is the link's own. `minute` is whole in the links of earlier releases. */
type Payload = [
  readingId: string,
  path: string,
  minute: number,
  spans: [number, number, string?][],
  redlineTo?: string,
];

const SIGNATURE_BYTES = 16;
/** Keeps a link far below the 3,000 characters that Slack allows. */
const MOST_SPANS = 40;

/** Makes and opens source links. A link holds its whole target under a signature, so nothing is stored for it. */
export class Links {
  readonly #library: Library;
  readonly #key: string;
  readonly #options: LinkOptions;

  private constructor(library: Library, key: string, options: LinkOptions) {
    this.#library = library;
    this.#key = key;
    this.#options = options;
  }

  static async open(library: Library, options: LinkOptions): Promise<Links> {
    return new Links(library, await generatedKey(library.db, "link-key"), options);
  }

  /** The last step of a link. A page passes on the `issuedAt` of its own link, so that following links renews none. */
  token({ readingId, path, spans = [], redlineTo }: LinkTarget, issuedAt = new Date()): string {
    const marks = spans
      .slice(0, MOST_SPANS)
      .map((span): Payload[3][number] =>
        span.path === path ? [span.start, span.end] : [span.start, span.end, span.path],
      );
    // Five decimals of a minute tell every millisecond apart.
    const payload: Payload = [readingId, path, Number((issuedAt.getTime() / 60_000).toFixed(5)), marks];
    if (redlineTo) payload.push(redlineTo);
    const body = Buffer.from(JSON.stringify(payload)).toString("base64url");
    return `${body}.${this.#signature(body)}`;
  }

  url(target: LinkTarget): string {
    return `${this.#options.publicUrl ?? this.#options.localUrl}/s/${this.token(target)}`;
  }

  /** For a chat message, whose readers cannot reach this machine's own address: our page, else the publisher's. */
  shareable(target: LinkTarget, officialUrl: string | null): string | undefined {
    return this.#options.publicUrl ? this.url(target) : (officialUrl ?? undefined);
  }

  /** Throws `forbidden` for a link that is not ours, `not_found` once its text was removed, and `expired`. */
  async resolve(token: string, catalog: Catalog): Promise<OpenedLink> {
    const body = token.slice(0, Math.max(token.indexOf("."), 0));
    const [given, expected] = [Buffer.from(token), Buffer.from(`${body}.${this.#signature(body)}`)];
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
      throw new PinciteError("forbidden", "This link is not valid. Check that it was copied whole.");
    }
    const [readingId, path, minute, marks, redlineTo]: Payload = JSON.parse(Buffer.from(body, "base64url").toString());
    const edition = await this.#library.editionOf(readingId, catalog);
    if (!edition) throw new PinciteError("not_found", "An admin has removed this document from the library.");
    const issuedAt = new Date(Math.round(minute * 60_000));
    // A redline shows the words of both its versions.
    for (const shown of [edition, redlineTo && catalog.edition(redlineTo)])
      if (shown && catalog.isRestricted(shown.instrument)) await this.#requireLive(shown, issuedAt);
    const spans = marks.map(([start, end, other]): Span => ({ path: other ?? path, start, end }));
    const reached = catalog.only([...catalog.openCollections, edition.instrument.collection]);
    return { readingId, path, spans, redlineTo, edition, issuedAt, catalog: reached };
  }

  /** Judged now, not when the link was made, since the document may have been open then. */
  async #requireLive({ instrument }: Edition, issuedAt: Date): Promise<void> {
    if (Date.now() - issuedAt.getTime() > this.#options.restrictedHours * 3_600_000)
      throw new PinciteError("expired", "This link to a restricted document has expired. Ask again for a new one.");
    if (await wasRestrictedSince(this.#library.db, instrument.id, issuedAt)) {
      throw new PinciteError(
        "expired",
        "This document was restricted after the link was made, so the link has ended. Ask again for a new one.",
      );
    }
  }

  #signature(body: string): string {
    return createHmac("sha256", this.#key).update(body).digest().subarray(0, SIGNATURE_BYTES).toString("hex");
  }
}
