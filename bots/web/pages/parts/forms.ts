import { type Content, type Html, html } from "../../html.ts";

/** A call to the API that assets/forms.js makes when a form is sent. The form's fields are added to `body`. */
export type Change = {
  /** "PATCH /documents/gdpr", below /api/v1. */
  call: string;
  body?: Record<string, unknown>;
  /** What to say afterwards, where the reply has no message. Here and in `goTo`, "{name}" is a field of the reply. */
  done?: string;
  /** Asked first, in a dialog: the question, and what follows from saying yes. */
  confirm?: [question: string, consequence: string];
  /** The page to go to afterwards. By default this one is brought up to date. */
  goTo?: string;
  /** Leaves out the fields that are as they were, so that they do not count as an admin's corrections. */
  onlyChanged?: boolean;
  /** The field of the reply that is shown once, in a dialog, to be copied. */
  secret?: string;
};

export function changeForm(change: Change, content: Content, kind = "stack"): Html {
  // With this method, a browser that runs no script sends nothing.
  return html`<form class="${kind}" method="dialog" autocomplete="off" data-change="${JSON.stringify(change)}">${content}</form>`;
}

/** A button that makes one change. `of` tells it from its like in the other rows, for those who hear the page. */
export function changeButton(label: string, change: Change, { of, kind }: { of?: string; kind?: string } = {}): Html {
  const button = html`<button ${kind && html`class="${kind}"`} ${of && html`aria-label="${label}: ${of}"`}>${label}</button>`;
  return changeForm(change, button, "inline");
}

type Field = {
  /** "tags.owner" is the field `owner` of the object `tags`. */
  name: string;
  value?: string | number | null;
  hint?: string;
  required?: boolean;
  /** Sends an array: of its lines, or also of what commas, semicolons and spaces part. */
  list?: "lines" | "words";
};

export function field(
  label: string,
  { name, value, hint, required, type, more }: Field & { type?: string; more?: Html },
): Html {
  const input = html`<input name="${name}" type="${type ?? "text"}" value="${value}" ${required && html`required`} ${more}>`;
  return labelled(label, input, hint);
}

export function textArea(label: string, { name, value, hint, required, list }: Field): Html {
  const area = html`<textarea name="${name}" rows="${Math.min(Math.max(String(value).split("\n").length + 1, 3), 10)}" dir="auto" ${list && html`data-list="${list}"`} ${required && html`required`}>${value}</textarea>`;
  return labelled(label, area, hint);
}

export type Option = string | readonly [value: string, label: string];

export function choice(label: string, { name, value, hint, required, list }: Field, options: readonly Option[]): Html {
  const pairs = options.map((option) => (typeof option === "string" ? ([option, option] as const) : option));
  // An address may name a value that nothing has any more. The page must still show that it filters by it.
  if (value && !pairs.some(([each]) => each === value)) pairs.push([String(value), String(value)]);
  const entries = pairs.map(
    ([each, shown]) => html`<option value="${each}" ${each === value && html`selected`}>${shown}</option>`,
  );
  return labelled(
    label,
    html`<select name="${name}" ${list && html`data-list="${list}"`} ${required && html`required`}>${entries}</select>`,
    hint,
  );
}

/** With a `value`, the ticked boxes of one name are sent as a list. Without, the box is sent as true or false. */
export function tickBox(label: string, { name, value, ticked }: Field & { ticked?: boolean }): Html {
  return html`<label class="tick"><input type="checkbox" name="${name}" ${value && html`value="${value}"`} ${ticked && html`checked`}><span>${label}</span></label>`;
}

function labelled(label: string, control: Html, hint?: string): Html {
  return html`<label class="field"><span>${label}</span>${control}${hint && html`<small>${hint}</small>`}</label>`;
}
