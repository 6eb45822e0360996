import type { Outline } from "../outline.ts";
import { perOutline } from "../per-outline.ts";
import type { Provision } from "../provision.ts";
import { enclosingUnit, isDivision, lineage, unitOf } from "../unit.ts";
import { type Citation, findCitations, findCodes, type Pinpoint, type Step } from "./citation.ts";
import { standsAlone } from "./citation-words.ts";
import { findNames, type NameMatch } from "./instrument-names.ts";
import { descend, expand, locate, theOnly } from "./locate.ts";
import { ownerInContext } from "./reference-context.ts";
import { type Owner, ownersOf } from "./reference-owner.ts";
import { codeOf, findCodeCitations } from "./us-codes.ts";

/** Characters `start` to `end` of a provision's own text, and what they point to. */
export type Reference = { start: number; end: number; text: string } & (
  | { to: "own"; paths: string[] }
  | {
      to: "other";
      /** The other instrument as it is written, and the key of that name. */
      name: string;
      key: string;
      /** Missing where the instrument is named as a whole. */
      pinpoint?: Pick<Pinpoint, "steps" | "through">;
      /** Where the target has an identifier of its own: "/us/usc/t17/s501". */
      identifier?: string;
    }
);

const SPELT_CODE = /^(?:,| of the) (?:(United States Code)|Code of Federal Regulations)/;

const known = perOutline(() => new Map<string, Reference[]>());

/**
 * The references in a provision's own words, in order. One to this instrument is given only if it leads to a
 * provision, and one whose instrument cannot be told is left out: a wrong link is worse than a missing one.
 */
export function referencesIn(outline: Outline, path: string): readonly Reference[] {
  const provision = outline.get(path);
  if (!provision?.text) return [];
  const found = known(outline).get(path) ?? findReferences(outline, provision);
  known(outline).set(path, found);
  return found;
}

function findReferences(outline: Outline, provision: Provision): Reference[] {
  const { text } = provision;
  const references: Reference[] = [];
  const taken = new Uint8Array(text.length);
  const add = ({ start, end }: { start: number; end: number }, target: Target | undefined): void => {
    if (!target || taken.subarray(start, end).includes(1)) return;
    taken.fill(1, start, end);
    references.push({ start, end, text: text.slice(start, end), ...target });
  };

  let searched = 0;
  for (const link of provision.links ?? []) {
    const start = link.text ? text.indexOf(link.text, searched) : -1;
    if (start < 0) continue;
    searched = start + link.text.length;
    add({ start, end: searched }, identified(outline, link.target));
  }
  for (const code of findCodeCitations(text)) {
    const key = code.name.toLowerCase().replace(" ", "-");
    const pinpoint = code.pinpoint && { steps: code.pinpoint.steps };
    add(
      code,
      outline.get(code.path)
        ? identified(outline, code.path)
        : { to: "other", name: code.name, key, pinpoint, identifier: code.path },
    );
  }

  const names = findNames(text);
  const citations = findCitations(text).filter(
    ({ start, end }) =>
      !names.some((name) => name.kind !== "acronym" && name.start < end && name.start <= start && start < name.end),
  );
  const owners = ownersOf(text, citations, names);
  citations.forEach((citation, at) => {
    const owner = ownerInContext(outline, provision, citation, owners[at] ?? { is: "unknown" });
    for (const pinpoint of citation.pinpoints) add(pinpoint, targetOf(outline, provision, citation, pinpoint, owner));
  });
  for (const name of names) {
    const isCited = owners.some((owner) => owner.is === "named" && owner.name === name);
    if (name.kind !== "acronym" && !isCited) add(name, other(name));
  }
  for (const code of findCodes(text)) add(code, own(expand(outline, code)));
  return references.sort((a, b) => a.start - b.start);
}

type Target = Reference extends infer Each
  ? Each extends Reference
    ? Omit<Each, "start" | "end" | "text">
    : never
  : never;

function own(provisions: Provision[]): Target | undefined {
  return provisions.length > 0 ? { to: "own", paths: provisions.map(({ path }) => path) } : undefined;
}

function other({ text, key }: NameMatch, pinpoint?: Pinpoint): Target {
  return { to: "other", name: text, key, pinpoint: pinpoint && { steps: pinpoint.steps, through: pinpoint.through } };
}

function identified(outline: Outline, identifier: string): Target {
  if (outline.get(identifier)) return { to: "own", paths: [identifier] };
  return { to: "other", name: codeOf(identifier), key: codeOf(identifier), identifier };
}

function targetOf(
  outline: Outline,
  from: Provision,
  citation: Citation,
  pinpoint: Pinpoint,
  owner: Owner,
): Target | undefined {
  const spelt = SPELT_CODE.exec(from.text.slice(citation.end, citation.end + 40));
  const inCode =
    spelt && pinpoint.steps[0]?.level === "title" && inSameCode(spelt[1] ? "/us/usc/" : "/us/cfr/", pinpoint.steps);
  if (inCode) return identified(outline, inCode);
  if (owner.is === "named") return other(owner.name, pinpoint);
  if (owner.is === "unknown") return undefined;
  // A judgment quotes the paragraphs of other judgments far more often than its own.
  const inJudgment = unitOf(enclosingUnit(outline, from.path) ?? from)?.level === "paragraph";
  if (
    inJudgment &&
    pinpoint.steps[0]?.level !== "annex" &&
    !/^,? (?:above|below|of this)/.test(from.text.slice(citation.end, citation.end + 10))
  )
    return undefined;
  const identifier = inSameCode(from.path, pinpoint.steps);
  if (identifier && !outline.get(identifier)) return identified(outline, identifier);
  return own(expand(outline, pinpoint, (steps) => resolveFrom(outline, from, steps, owner.is === "unit")));
}

/** In the US Code and the CFR, "section 502" is of the same title, whether or not this file holds it. */
function inSameCode(path: string, steps: readonly Step[]): string | undefined {
  const series = /^\/us\/(?:usc|cfr)\//.exec(path)?.[0];
  const titled = steps[0]?.level === "title" && /^\d+$/.test(steps[0].number);
  const below = steps.slice(+titled);
  if (!series || below[0]?.level !== "section" || (series.includes("cfr") && !below[0].number.includes(".")))
    return undefined;
  return `${titled ? `${series}t${steps[0]?.number}` : codeOf(path)}/s${below.map((step) => step.number).join("/")}`;
}

/** The provision that these numbers mean when they are read at `from`. */
export function resolveFrom(
  outline: Outline,
  from: Provision,
  steps: readonly Step[],
  fromUnit: boolean,
): Provision | undefined {
  const [first] = steps;
  if (!first) return undefined;
  if (first.level === "sentence") return resolveFrom(outline, from, steps.slice(1), false);
  const line = lineage(outline, from.path);
  const below = (holders: Provision[]): Provision | undefined => {
    for (const holder of holders) {
      if (descend(holder, [first]).provision !== holder) return theOnly([descend(holder, steps)]);
    }
    return undefined;
  };
  if (standsAlone(first.level)) {
    // Within an act that an article enacts, or a chapter whose sections count from 1, the nearest one is meant.
    const holders = line.filter((each) => unitOf(each) && unitOf(each)?.level !== first.level).reverse();
    const nearest = holders.find((holder) => {
      const { provision } = descend(holder, [first]);
      return provision !== holder && (unitOf(provision) || holder.kind === "annex");
    });
    return theOnly(nearest ? [descend(nearest, steps)] : locate(outline, steps));
  }
  const unit = enclosingUnit(outline, from.path);
  const inUnit = unit ? line.slice(line.indexOf(unit)) : [];
  if (unit?.kind === "recital" || (first.level === "subsection" && unit?.kind === "schedule")) return undefined;
  if (unit && unitOf(unit)?.level === "paragraph") return theOnly(locate(outline, steps));
  if (first.counted) {
    const paragraph = inUnit.findLast((each) => each.number && each.kind === "paragraph") ?? unit;
    return paragraph && theOnly([descend(first.level === "paragraph" ? (unit ?? paragraph) : paragraph, steps)]);
  }
  if (first.number.includes(".")) return below(inUnit) ?? theOnly(locate(outline, steps));
  const countsFromUnit = fromUnit || first.level === "subsection" || (first.level === "paragraph" && !first.bracketed);
  // The numbers of an annex may start again in each of its parts.
  const tops = inUnit.filter((each) => each === unit || isDivision(each));
  return countsFromUnit ? below(tops.reverse()) : below(inUnit.reverse());
}
