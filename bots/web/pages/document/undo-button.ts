import type { Edition } from "../../../../core/library/instrument.ts";
import { lastAdded } from "../../../../core/library/publishing/undo.ts";
import type { Content } from "../../html.ts";
import { type Change, changeButton } from "../parts/forms.ts";
import { documentRoute } from "./frame.ts";

/** Nothing, unless this version is the one that was added last. */
export function undoButton({ instrument, version }: Edition): Content {
  const change: Change = {
    call: `POST ${documentRoute(instrument)}/undo`,
    // A page that has been open for a while must not undo a later upload.
    body: { version: version.id },
    confirm: [
      `Undo the last upload to ${instrument.name}?`,
      `${version.fileName} is erased, and the document goes back to what it was before that upload.`,
    ],
  };
  return lastAdded(instrument) === version && changeButton("Undo this upload", change, { kind: "danger" });
}
