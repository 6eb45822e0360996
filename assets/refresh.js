import { fetchPage } from "./api.js";

const POLL_MS = 1000;
const ALL_FIELDS = "input, textarea, select";

/** The markup that each part last came from the server with, which opening a fold or typing does not change. */
const served = new WeakMap(partsOf(document).map((part) => [part, part.outerHTML]));
let polling;
let latest = 0;

/** The parts that are marked as live, or else the whole page. */
function partsOf(page) {
  const live = [...page.querySelectorAll("[data-live]")];
  return live.length > 0 ? live : [page.querySelector("main")];
}

export function isChanged(field) {
  if (field.type === "checkbox") return field.checked !== field.defaultChecked;
  if (!field.options) return field.value !== field.defaultValue;
  return (
    field.selectedIndex !==
    Math.max(
      [...field.options].findIndex((option) => option.defaultSelected),
      0,
    )
  );
}

/** Saving one form must not lose what was typed into another. */
function keepTyping(shown, fresh) {
  const keyOf = (field) =>
    JSON.stringify([field.form?.dataset.change, field.name, field.id, field.type === "checkbox" && field.value]);
  const typed = new Map(
    [...shown.querySelectorAll(ALL_FIELDS)].filter(isChanged).map((field) => [keyOf(field), field]),
  );
  for (const field of fresh.querySelectorAll(ALL_FIELDS)) {
    const old = typed.get(keyOf(field));
    if (old) Object.assign(field, field.type === "checkbox" ? { checked: old.checked } : { value: old.value });
  }
}

function swap(shown, fresh) {
  const markup = fresh.outerHTML;
  if (served.get(shown) === markup) return;
  served.set(fresh, markup);
  const open = new Set([...shown.querySelectorAll("details[id][open]")].map(({ id }) => id));
  for (const fold of fresh.querySelectorAll("details[id]")) fold.open ||= open.has(fold.id);
  const focused = shown.contains(document.activeElement) ? document.activeElement : undefined;
  shown.replaceWith(fresh);
  keepTyping(shown, fresh);
  if (!focused) return;
  // Someone at the keyboard goes on from the same control, or else from the start of the part.
  const same = [...fresh.querySelectorAll(focused.tagName)].find((each) => each.isEqualNode(focused));
  if (!same) fresh.tabIndex = -1;
  (same ?? fresh).focus({ preventScroll: true });
}

/** Brings the page up to date from the server, and goes on doing so for as long as an upload is under way. */
export async function refresh() {
  clearTimeout(polling);
  const turn = ++latest;
  const reply = await fetchPage(location.href);
  if (turn !== latest) return;
  // The session has ended or the page is gone, and the server's own page says which.
  if (reply && reply.status >= 400 && reply.status < 500) return location.reload();
  for (const fresh of reply?.ok ? partsOf(reply.page) : []) {
    const shown = document.getElementById(fresh.id);
    if (shown) swap(shown, fresh);
  }
  pollIfUnfinished();
}

function pollIfUnfinished() {
  if (document.querySelector("[data-unfinished]")) polling = setTimeout(refresh, POLL_MS);
}

pollIfUnfinished();
