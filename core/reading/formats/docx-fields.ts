import { type Document, type Element, Text } from "domhandler";
import { valueIn } from "./docx-numbering.ts";
import { BLANK_FIELD, tickBox } from "./left-out.ts";
import { childElements, findElements, findNamed, tagOf } from "./markup.ts";

/** Whether a setting such as `w:strike` or `w:checked` is there and not switched off. */
export function isSwitchedOn(setting: Element | undefined): boolean {
  return setting !== undefined && /^(?:1|true|on)$/.test(setting.attribs["w:val"] ?? "1");
}

/** What a drop-down list or a tick box shows. Word keeps that in the field's settings, and not as text. */
export function shownByField(start: Element): string | undefined {
  const list = findNamed(start, "ddList");
  if (list)
    return childElements(list, "listEntry")[Number(valueIn(list, "result") ?? valueIn(list, "default") ?? 0)]?.attribs[
      "w:val"
    ];
  const box = findNamed(start, "checkBox");
  return box && tickBox(isSwitchedOn(findNamed(box, "checked") ?? findNamed(box, "default")));
}

/** A content control that nobody filled in shows a prompt, such as "Click here to enter text", which becomes a blank. */
export function blankPrompts(parent: Element | Document | undefined): void {
  for (const control of findElements(parent, (element) => tagOf(element) === "sdt")) {
    const [prompting] = childElements(childElements(control, "sdtPr")[0], "showingPlcHdr");
    if (!isSwitchedOn(prompting)) blankPrompts(control);
    else
      findElements(control, (element) => tagOf(element) === "t").forEach((text, at) => {
        text.children = at === 0 ? [new Text(BLANK_FIELD)] : [];
      });
  }
}
