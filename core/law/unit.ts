import type { Level } from "../language/language.ts";
import type { Outline } from "./outline.ts";
import type { Provision } from "./provision.ts";

const UNIT_PREFIXES: Record<string, Level> = {
  art: "article",
  s: "section",
  rec: "recital",
  para: "paragraph",
  annex: "annex",
  app: "annex",
  sch: "schedule",
};

const DIVISIONS: Record<string, Level> = {
  part: "part",
  title: "title",
  chapter: "chapter",
  division: "subpart",
  subpart: "subpart",
  subchapter: "subpart",
  subtitle: "subpart",
};

const UNIT_STEP = /(?:^|\/)(art|s|rec|para|annex|app|sch)([\dA-Z][^/~]*|(?<=annex|sch))(?:~\d+)?$/;

export function isDivision(provision: Pick<Provision, "kind">): boolean {
  return Object.hasOwn(DIVISIONS, provision.kind);
}

/** The level and number by which a unit or a division is cited. Nothing, for what is numbered below a unit. */
export function unitOf(provision: Provision): { level: Level; number: string } | undefined {
  const division = isDivision(provision) ? DIVISIONS[provision.kind] : undefined;
  if (division) return provision.number ? { level: division, number: provision.number } : undefined;
  const [, prefix = "", number = ""] = UNIT_STEP.exec(provision.path) ?? [];
  const level = UNIT_PREFIXES[prefix];
  return level && { level, number };
}

/** Whether a provision goes by an id that says by itself where it stands: "AC-2", "Principle 3". */
export function hasOwnId({ kind, number }: Pick<Provision, "kind" | "number">): boolean {
  return number !== undefined && (kind === "control" || kind === "requirement");
}

/** A provision and those above it, outermost first. */
export function lineage(outline: Outline, path: string): Provision[] {
  const provision = outline.get(path);
  return provision ? [...outline.ancestors(path), provision] : [];
}

/** The article, section, recital or annex that a provision is or stands in. */
export function enclosingUnit(outline: Outline, path: string): Provision | undefined {
  const line = lineage(outline, path).filter((provision) => !isDivision(provision));
  return line.findLast((provision) => unitOf(provision) || hasOwnId(provision)) ?? line[0];
}

/** A provision and those above it that stand inside its article or section, outermost first. */
export function belowUnit(outline: Outline, path: string): Provision[] {
  const [line, unit] = [lineage(outline, path), enclosingUnit(outline, path)];
  return unit ? line.slice(line.indexOf(unit) + 1) : [];
}
