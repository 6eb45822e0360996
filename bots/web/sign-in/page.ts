import type { Request, Response } from "express";
import { html } from "../html.ts";
import { sendPage } from "../page.ts";
import type { Sessions } from "../sessions.ts";

/** Answers a visitor who is not signed in. */
export function askToSignIn(_sessions: Sessions, _request: Request, response: Response, refusal?: string): void {
  const body = html`<h1>Sign in</h1>
    ${refusal && html`<p class="notice" role="alert">${refusal}</p>`}
    <form method="post" action="/sign-in"><label for="token">Token</label>
      <div class="asking"><input id="token" name="token" type="password" autocomplete="current-password" required autofocus><button class="primary">Sign in</button></div>
    </form>
    <p class="about">An admin can make you a token. Whoever runs the server can also give you a sign-in link.</p>`;
  sendPage(response.status(401), { title: "Sign in", body });
}
