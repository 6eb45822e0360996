/* Shows the provision that is picked in the tree without loading the page again, so that the tree stays as it is. */
import { fetchPage } from "./api.js";
import "./forms.js";

const tree = document.querySelector(".tree");

/** Scrolls a pane, and not the page, until something in it is in view. */
function reveal(pane, inside) {
  if (inside)
    pane.scrollTop += inside.getBoundingClientRect().top - pane.getBoundingClientRect().top - pane.clientHeight / 4;
}

function revealLines() {
  const original = document.querySelector(".original");
  const toFirstLine = () => reveal(original, original.querySelector("rect"));
  if (!original) return;
  toFirstLine();
  original.querySelector("img")?.addEventListener("load", toFirstLine);
}

async function show(address) {
  const reply = await fetchPage(address);
  if (address !== location.href) return;
  if (!reply?.ok) return location.reload();
  const shown = reply.page.querySelector("#shown");
  const current = reply.page.querySelector(".tree [aria-current]")?.getAttribute("href");
  document.querySelector("#shown").replaceWith(shown);
  for (const link of tree.querySelectorAll("a"))
    link.ariaCurrent = link.getAttribute("href") === current ? "true" : null;
  revealLines();
  // On a narrow screen the provision stands below the tree, out of sight.
  if (shown.getBoundingClientRect().top >= tree.getBoundingClientRect().bottom) {
    shown.focus({ preventScroll: true });
    shown.scrollIntoView();
  } else if (shown.getBoundingClientRect().top < 0) shown.scrollIntoView();
}

tree.addEventListener("click", (event) => {
  const link = event.target.closest("a:not([data-leaves])");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  history.pushState(null, "", link.href);
  void show(location.href);
});
addEventListener("popstate", () => show(location.href));

reveal(tree, tree.querySelector("[aria-current]"));
revealLines();
