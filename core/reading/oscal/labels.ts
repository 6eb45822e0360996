import { type Entry, entriesIn, propOf } from "./model.ts";

/** "Account Management (03.01.01)". */
const AFTER_TITLE = /^\S.* \((?<id>[^\s()]*[\d.A-Z][^\s()]*)\)$/;
/** "a.", "(1)", and the end of "SR-03.01.01.c". */
const LAST_STEP = /(?:^|[.([])(?<step>\d{1,3}|[a-z]{1,4}|[A-Z])[.)\]]{0,2}$/;

/** A control's id as it is printed. OSCAL's own ids are in lower case, and write AC-2(1) as "ac-2.1". */
export function printedId(control: Entry): string {
  const label = propOf(control, "label");
  if (!label) return fromOwnId(control.id ?? "");
  const id = AFTER_TITLE.exec(label)?.groups?.id;
  return id && control.title && label.startsWith(control.title) ? id : label;
}

function fromOwnId(id: string): string {
  const [, control, enhancement] = /^([a-z]{2,4}-\d+)(?:\.(\d+))?$/.exec(id) ?? [];
  return control ? `${control.toUpperCase()}${enhancement ? `(${enhancement})` : ""}` : id;
}

/** The number of an item of a statement, without its brackets or the numbers above it. */
export function itemNumber(part: Entry): string | undefined {
  const label = propOf(part, "label") ?? "";
  return label.includes(" ") ? undefined : LAST_STEP.exec(label)?.groups?.step;
}

/** Gives the printed name of what a link leads to, which may be an item, or a control that is not in this catalogue. */
export function linkNamer(catalog: Entry): (href: string) => string {
  const names = new Map<string | undefined, string>();
  const nameParts = ({ parts }: Entry, above: string): void => {
    for (const part of parts) {
      const name = above + (itemNumber(part) ? `(${itemNumber(part)})` : "");
      names.set(part.id, name);
      nameParts(part, name);
    }
  };
  for (const { groups, controls } of entriesIn(catalog)) {
    for (const group of groups) names.set(group.id, group.title ?? "");
    for (const control of controls) {
      names.set(control.id, printedId(control));
      nameParts(control, printedId(control));
    }
  }
  return (href) => {
    const id = href.slice(href.indexOf("#") + 1);
    return names.get(id) ?? fromOwnId(id);
  };
}
