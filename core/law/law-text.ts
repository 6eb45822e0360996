import { applicationOf, type Commencement } from "./application.ts";
import { findCitations } from "./citing/citation.ts";
import { citeProvision } from "./citing/cite.ts";
import { findNames } from "./citing/instrument-names.ts";
import { ownersOf } from "./citing/reference-owner.ts";
import { referencesIn } from "./citing/references.ts";
import { type Change, diffOutlines } from "./comparing/diff.ts";
import type { RedlinePart } from "./comparing/redline.ts";
import { definitionsIn } from "./definitions.ts";
import { type LawText, open, provisionIn } from "./enactment.ts";
import { fullPath } from "./path.ts";
import { flatten } from "./provision.ts";

/* The rest of this folder for other programs: plain data in and out, with full paths. */

/** `numbers` run from the outermost in; `through` are those of the last provision of a range. */
export type ParsedCitation = {
  text: string;
  start: number;
  end: number;
  /** What the first number counts: article, section, annex, paragraph… */
  level: string;
  numbers: string[];
  through?: string[];
  /** As it is written beside the citation. */
  instrument?: string;
};

/** Characters of the own text at `path`. `instrument` is set where they point outside the law that holds them. */
export type FoundReference = {
  path: string;
  start: number;
  end: number;
  text: string;
  targets: string[];
  instrument?: string;
};

export type DefinedTerm = { term: string; path: string; cite: string };

export type VersionChange = {
  path: string;
  change: Change["change"];
  cite: string;
  oldPath?: string;
  redline: RedlinePart[];
  within: VersionChange[];
};

/** Every provision that a text cites, one for each item of a list. */
export function parseCitations(text: string): ParsedCitation[] {
  const citations = findCitations(text, true);
  const owners = ownersOf(text, citations, findNames(text));
  return citations.flatMap(({ pinpoints }, at) => {
    const owner = owners[at];
    return pinpoints.map(({ steps, through, start, end }) => ({
      text: text.slice(start, end),
      start,
      end,
      level: steps[0]?.level ?? "",
      numbers: steps.filter((step) => !step.counted).map((step) => step.number),
      ...(through && { through: through.filter((step) => !step.counted).map((step) => step.number) }),
      ...(owner?.is === "named" && { instrument: owner.name.text }),
    }));
  });
}

/** The references in a law, or in one provision and those under it. */
export function findReferences(law: LawText, citation?: string): FoundReference[] {
  const opened = open(law);
  const { outline, slug } = opened;
  return (citation === undefined ? outline.all : flatten([provisionIn(opened, citation)])).flatMap(({ path }) =>
    referencesIn(outline, path).map((reference) => ({
      path: fullPath(slug, path),
      start: reference.start,
      end: reference.end,
      text: reference.text,
      ...(reference.to === "own"
        ? { targets: reference.paths.map((each) => fullPath(slug, each)) }
        : { targets: reference.identifier ? [reference.identifier] : [], instrument: reference.name }),
    })),
  );
}

export function findDefinitions(law: LawText): DefinedTerm[] {
  const { outline, slug, instrument } = open(law);
  return definitionsIn(outline).map(({ term, path }) => ({
    term,
    path: fullPath(slug, path),
    cite: citeProvision(outline, path, instrument),
  }));
}

/** When a provision applies, by the law's own final provisions. */
export function appliesFrom(law: LawText, citation: string): Commencement {
  const opened = open(law);
  return applicationOf(opened.outline, provisionIn(opened, citation).path);
}

/** One change for each article, section or annex that differs between two versions of a law. */
export function diffVersions(before: LawText, after: LawText): VersionChange[] {
  const [old, now] = [open(before), open(after)];
  const described = ({ change, before: was = "", after: is, redline, within }: Change): VersionChange => {
    const { outline, slug, instrument } = is === undefined ? old : now;
    return {
      path: fullPath(slug, is ?? was),
      change,
      cite: citeProvision(outline, is ?? was, instrument),
      ...(change === "renumbered" && { oldPath: fullPath(old.slug, was) }),
      redline,
      within: within.map(described),
    };
  };
  return diffOutlines(old.outline, now.outline).map(described);
}
