import type { types } from "@slack/bolt";
import { plain } from "./blocks.ts";
import { SLACK_LIMITS } from "./limits.ts";

export const UPLOAD_FORM = "upload";

const WORDS = { type: "plain_text_input", max_length: 200 } as const;

/** `id` is the name that `upload` takes for the same thing. */
function field(id: string, label: string, hint: string, element: types.InputBlockElement): types.InputBlock {
  return {
    type: "input",
    block_id: id,
    optional: id !== "files",
    label: plain(label),
    hint: plain(hint),
    element: { ...element, action_id: id },
  };
}

function modal(blocks: types.KnownBlock[]): types.ModalView {
  return { type: "modal", title: plain("Add to the library"), close: plain("Close"), blocks };
}

/** It opens before anyone has been checked, so it shows nothing of the library: the collection is typed, not picked. */
export function uploadForm(): types.ModalView {
  const blocks = [
    field("files", "Files", "PDF, HTML, Word, Markdown, text or XML.", {
      type: "file_input",
      max_files: SLACK_LIMITS.filesPerForm,
    }),
    field("name", "Name", "What people call it, such as GDPR. A name that is in use adds a new version.", WORDS),
    field("type", "Type", "Regulation, act, guidance, judgment…", WORDS),
    field("from", "In force from", "Leave it empty to use the date in the text.", { type: "datepicker" }),
    field("url", "Official URL", "The publisher's page for it.", { type: "url_text_input" }),
    field("collection", "Collection", "Leave it empty for the general collection.", WORDS),
  ];
  return { ...modal(blocks), callback_id: UPLOAD_FORM, submit: plain("Add") };
}

export function refusalForm(reason: string): types.ModalView {
  return modal([{ type: "section", text: plain(reason) }]);
}
