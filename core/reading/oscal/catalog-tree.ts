import { plainWords } from "../block.ts";
import { controlDraft, pointDraft } from "../formats/controls.ts";
import { addChild, addWords, type Draft, draft } from "../structure/draft.ts";
import { itemNumber, linkNamer, printedId } from "./labels.ts";
import { type Entry, entriesIn, propOf } from "./model.ts";
import { parameterFiller } from "./parameters.ts";

type Context = { words(prose: string): string; nameOf(href: string): string };

const SUCCESSORS = { "incorporated-into": "Incorporated into", "moved-to": "Moved to", "addressed-by": "Addressed by" };

/** A catalogue's groups and controls. `plain` takes the markup out of a line of its prose. */
export function catalogDrafts(catalog: Entry, plain: (line: string) => string): Draft[] {
  const params = entriesIn(catalog).flatMap((entry) => entry.params);
  return membersOf(catalog, { words: parameterFiller(params, plain), nameOf: linkNamer(catalog) });
}

function membersOf({ controls, groups }: Entry, context: Context): Draft[] {
  return [...controls.map((control) => controlOf(control, context)), ...groups.map((group) => groupOf(group, context))];
}

function groupOf(group: Entry, context: Context): Draft {
  const node = draft("division", { heading: context.words(group.title ?? "") });
  addParts(node, group.parts, context);
  for (const member of membersOf(group, context)) addChild(node, member);
  return node;
}

function controlOf(control: Entry, context: Context, parentId?: string): Draft {
  const id = printedId(control);
  const enhancement = parentId && id.startsWith(parentId) && /^ ?\((\w{1,4})\)$/.exec(id.slice(parentId.length))?.[1];
  const node = enhancement ? pointDraft(enhancement, "control") : id ? controlDraft(id) : draft("text");
  const title = context.words(control.title ?? "");
  if (title !== id) node.heading = title;
  if (/^withdrawn$/i.test(propOf(control, "status") ?? "")) addWords(node, plainWords(withdrawal(control, context)));
  const statements = control.parts.filter(({ name }) => name === "statement");
  for (const statement of statements) addStatement(node, statement, context);
  addParts(
    node,
    control.parts.filter(({ name }) => name !== "statement"),
    context,
  );
  const related = linked(control, "related", context);
  if (related) addChild(node, draft("text", { heading: "Related controls", words: plainWords(related) }));
  for (const inner of control.controls) addChild(node, controlOf(inner, context, id));
  return node;
}

function linked({ links }: Entry, relation: string, { nameOf }: Context): string {
  return links
    .filter(({ rel }) => rel?.replaceAll("_", "-") === relation)
    .map(({ href }) => nameOf(href))
    .join(", ");
}

/** "[Withdrawn: Incorporated into AC-6.]" */
function withdrawal(control: Entry, context: Context): string {
  const fates = Object.entries(SUCCESSORS).flatMap(([relation, words]) => {
    const targets = linked(control, relation, context);
    return targets ? `${words} ${targets}.` : [];
  });
  return fates.length > 0 ? `[Withdrawn: ${fates.join(" ")}]` : "[Withdrawn]";
}

function addProse(node: Draft, { prose = "" }: Entry, context: Context): void {
  for (const line of prose.split("\n")) addWords(node, plainWords(context.words(line)));
}

function addStatement(node: Draft, statement: Entry, context: Context): void {
  // Words that come after a list must not be moved in front of it.
  addProse(node.children.length > 0 && statement.prose ? addChild(node, draft("text")) : node, statement, context);
  for (const item of statement.parts) {
    const number = itemNumber(item);
    const child = addChild(node, number ? pointDraft(number, node.kind) : draft("text"));
    child.heading = context.words(item.title ?? (number ? "" : (propOf(item, "label") ?? "")));
    addStatement(child, item, context);
  }
}

/** Guidance and assessment procedures have no numbers, so that none of them is cited as the control's own point. */
function addParts(node: Draft, parts: readonly Entry[], context: Context, above?: Entry): void {
  for (const part of parts) {
    const heading = context.words(headingOf(part, above));
    const isMore = above !== undefined && !heading && node.children.length === 0;
    const child = isMore ? node : addChild(node, draft("text", { heading }));
    addProse(child, part, context);
    addParts(child, part.parts, context, part);
  }
}

function headingOf(part: Entry, above: Entry | undefined): string {
  if (part.title || above) return part.title ?? propOf(part, "label") ?? "";
  const kind = (part.class === "example" ? part.class : (part.name ?? "")).replace(/[-_]/g, " ");
  const method = propOf(part, "method")?.toLowerCase();
  return kind.charAt(0).toUpperCase() + kind.slice(1) + (method ? `: ${method}` : "");
}
