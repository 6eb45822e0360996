import type { Request, Response } from "express";
import { html } from "../html.ts";
import { sendPage } from "../page.ts";
import type { Sessions } from "../sessions.ts";
import { START_PATH } from "./options.ts";

/** `next` is the page to come back to. `afresh` has the provider ask who they are, so that another can sign in. */
export type Asking = { next?: string; refusal?: string; note?: string; afresh?: boolean };

/** With what else a cookie holds during sign-in, it stays within a browser's 4 KB. */
const LONGEST_RETURN = 2400;

/** A path on this site to go to after sign-in. Anything else would let a link lead on to another site. */
export function returnPath(given: string): string {
  const here = "http://pincite.invalid";
  const url = given.startsWith("/") && URL.canParse(given, here) ? new URL(given, here) : undefined;
  const path = url?.origin === here ? url.pathname + url.search : "/";
  return /^\/(?:\/|sign-in)/i.test(path) || path.length > LONGEST_RETURN ? "/" : path;
}

/** Answers a visitor who is not signed in. By default, signing in leads back to the page that they asked for. */
export function askToSignIn(sessions: Sessions, request: Request, response: Response, asking: Asking = {}): void {
  const { refusal, note, afresh } = asking;
  const next = returnPath(asking.next ?? request.originalUrl);
  const byToken = html`<form method="post" action="/sign-in"><label for="token">Token</label>
      <input type="hidden" name="next" value="${next}">
      <div class="asking"><input id="token" name="token" type="password" autocomplete="current-password" required ${!sessions.takesPeople && html`autofocus`}><button ${!sessions.takesPeople && html`class="primary"`}>Sign in</button></div>
    </form>
    <p class="about">An admin can make you a token. Whoever runs the server can also give you a sign-in link.</p>`;
  // A link, since the pages' policy keeps a form from leading to another host. It starts at the public address,
  // because the provider sends people back there, and a cookie holds for one host alone.
  const start = `${sessions.publicUrl ?? ""}${START_PATH}?${new URLSearchParams({ next, ...(afresh && { afresh: "1" }) })}`;
  const byProvider = html`<p><a class="button primary" href="${start}">Sign in with your work account</a></p>
    <details><summary>Use a token instead</summary>${byToken}</details>`;
  const body = html`<h1>Sign in</h1>
    ${refusal && html`<p class="notice" role="alert">${refusal}</p>`}
    ${note && html`<p>${note}</p>`}
    ${sessions.takesPeople ? byProvider : byToken}`;
  if (response.statusCode === 200) response.status(401);
  sendPage(response, { title: "Sign in", body });
}
