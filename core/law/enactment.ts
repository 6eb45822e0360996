import { PinciteError } from "../errors.ts";
import { findCitations, findCodes } from "./citing/citation.ts";
import { citeProvision } from "./citing/cite.ts";
import { locate, theOnly } from "./citing/locate.ts";
import { citeIdentifier, findAmendmentCitations, findCodeCitations } from "./citing/us-codes.ts";
import { Outline } from "./outline.ts";
import { fullPath, slugOf } from "./path.ts";
import type { Provision } from "./provision.ts";

/** What is known of the instrument that a provision is from. */
export type InstrumentFacts = {
  name: string;
  title?: string;
  /** Lower case: constitution, act, regulation, directive, rules, judgment, guidance… */
  type?: string;
  /** "EU", "US", "US-CA". */
  jurisdiction?: string;
  language?: string;
  officialNumber?: string;
  officialUrl?: string;
  /** ISO date on which it was adopted or handed down. */
  date?: string;
};

/** A provision that can stand by itself: it has full paths, and says where and when it is from. `show` prints one. */
export type Enactment = Provision & {
  cite?: string;
  instrument?: InstrumentFacts;
  /** ISO dates; `to` is exclusive. */
  version?: { id?: string; from: string | null; to: string | null };
};

/** A whole instrument: what `readDocument` returns, or what `export` prints. */
export type LawText = { provisions: readonly Provision[] } & (
  | { facts: Omit<InstrumentFacts, "name"> & { shortName?: string; from?: string; to?: string } }
  | (InstrumentFacts & Pick<Enactment, "version">)
);

type Opened = { outline: Outline; slug: string; instrument: InstrumentFacts; version: Enactment["version"] };

/** The provision that a citation ("Article 33(1)", "17 USC 501") or a path means. Throws `not_found`. */
export function findEnactment(law: LawText, citation: string): Enactment {
  const opened = open(law);
  const { outline, slug, instrument, version } = opened;
  const provision = provisionIn(opened, citation);
  return {
    ...withFullPaths(provision, slug),
    cite: citeProvision(outline, provision.path, instrument),
    instrument,
    version,
  };
}

export function withFullPaths(provision: Provision, slug: string): Provision {
  const children = provision.children.map((child) => withFullPaths(child, slug));
  const { boxes: _boxes, ...rest } = provision;
  return { ...rest, path: fullPath(slug, provision.path), children };
}

/** A law's tree with local paths, whichever kind it came with, and what is known of it. */
export function open(law: LawText): Opened {
  const facts = "facts" in law ? law.facts : law;
  const { title, type, jurisdiction, language, officialNumber, officialUrl, date } = facts;
  const name = "facts" in law ? (law.facts.shortName ?? officialNumber ?? title ?? "Document") : law.name;
  const version = "facts" in law ? { from: law.facts.from ?? null, to: law.facts.to ?? null } : law.version;
  const slug = slugOf(name);
  const local = (provision: Provision): Provision => ({
    ...provision,
    path: localPath(slug, provision.path),
    children: provision.children.map(local),
  });
  const instrument = { name, title, type, jurisdiction, language, officialNumber, officialUrl, date };
  return { outline: new Outline(law.provisions.map(local)), slug, instrument, version };
}

export function provisionIn({ outline, slug, instrument }: Opened, citation: string): Provision {
  const provision = outline.get(localPath(slug, citation)) ?? cited(outline, citation);
  if (provision) return provision;
  throw new PinciteError(
    "not_found",
    `${instrument.name} has no one provision "${citation.slice(0, 80)}". Check the citation.`,
  );
}

function localPath(slug: string, path: string): string {
  return path.startsWith(`/${slug}/`) ? path.slice(slug.length + 2) : path;
}

function cited(outline: Outline, citation: string): Provision | undefined {
  const [code] = [...findCodeCitations(citation), ...findAmendmentCitations(citation)];
  if (code && (outline.roots[0]?.path.startsWith("/") || !code.pinpoint)) return outline.get(code.path);
  const pinpoint = code?.pinpoint ?? findCodes(citation)[0] ?? findCitations(citation, true)[0]?.pinpoints[0];
  return pinpoint && theOnly(locate(outline, pinpoint.steps));
}

/** "17 U.S.C. § 501(a) (2013)": the citation, with the year of the version where it has one. */
export function citeEnactment({ cite, path, version }: Enactment): string {
  const year = version?.from?.slice(0, 4);
  return `${cite ?? citeIdentifier(path) ?? path}${year ? ` (${year})` : ""}`;
}
