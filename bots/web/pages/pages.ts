import { type Request, type RequestHandler, type Response, Router } from "express";
import { PinciteError } from "../../../core/errors.ts";
import { actorOfToken, catalogFor } from "../../../core/library/access/tokens.ts";
import type { Instrument } from "../../../core/library/instrument.ts";
import type { Services } from "../../../core/services/services.ts";
import { ownAnswer } from "../api/asking.ts";
import { navigation } from "../navigation.ts";
import { sendPage, showNavigation, textOf, type WebPage } from "../page.ts";
import type { Sessions } from "../sessions.ts";
import { askToSignIn } from "../sign-in/page.ts";
import { apiPage } from "./api-page.ts";
import { chatPage, turnMarkup } from "./chat-page.ts";
import { contentsPage } from "./document/contents-page.ts";
import { detailsPage } from "./document/details-page.ts";
import { versionsPage } from "./document/versions-page.ts";
import { libraryPage } from "./library/library-page.ts";
import { approvedPage } from "./manage/approved-page.ts";
import { auditPage } from "./manage/audit-page.ts";
import { collectionsPage } from "./manage/collections-page.ts";
import { glossaryPage } from "./manage/glossary-page.ts";
import { tokensPage } from "./manage/tokens-page.ts";
import type { Visit } from "./parts/visit.ts";
import { usagePage } from "./usage-page.ts";

/** The pages behind the sign-in. They only read: each change is a call to the API, which has the rules for it. */
export function pagesRouter(services: Services, sessions: Sessions): Router {
  const signedIn =
    (make: (visit: Visit, request: Request, response: Response) => Promise<WebPage | undefined>): RequestHandler =>
    async (request, response) => {
      const caller = await sessions.visitor(request);
      if (!caller) return askToSignIn(sessions, request, response);
      showNavigation(response, navigation(caller, request.path));
      const catalog = catalogFor(caller, await services.library.catalog());
      const page = await make({ services, caller, catalog, query: queryOf(request) }, request, response);
      if (page) sendPage(response, page);
    };

  const ofDocument = (make: (visit: Visit, instrument: Instrument) => Promise<WebPage>): RequestHandler =>
    signedIn((visit, request) => {
      const [instrument, another] = visit.catalog.named(textOf(request.params.document));
      if (instrument && !another) return make(visit, instrument);
      throw new PinciteError("not_found", "There is no document at this address. It may have been renamed or removed.");
    });

  return Router()
    .get("/", signedIn(chatPage))
    .get(
      "/turns/:id",
      signedIn(async ({ caller, catalog }, request, response) => {
        const record = await ownAnswer(services, textOf(request.params.id), actorOfToken(caller), catalog);
        response.type("html").send(turnMarkup(record, services.links).markup);
        return undefined;
      }),
    )
    .get("/library", signedIn(libraryPage))
    .get("/library/:document", ofDocument(contentsPage))
    .get("/library/:document/versions", ofDocument(versionsPage))
    .get("/library/:document/details", ofDocument(detailsPage))
    .get("/usage", signedIn(usagePage))
    .get("/manage", (_request, response) => response.redirect(303, "/manage/collections"))
    .get("/manage/collections", signedIn(collectionsPage))
    .get("/manage/tokens", signedIn(tokensPage))
    .get("/manage/glossary", signedIn(glossaryPage))
    .get("/manage/approved", signedIn(approvedPage))
    .get("/manage/audit", signedIn(auditPage))
    .get("/api/docs", async (request, response) => {
      const caller = await sessions.visitor(request);
      sendPage(response, { ...apiPage(), navigation: caller && navigation(caller, request.path) });
    });
}

function queryOf({ query }: Request): Visit["query"] {
  const fields = Object.entries(query).map(([name, value]) => [name, textOf(value).trim()]);
  return Object.fromEntries(fields.filter(([, value]) => value));
}
