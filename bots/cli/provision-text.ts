import { languageOf } from "../../core/language/languages.ts";
import { labelOf } from "../../core/law/printed.ts";
import type { Provision } from "../../core/law/provision.ts";
import { unitOf } from "../../core/law/unit.ts";

/** A provision and all below it, indented by depth. */
export function provisionText(provision: Provision, language = "en", depth = 0): string {
  const { heading, text, columns, notes = [], children } = provision;
  const indent = "  ".repeat(depth);
  const label = provision.label ?? unitLabel(provision, language) ?? labelOf(provision);
  const lines = heading
    ? [[label, heading].filter(Boolean).join("  "), text]
    : [[label, text].filter(Boolean).join(" ")];
  const own = [...lines, columns?.join(" | "), ...notes.map((note) => `[note] ${note}`)]
    .filter(Boolean)
    .map((line) => indent + line);
  return [...own, ...children.map((child) => provisionText(child, language, own.length > 0 ? depth + 1 : depth))]
    .filter(Boolean)
    .join("\n");
}

/** A unit's number after the word that its own language has for it, or else after its kind. */
function unitLabel(provision: Provision, language: string): string | undefined {
  const { kind, number = "" } = provision;
  const level = unitOf(provision)?.level;
  if (!level) return undefined;
  // The kind "division" is what an English law calls a Section.
  const own = language === "en" && kind !== "division" ? undefined : languageOf(language).units?.written?.[level];
  return `${(own ?? kind).replace(/^./, (first) => first.toUpperCase())} ${number}`.trim();
}
