import { cutPointIn } from "../../language/sentences.ts";
import { termOf } from "../../law/definitions.ts";
import type { Provision } from "../../law/provision.ts";

/** The most characters that are shown for a snippet, with its lead-in. */
export const SNIPPET_LIMIT = 1200;

const LEAD_LIMIT = 300;
const OWN_LIMIT = SNIPPET_LIMIT - LEAD_LIMIT - 1;
const HEADING_LIMIT = 200;

const DIVISIONS = new Set(["part", "title", "chapter", "division"]);
const UNITS = new Set([
  "article",
  "section",
  "rule",
  "recital",
  "annex",
  "schedule",
  "measure",
  "control",
  "requirement",
]);

/** Spares most provisions the full test for a definition. */
const DEFINING = /^(?:[Tt]he term )?[‘'“"«„»]/;

/** A lead-in is a rule that opens a list. */
export const SNIPPET_ROLES = ["rule", "recital", "definition", "annex", "note", "lead-in"] as const;

export type SnippetRole = (typeof SNIPPET_ROLES)[number];

/** What is searched: a provision's own words, or a piece of them when they are long. It never spans two provisions. */
export type Snippet = {
  path: string;
  text: string;
  /** The words that it continues: its list's lead-in, or its table's column headings. */
  lead: string;
  /** Of a lead-in: how its list starts. */
  sequel: string;
  /** Its own heading and those above it, up to its article's. */
  heading: string;
  /** The heading of the chapter or annex around its article. */
  setting: string;
  role: SnippetRole;
  /** The path of its article, section or definition. */
  unit: string;
};

type Surroundings = Pick<Snippet, "lead" | "heading" | "setting" | "role"> & { unit?: string };

/** A tree's snippets, in reading order. */
export function* snippetsOf(
  provisions: readonly Provision[],
  above: Surroundings = { lead: "", heading: "", setting: "", role: "rule" },
): Generator<Snippet> {
  for (const provision of provisions) {
    const place = placeOf(provision, above);
    const { path, children } = provision;
    const columns = provision.columns?.join(" | ") ?? "";
    const own = provision.text.trim() || (children.length === 0 ? provision.heading || columns : "");
    const texts = pieces(own);
    for (const [index, text] of texts.entries()) {
      const hasSequel = index === texts.length - 1 && leadsIn(provision);
      const role = hasSequel && place.role === "rule" && children.length > 1 ? "lead-in" : place.role;
      yield snippetAt(
        role === place.role ? place : { ...place, role },
        path,
        text,
        hasSequel ? listStart(children, OWN_LIMIT - text.length) : "",
      );
    }
    for (const text of pieces(provision.notes?.join(" ") ?? ""))
      yield snippetAt({ ...place, lead: "", role: "note" }, path, text);
    if (children.length === 0) continue;

    const leadIn = leadsIn(provision) ? endOf(`${place.lead} ${own}`.trim(), LEAD_LIMIT) : place.lead;
    const lead = columns ? columns.slice(0, LEAD_LIMIT) : leadIn;
    if (DIVISIONS.has(provision.kind) && !above.unit) {
      yield* snippetsOf(children, { ...above, setting: provision.heading?.slice(0, HEADING_LIMIT) ?? above.setting });
    } else yield* snippetsOf(children, { ...place, lead });
  }
}

/** A snippet as a hit shows it: a point after its lead-in, a row under its column headings. */
export type ShownSnippet = { path: string; heading: string; text: string };

export function shown({ path, heading, lead, text, sequel }: Snippet): ShownSnippet {
  return { path, heading, text: [lead, sequel ? `${text} ${sequel}` : text].filter(Boolean).join("\n") };
}

/** A snippet as a model reads it, with the heading that says what it is about. */
export function textForModel({ heading, text }: ShownSnippet): string {
  return heading && heading !== text ? `${heading}\n${text}` : text;
}

function snippetAt(
  { lead, heading, setting, role, unit }: Surroundings,
  path: string,
  text: string,
  sequel = "",
): Snippet {
  return { path, text, lead, sequel, heading, setting, role, unit: unit ?? path };
}

function placeOf(provision: Provision, above: Surroundings): Surroundings {
  const { kind, path } = provision;
  const own = (provision.heading ?? titleIn(provision)).slice(0, HEADING_LIMIT);
  const term = DEFINING.test(provision.text.slice(0, 200)) || kind === "definition" ? termOf(provision) : undefined;
  // A definition is about its term alone, and has nothing to do with the next one in the list.
  if (term) return { lead: "", heading: term, setting: above.heading, role: "definition", unit: path };
  const role = roleOf(kind) ?? above.role;
  if (UNITS.has(kind) || !above.unit) {
    const setting = own ? above.heading || above.setting : above.setting;
    return { lead: "", heading: own || above.heading, setting, role, unit: path };
  }
  const heading = endOf([above.heading, own].filter(Boolean).join(". "), HEADING_LIMIT);
  return { ...above, heading, role };
}

/** A source that is already split often has a section's heading as the first line of its text, or as all of it. */
function titleIn({ text, children, id }: Provision): string {
  if (id === undefined) return "";
  const [line = "", more] = text.slice(0, 120).split("\n", 2);
  const isTitle = /^\p{Lu}[^.:;]{2,100}$/u.test(line) && !/(?:[,—–-]|\b(?:and|or))\s?$/.test(line);
  return isTitle && (more !== undefined || children.length > 0) ? line.trim() : "";
}

function roleOf(kind: string): SnippetRole | undefined {
  if (kind === "recital" || kind === "definition" || kind === "annex") return kind;
  if (kind === "preamble") return "recital";
  return kind === "schedule" ? "annex" : undefined;
}

/** Whether its children go on with its sentence. */
function leadsIn(provision: Provision): boolean {
  const { text, children } = provision;
  return children.length > 0 && text !== titleIn(provision) && !/[.。]/.test(text.trimEnd().slice(-1));
}

function listStart(children: readonly Provision[], room: number): string {
  let start = "";
  for (const { text } of children) {
    if (start.length + text.length + 1 >= room) break;
    start = `${start} ${text}`;
  }
  return start.trim();
}

function endOf(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const end = text.slice(1 - limit);
  return `…${end.slice(end.indexOf(" ") + 1)}`;
}

/** Cuts a long text into pieces of about equal size: between sentences if it can, else between words. */
function pieces(text: string): string[] {
  if (text.length <= OWN_LIMIT) return text ? [text] : [];
  const found: string[] = [];
  let start = 0;
  while (text.length - start > OWN_LIMIT) {
    const left = text.length - start;
    const size = Math.min(OWN_LIMIT, Math.ceil((1.2 * left) / Math.ceil(left / OWN_LIMIT)));
    const end = start + cutPointIn(text.slice(start, start + size), size / 2);
    found.push(text.slice(start, end).trim());
    start = end;
  }
  return [...found, text.slice(start).trim()].filter(Boolean);
}
