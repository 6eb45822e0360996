import express, { type Request, type Response, Router } from "express";
import { useSignInCode } from "../../../core/library/access/sign-in.ts";
import type { Tokens } from "../../../core/library/access/tokens.ts";
import type { Services } from "../../../core/services/services.ts";
import type { Sessions } from "../sessions.ts";
import { askToSignIn } from "./page.ts";

export function signInRouter({ library }: Services, sessions: Sessions, tokens: Tokens): Router {
  async function signIn(
    request: Request,
    response: Response,
    secret: string | undefined,
    refusal: string,
  ): Promise<void> {
    if (secret && (await sessions.start(request, response, secret))) response.redirect(303, "/");
    else askToSignIn(sessions, request, response, refusal);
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

function textOf(value: unknown): string {
  return typeof value === "string" ? value : "";
}
