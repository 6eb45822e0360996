import { type Draft, draft } from "../structure/draft.ts";

/** A control, whose path is its id wherever it stands in the tree. */
export function controlDraft(id: string): Draft {
  return draft("control", { number: id, label: id, step: id.replace(/[\s/]/g, ""), flat: true });
}

/** What is numbered below a control: "a" of AC-2(a), "1" of AC-2(1). */
export function pointDraft(number: string, parentKind: string): Draft {
  return draft(parentKind === "control" ? "paragraph" : "point", { number, step: number });
}
