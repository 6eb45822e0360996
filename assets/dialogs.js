import { element } from "./api.js";

const TOLD_MS = 8000;
const KEPT = "pincite-message";

// A screen reader announces only what changes in a region that was there before.
const toast = element("div", "toast");
toast.role = "status";
document.querySelector("main").after(toast);
let hiding;

/** Says how a change went. A failure stays until it is closed. */
export function tell(message, failed = false) {
  clearTimeout(hiding);
  const close = element("button", "", "Close");
  close.addEventListener("click", () => toast.replaceChildren());
  toast.classList.toggle("failure", failed);
  toast.replaceChildren(element("span", "", message), close);
  if (!failed) hiding = setTimeout(() => toast.replaceChildren(), TOLD_MS);
}

export function tellOnNextPage(message) {
  sessionStorage.setItem(KEPT, message);
}

/** Shows a dialog until one of its buttons or Escape closes it, and gives that button's value. */
function open(heading, ...content) {
  const [dialog, form, title] = [element("dialog", ""), element("form", ""), element("h2", "", heading)];
  title.id = "dialog-title";
  dialog.setAttribute("aria-labelledby", title.id);
  form.method = "dialog";
  form.append(title, ...content);
  dialog.append(form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}

/** Cancel comes first and so has the focus: a second press of Enter must not erase anything. */
export async function confirmed([question, consequence], action, dangerous) {
  const yes = Object.assign(element("button", dangerous ? "primary danger" : "primary", action), { value: "yes" });
  const buttons = element("div", "actions");
  buttons.append(element("button", "", "Cancel"), yes);
  return (await open(question, element("p", "", consequence), buttons)) === "yes";
}

export function showSecret(heading, secret) {
  const field = Object.assign(element("input", "secret"), { value: secret, readOnly: true, ariaLabel: "The token" });
  field.addEventListener("focus", () => field.select());
  const buttons = element("div", "actions");
  // Browsers offer the clipboard only over https and on localhost. Elsewhere the token is selected, ready to copy.
  if (navigator.clipboard) {
    const copy = Object.assign(element("button", "primary", "Copy"), { type: "button" });
    copy.addEventListener("click", async () => {
      await navigator.clipboard.writeText(secret);
      copy.textContent = "Copied";
    });
    buttons.append(copy);
  }
  buttons.append(element("button", "", "Done"));
  return open(heading, element("p", "", "Copy it now and keep it safe. It is not shown again."), field, buttons);
}

const kept = sessionStorage.getItem(KEPT);
sessionStorage.removeItem(KEPT);
if (kept) tell(kept);
