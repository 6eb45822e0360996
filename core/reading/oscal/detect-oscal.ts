import { notRead, type Unread } from "../refusals.ts";

const AS_CATALOGUE = "Add the catalogue that it is based on.";
const OTHER_MODELS: Record<string, Unread> = {
  profile: [
    "an OSCAL profile",
    'It only imports its controls from a catalogue: add the resolved one, often named "…-resolved-profile_catalog".',
  ],
  "component-definition": ["an OSCAL component definition", AS_CATALOGUE],
  "system-security-plan": ["an OSCAL system security plan", AS_CATALOGUE],
  "assessment-plan": ["an OSCAL assessment plan", AS_CATALOGUE],
  "assessment-results": ["an OSCAL file of assessment results", AS_CATALOGUE],
  "plan-of-action-and-milestones": ["an OSCAL plan of action and milestones", AS_CATALOGUE],
  "mapping-collection": ["an OSCAL mapping", AS_CATALOGUE],
};

const JSON_ROOT = /^\{\s*(?:"\$schema"\s*:\s*"[^"]*"\s*,\s*)?"(?<model>[a-z-]+)"\s*:\s*\{/;
const JSON_SIGN = /"(?:oscal-version|uuid|controls|imports)"\s*:/;
const XML_ROOT = /<(?:\w{1,20}:)?(?<model>[a-z-]{1,40})\s[^<>]{0,2000}csrc\.nist\.gov\/ns\/oscal\//;

/** Whether a text starts as an OSCAL catalogue. OSCAL's other models have no controls of their own, and are refused. */
export function isOscalCatalog(start: string, fileName: string): boolean {
  const root = start.startsWith("<") ? XML_ROOT.exec(start) : JSON_SIGN.test(start) ? JSON_ROOT.exec(start) : undefined;
  const model = root?.groups?.model ?? "";
  const other = Object.hasOwn(OTHER_MODELS, model) ? OTHER_MODELS[model] : undefined;
  if (other) throw notRead(fileName, other);
  return model === "catalog";
}
