import express, { type Request, type Response, Router } from "express";
import { useSignInCode } from "../../../core/library/access/sign-in.ts";
import type { Tokens } from "../../../core/library/access/tokens.ts";
import type { Services } from "../../../core/services/services.ts";
import { textOf } from "../page.ts";
import type { Sessions } from "../sessions.ts";
import { askToSignIn, returnPath } from "./page.ts";

const SIGNED_OUT = "You have signed out of Pincite. Your work account is still signed in to its other applications.";

/** Signing in with a token or a one-time link, and signing out. */
export function signInRouter({ library }: Services, sessions: Sessions, tokens: Tokens): Router {
  async function signIn(
    request: Request,
    response: Response,
    secret: string | undefined,
    refusal: string,
  ): Promise<void> {
    const next = returnPath(textOf(request.body?.next));
    if (secret && (await sessions.start(request, response, secret))) response.redirect(303, next);
    else askToSignIn(sessions, request, response, { next, refusal });
  }

  return Router()
    .get("/sign-in", async (request, response) => {
      const [visitor, code] = [await sessions.visitor(request), textOf(request.query.code)];
      if (code ? visitor?.name === "main" : visitor) return response.redirect(303, "/");
      if (!code)
        return askToSignIn(sessions, request, response, request.query.out ? { note: SIGNED_OUT, afresh: true } : {});
      const valid = await useSignInCode(library.db, code);
      await signIn(
        request,
        response,
        valid ? await tokens.main() : undefined,
        "That link has been used, or has expired.",
      );
    })
    .post("/sign-in", express.urlencoded({ limit: "16kb" }), (request, response) =>
      signIn(request, response, textOf(request.body?.token).trim(), "That token is not valid."),
    )
    .post("/sign-out", async (request, response) => {
      const person = (await sessions.visitor(request))?.person;
      await sessions.end(request, response);
      response.redirect(303, person ? "/sign-in?out=1" : "/");
    });
}
