import express, { type Request, type Response, Router } from "express";
import { useSignInCode } from "../../../core/library/access/sign-in.ts";
import type { Tokens } from "../../../core/library/access/tokens.ts";
import type { Services } from "../../../core/services/services.ts";
import { html } from "../html.ts";
import { sendPage, textOf, type WebPage } from "../page.ts";
import type { Sessions } from "../sessions.ts";

export function signInRouter({ library }: Services, sessions: Sessions, tokens: Tokens): Router {
  async function signIn(
    request: Request,
    response: Response,
    secret: string | undefined,
    refusal: string,
  ): Promise<void> {
    if (secret && (await sessions.start(request, response, secret))) response.redirect(303, "/");
    else sendPage(response.status(401), signInPage(refusal));
  }

  return Router()
    .get("/sign-in", async (request, response) => {
      if ((await sessions.visitor(request))?.name === "main") return response.redirect(303, "/");
      const valid = await useSignInCode(library.db, textOf(request.query.code));
      await signIn(
        request,
        response,
        valid ? await tokens.main() : undefined,
        "That link has been used, or has expired.",
      );
    })
    .post("/sign-in", express.urlencoded({ limit: "4kb" }), (request, response) =>
      signIn(request, response, textOf(request.body?.token).trim(), "That token is not valid."),
    )
    .post("/sign-out", (_request, response) => {
      sessions.end(response);
      response.redirect(303, "/");
    });
}

/** What a page behind the sign-in answers to someone who has not signed in. */
export function askToSignIn(_sessions: Sessions, _request: Request, response: Response): void {
  sendPage(response.status(401), signInPage());
}

function signInPage(refusal?: string): WebPage {
  const body = html`<h1>Sign in</h1>
    ${refusal && html`<p class="notice" role="alert">${refusal}</p>`}
    <form method="post" action="/sign-in"><label for="token">Token</label>
      <div class="asking"><input id="token" name="token" type="password" autocomplete="current-password" required autofocus><button class="primary">Sign in</button></div>
    </form>
    <p class="about">An admin can make you a token. Whoever runs the server can also give you a sign-in link.</p>`;
  return { title: "Sign in", body };
}
