import type { Level } from "../../language/language.ts";
import { cue } from "../../language/languages.ts";
import { pattern } from "../../language/pattern.ts";
import type { Citation } from "./citation.ts";
import { levelOf, OF, standsAlone } from "./citation-words.ts";
import type { NameMatch } from "./instrument-names.ts";

/**
 * Whose provision a citation means, by the words around it: this instrument's ("of this Regulation"), this unit's
 * ("of this Article"), a named instrument's, some other one's, or they do not say, which means this one's.
 */
export type Owner = { is: "own" | "unit" | "unknown" | "unsaid" } | { is: "named"; name: NameMatch };

/** What may stand between a citation and its instrument: "(relating to fines)", ", respectively,", "ff.". */
const ASIDE = pattern()`^(?: \([^()]{4,120}\)|,? ${cue("andFollowing")}){0,2},?`;
const THIS = pattern("iu")`^ ${cue("ofThis")} (\p{L}+)`;
const UNITS: (Level | undefined)[] = ["article", "section", "schedule", "annex"];
const LINK = pattern()`^ (?:${OF}(?: |(?<=['’]))${cue("the")}?)?(?:${cue("actAuthor")} ){0,3}$`;
const THAT = pattern("iu")`^ ${cue("ofThat")}(?!\p{L})(?: (\p{L}+))?`;
/** "des Gesetzes", "to the Paris Agreement": after a word that is too common to mean another law by itself. */
const LAW_NOUN = pattern(
  "iu",
)`^ (?:de[rs]|i|af|to the|in the) (?:[\p{L}\d./\(\)\-]+ ){0,4}?[\p{L}\-]*${cue("lawNoun")}`;
const OF_SOMETHING = pattern()`^ (?:of|del|de|du|to (?=\p{Lu}))(?! ${cue("notALaw")}\b)(?!\p{L})`;
const NAME_BEFORE = pattern()`${cue("possessive")},? $`;

export function ownersOf(text: string, citations: readonly Citation[], names: readonly NameMatch[]): Owner[] {
  const owners = citations.map((citation) => ownerOf(text, citation, names));
  // "Article 5 and Article 6 of Directive…": what is said of the last holds for the whole chain.
  for (let at = citations.length - 1; at > 0; at--) {
    const [owner, before] = [owners[at], citations[at - 1]];
    if (!owner || !citations[at]?.chained || owners[at - 1]?.is !== "unsaid" || owner.is === "unit") continue;
    if (standsAlone(before?.pinpoints[0]?.steps[0]?.level)) owners[at - 1] = owner;
  }
  return owners;
}

function ownerOf(text: string, { start, end, pinpoints }: Citation, names: readonly NameMatch[]): Owner {
  const at = end + (ASIDE.exec(text.slice(end, end + 260))?.[0].length ?? 0);
  const after = text.slice(at, at + 120);
  const afterComma = text[at - 1] === ",";
  const self = THIS.exec(after);
  if (self) return { is: isUnitWord(self[1] ?? "") ? "unit" : "own" };

  const next = names.find((name) => name.start >= at);
  const gap = next && next.start - at < 60 ? text.slice(at, next.start) : "";
  const isAbsolute = standsAlone(pinpoints[0]?.steps[0]?.level);
  // "Article 16 TFEU", but not "paragraph 1, ENISA shall" or "report under Article 5 to ENISA".
  const isLinked =
    gap === " " ? isAbsolute && !afterComma : LINK.test(gap) && (next?.kind !== "acronym" || !/^ (?:to|in) /.test(gap));
  if (next && isLinked && (isAbsolute || next.kind !== "acronym")) return { is: "named", name: next };

  const that = THAT.exec(after);
  if (that) {
    const last = names.findLast((name) => name.end <= start && name.kind !== "acronym");
    const noun = that[1]?.toLowerCase();
    const fits =
      last &&
      isAbsolute &&
      (/^ there/.test(after) ? start - last.end < 60 : noun && last.text.toLowerCase().includes(noun));
    return fits ? { is: "named", name: last } : { is: "unknown" };
  }
  if (LAW_NOUN.test(after) || OF_SOMETHING.test(after)) return { is: "unknown" };

  const previous = names.findLast((name) => name.end <= start);
  if (previous && isAbsolute && text.slice(previous.end, start) === " ") return { is: "named", name: previous };
  const leadsIn =
    previous &&
    previous.kind !== "acronym" &&
    /^,? (?:and )?in particular(?: its)? $|^ \($/.test(text.slice(previous.end, start));
  if (previous && isAbsolute && leadsIn) return { is: "named", name: previous };
  return NAME_BEFORE.test(text.slice(Math.max(start - 16, 0), start)) &&
    !/this (?:Act|Code),? $/.test(text.slice(Math.max(start - 12, 0), start))
    ? { is: "unknown" }
    : { is: "unsaid" };
}

/** "This Regulation" is the whole law, though a regulation may also be one of its units. */
function isUnitWord(word: string): boolean {
  const named = levelOf(word);
  return UNITS.includes(named?.level) && !named?.plural && !/^reg/i.test(word);
}
