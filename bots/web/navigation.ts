import { actorOfToken, type Caller, seesEverything } from "../../core/library/access/tokens.ts";
import { type Content, html } from "./html.ts";

/** The bar's links for someone who is signed in. `here` is the path of the page that they are on. */
export function navigation(caller: Caller, here: string): Content {
  const places = {
    "/": "Ask",
    "/library": "Library",
    "/usage": seesEverything(caller) && "Usage",
    "/manage": caller.role === "admin" && "Manage",
    "/api/docs": "API",
  };
  const entries = Object.entries(places).map(([path, label]) => {
    const current = path === here ? "page" : here.startsWith(`${path}/`) && "true";
    return label && html`<a href="${path}" ${current && html`aria-current="${current}"`}>${label}</a>`;
  });
  return html`<nav aria-label="Pages">${entries}</nav>
    <form class="account" method="post" action="/sign-out"><span class="about" ${caller.person && html`title="Member id: ${caller.person.id}"`}>${caller.person?.name ?? actorOfToken(caller)}</span><button>Sign out</button></form>`;
}
