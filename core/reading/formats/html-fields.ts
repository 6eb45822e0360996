import { type AnyNode, type Document, type Element, isText, Text } from "domhandler";
import { BLANK_FIELD, hasWords, tickBox } from "./left-out.ts";
import { findElements, rawText } from "./markup.ts";

const FIELDS = new Set(["input", "select", "textarea"]);
/** Inputs whose value is not shown, or is the caption of a button. */
const NO_ANSWER = /^(?:hidden|password|submit|reset|button|image|file|search|range|color)$/i;

/** Puts what each form field shows in the field's place. */
export function fillInFields(document: Document): void {
  for (const field of findElements(document, ({ name }) => FIELDS.has(name))) {
    if (NO_ANSWER.test(field.attribs.type ?? "")) continue;
    const shown = shownIn(field) || (isInSentence(field) ? BLANK_FIELD : "");
    field.name = "span";
    field.children = shown ? [new Text(` ${shown} `)] : [];
  }
}

function shownIn(field: Element): string {
  const { name, attribs } = field;
  if (name === "textarea") return rawText(field).trim();
  if (name === "input")
    return /^(?:checkbox|radio)$/i.test(attribs.type ?? "")
      ? tickBox("checked" in attribs)
      : (attribs.value ?? "").trim();
  const options = findElements(field, (element) => element.name === "option");
  const chosen = options.filter((option) => "selected" in option.attribs);
  // With none chosen a list shows its first. Outside a sentence, such a list is the site's menu.
  const shown = chosen.length === 0 && isInSentence(field) ? options.slice(0, 1) : chosen;
  return shown.map((option) => rawText(option).trim()).join(", ");
}

function isInSentence({ prev, next }: Element): boolean {
  const isWords = (node: AnyNode | null): boolean => node !== null && isText(node) && hasWords(node.data);
  return isWords(prev) && isWords(next);
}
