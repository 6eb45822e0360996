import { amendmentAt } from "../amendments.ts";
import { definitionsOf } from "../definitions.ts";
import type { Outline } from "../outline.ts";
import type { Provision } from "../provision.ts";
import { lineage, unitOf } from "../unit.ts";
import type { Citation } from "./citation.ts";
import { standsAlone } from "./citation-words.ts";
import { findNames, type NameMatch } from "./instrument-names.ts";
import type { Owner } from "./reference-owner.ts";

const ANNOUNCES_PROVISIONS = /following (?:provisions|sections|articles|rules|regulations) of (?!this|these)/i;

/** Whose provision a citation means, once its place in the tree is added to what the words beside it say. */
export function ownerInContext(outline: Outline, provision: Provision, citation: Citation, said: Owner): Owner {
  if (said.is === "named") return said;
  const defined = said.is === "unknown" && lawDefinedAs(outline, provision.text.slice(citation.end, citation.end + 30));
  if (defined) return { is: "named", name: defined };
  const level = citation.pinpoints[0]?.steps[0]?.level;
  // The words of an amendment speak from inside the instrument that is amended.
  const other =
    amendmentAt(outline, provision.path) ??
    (said.is === "unsaid" ? listedLaw(outline, provision, citation) : undefined);
  if (other)
    return other.name && said.is === "unsaid" && standsAlone(level)
      ? { is: "named", name: other.name }
      : { is: "unknown" };
  // An act that an article enacts has sections, and knows nothing of the articles around it.
  const units = lineage(outline, provision.path).flatMap((each) => unitOf(each)?.level ?? []);
  return level === "article" && units.includes("article") && units.includes("section") ? { is: "unknown" } : said;
}

/** The other law that a table's column is headed by, or that a list was announced as provisions of. */
function listedLaw(outline: Outline, provision: Provision, { start }: Citation): { name?: NameMatch } | undefined {
  const above = outline.ancestors(provision.path);
  const column = provision.cells && above.at(-1)?.columns?.[provision.text.slice(0, start).split(" | ").length - 1];
  const [heading] = findNames(column ?? "").filter(({ kind }) => kind !== "acronym");
  if (heading) return { name: heading };
  const leadIn = above.findLast(({ text }) => text)?.text.slice(-300) ?? "";
  const announced = start < 15 ? ANNOUNCES_PROVISIONS.exec(leadIn) : null;
  if (!announced) return undefined;
  const rest = leadIn.slice(announced.index + announced[0].length);
  return { name: findNames(rest).find((name) => name.start < 5) };
}

/** The law that "of the Act" means in rules that define it: “Act” means the Kite Act, 2023. */
function lawDefinedAs(outline: Outline, words: string): NameMatch | undefined {
  const term = /^ (?:of|to) the ((?:\d{4} )?(?:Act|Regulations?|Directive|Code))\b(?! of)/.exec(words)?.[1];
  const [definition, ...others] = term ? [term, `the ${term}`].flatMap((each) => definitionsOf(outline, each)) : [];
  if (!definition || others.length > 0) return undefined;
  const meaning = outline.get(definition.path)?.text.slice(definition.end, definition.end + 200) ?? "";
  return findNames(meaning).find(({ kind, start }) => kind !== "acronym" && start < 15);
}
