import { seesEverything, type Token } from "../../core/library/access/tokens.ts";
import { type Content, html } from "./html.ts";

/** The bar's links for someone who is signed in. `here` is the path of the page that they are on. */
export function navigation(token: Token, here: string): Content {
  const places = { "/": "Ask", "/library": "Library", "/usage": seesEverything(token) && "Usage", "/api/docs": "API" };
  const entries = Object.entries(places).map(
    ([path, label]) => label && html`<a href="${path}" ${path === here && html`aria-current="page"`}>${label}</a>`,
  );
  return html`<nav aria-label="Pages">${entries}</nav><form method="post" action="/sign-out"><button>Sign out</button></form>`;
}
