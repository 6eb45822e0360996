import { type Request, type Response, Router } from "express";
import { PinciteError } from "../../../core/errors.ts";
import type { Log } from "../../../core/log.ts";
import { failureReport } from "../failures.ts";
import { html } from "../html.ts";
import { sendPage, textOf } from "../page.ts";
import type { Sessions } from "../sessions.ts";
import { CALLBACK_PATH, type OidcOptions, START_PATH } from "./options.ts";
import { askToSignIn, returnPath } from "./page.ts";
import { type Attempt, IdentityProvider } from "./provider.ts";

type Pending = Attempt & { next: string };

/** Long enough to find a phone for the second factor. */
const PENDING_MS = 15 * 60_000;

/** One for each attempt, so that sign-ins in two tabs do not spoil each other. */
function cookieOf(state: string): { name: string; path: string } {
  return { name: `pincite-${state.replace(/\W/g, "").slice(0, 12)}`, path: CALLBACK_PATH };
}

/** Signing in by OpenID Connect. A signed cookie holds the attempt, so any process can finish what another began. */
export function oidcRouter(options: OidcOptions, sessions: Sessions, log: Log): Router {
  const provider = new IdentityProvider(options);

  function refuse(request: Request, response: Response, next: string, error: unknown): void {
    const { status, message } = failureReport(error, log);
    log.warn({ error: message }, "a sign-in failed");
    askToSignIn(sessions, request, response.status(status), { next, refusal: message, afresh: status === 403 });
  }

  async function start(request: Request, response: Response, next: string): Promise<void> {
    // The provider returns only to addresses that are registered with it, so the request's own host is safe to name.
    const site = sessions.publicUrl ?? `${request.protocol}://${request.host}`;
    const { url, attempt } = await provider.begin(site + CALLBACK_PATH, Boolean(request.query.afresh));
    const pending: Pending = { ...attempt, next };
    const value = Buffer.from(JSON.stringify(pending)).toString("base64url");
    await sessions.cookies.setSigned(request, response, cookieOf(attempt.state), value, PENDING_MS);
    response.redirect(303, url.href);
  }

  async function finish(request: Request, response: Response, { next, ...attempt }: Pending): Promise<void> {
    const { identity, groups, groupsFault } = await provider.finish(attempt, request.originalUrl.replace(/^[^?]*/, ""));
    const { role } = await sessions.startPerson(request, response, identity, groups);
    if (groupsFault) log.warn({ error: groupsFault }, "a person's groups could not be read");
    if (!groupsFault || role === "admin" || options.admins.length === 0) return response.redirect(303, next);
    const body = html`<h1>You are signed in, but not as an admin</h1>
      <p>Your groups could not be read: ${groupsFault} If you are an admin, sign in again later, or show this to whoever runs the server.</p>
      <p><a href="${next}">Continue</a></p>`;
    sendPage(response, { title: "Signed in", body });
  }

  return Router()
    .get(START_PATH, async (request, response) => {
      const next = returnPath(textOf(request.query.next));
      await start(request, response, next).catch((error) => refuse(request, response, next, error));
    })
    .get(CALLBACK_PATH, async (request, response) => {
      const cookie = cookieOf(textOf(request.query.state));
      const value = await sessions.cookies.signed(request, cookie.name);
      if (!value) {
        const fault = "That sign-in took too long, was finished already, or began in another browser. Try again.";
        return refuse(request, response, "/", new PinciteError("usage", fault));
      }
      response.clearCookie(cookie.name, { path: cookie.path });
      const pending: Pending = JSON.parse(Buffer.from(value, "base64url").toString());
      await finish(request, response, pending).catch((error) => refuse(request, response, pending.next, error));
    });
}
