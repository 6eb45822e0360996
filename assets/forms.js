/* Sends each form that has a `data-change` to the API. bots/web/pages/parts/forms.ts says what that holds. */
import { call, element } from "./api.js";
import { confirmed, showSecret, tell, tellOnNextPage } from "./dialogs.js";
import { isChanged, refresh } from "./refresh.js";

const SEPARATORS = { lines: /\n/, words: /[\s,;]+/ };

function valueIn(field) {
  if (field.type === "checkbox") {
    if (!field.hasAttribute("value")) return field.checked;
    return [...field.form.elements]
      .filter(({ name, checked }) => name === field.name && checked)
      .map(({ value }) => value);
  }
  const separator = SEPARATORS[field.dataset.list];
  if (!separator) return field.value.trim();
  return field.value
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);
}

/** Where a field goes in the request: its name, and its key if that is an object. */
function placeOf(field) {
  const keyField = document.getElementById(field.dataset.keyFrom);
  if (!keyField) return field.name.split(/\.(.*)/s, 2);
  const [key, value] = [keyField.value.trim(), field.value.trim()];
  if (Boolean(key) !== Boolean(value)) throw new Error("A new tag needs both a name and a value.");
  return key ? [field.name, key] : [];
}

function fieldsOf(form, onlyChanged) {
  const fields = {};
  for (const field of form.elements) {
    const [name, key] = field.name ? placeOf(field) : [];
    if (!name || (onlyChanged && !isChanged(field) && !("always" in field.dataset))) continue;
    if ("optional" in field.dataset && !valueIn(field)) continue;
    fields[name] = key === undefined ? valueIn(field) : { ...fields[name], [key]: valueIn(field) };
  }
  return fields;
}

function filled(template, reply, encode = String) {
  return template.replace(/\{(\w+)\}/g, (whole, name) => (name in reply ? encode(reply[name]) : whole));
}

async function send(form, button) {
  const change = JSON.parse(form.dataset.change);
  const fields = fieldsOf(form, change.onlyChanged);
  if (change.onlyChanged && Object.keys(fields).length === 0) return tell("Nothing was changed.");
  if (change.confirm && !(await confirmed(change.confirm, button.textContent, button.matches(".danger")))) return;
  const [method, path] = change.call.split(" ");
  const reply = await (await call(method, path, { ...change.body, ...fields })).json();
  const message = change.done ? filled(change.done, reply) : reply.message;
  const next = change.goTo && filled(change.goTo, reply, encodeURI);
  if (next && next !== location.pathname) {
    tellOnNextPage(message);
    return location.assign(next);
  }
  form.reset();
  if (change.secret) void showSecret(message, reply[change.secret]);
  await refresh();
  if (message && !change.secret) tell(message);
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!form.dataset.change) return;
  event.preventDefault();
  if (form.ariaBusy) return;
  form.ariaBusy = "true";
  for (const refusal of document.querySelectorAll(".refusal")) refusal.remove();
  try {
    await send(form, event.submitter ?? form.querySelector("button"));
  } catch (error) {
    if (form.isConnected && !form.matches(".inline")) {
      const refusal = Object.assign(element("p", "notice refusal", error.message), { role: "alert" });
      form.append(refusal);
      refusal.scrollIntoView({ block: "nearest" });
    } else tell(error.message, true);
  }
  form.ariaBusy = null;
});
