import { type Request, type RequestHandler, type Response, Router } from "express";
import { PinciteError } from "../../../core/errors.ts";
import {
  actorOfToken,
  catalogFor,
  jobsActor,
  seesEverything,
  type Token,
} from "../../../core/library/access/tokens.ts";
import type { Catalog } from "../../../core/library/catalog.ts";
import { newId } from "../../../core/library/ids.ts";
import type { Job } from "../../../core/library/jobs/job.ts";
import type { Services } from "../../../core/services/services.ts";
import { usageReport } from "../../../core/services/usage-report.ts";
import { conversationKey, ownAnswer } from "../api/asking.ts";
import { navigation } from "../navigation.ts";
import { sendPage, textOf, type WebPage } from "../page.ts";
import type { Sessions } from "../sessions.ts";
import { askToSignIn } from "../sign-in/page.ts";
import { apiPage } from "./api-page.ts";
import { chatPage, turnMarkup } from "./chat-page.ts";
import { libraryPage } from "./library-page.ts";
import { usagePage } from "./usage-page.ts";

type Visitor = { token: Token; catalog: Catalog; request: Request; response: Response };

const REPORT_DAYS = 30;
const RECENT_JOBS = 8;

/** The pages behind the token. */
export function pagesRouter(services: Services, sessions: Sessions): Router {
  const { library, links, inquiries, jobs, intake } = services;

  const signedIn =
    (make: (visitor: Visitor) => Promise<WebPage | undefined>): RequestHandler =>
    async (request, response) => {
      const token = await sessions.visitor(request);
      if (!token) return askToSignIn(sessions, request, response);
      const page = await make({ token, catalog: catalogFor(token, await library.catalog()), request, response });
      if (page) sendPage(response, { ...page, navigation: navigation(token, request.path) });
    };

  return Router()
    .get(
      "/",
      signedIn(async ({ token, catalog, request }) => {
        const conversation = /^\w{1,64}$/.exec(textOf(request.query.c))?.[0] ?? newId();
        return chatPage(
          services,
          catalog,
          conversation,
          await inquiries.turns(conversationKey(actorOfToken(token), conversation), catalog),
        );
      }),
    )
    .get(
      "/turns/:id",
      signedIn(async ({ token, catalog, request, response }) => {
        const record = await ownAnswer(services, textOf(request.params.id), actorOfToken(token), catalog);
        response.type("html").send(turnMarkup(record, links).markup);
        return undefined;
      }),
    )
    .get(
      "/library",
      signedIn(async ({ token, catalog, request }) => {
        const which = { queue: "ingest", actor: jobsActor(token) } as const;
        const listed = async (): Promise<Job[]> => [
          ...(await jobs.list({ ...which, states: ["waiting", "running", "failed"] })),
          ...(await jobs.list({ ...which, states: ["done"], limit: RECENT_JOBS })),
        ];
        const view = { catalog, links, maxFileBytes: intake.maxFileBytes, find: textOf(request.query.find) };
        return libraryPage({ ...view, jobs: token.role === "admin" ? await listed() : undefined });
      }),
    )
    .get(
      "/usage",
      signedIn(async ({ token }) => {
        if (!seesEverything(token))
          throw new PinciteError("forbidden", "Usage covers every collection, so it needs an admin token that does.");
        return usagePage(await usageReport(library.db, REPORT_DAYS));
      }),
    )
    .get("/api/docs", async (request, response) => {
      const token = await sessions.visitor(request);
      sendPage(response, { ...apiPage(), navigation: token && navigation(token, request.path) });
    });
}
