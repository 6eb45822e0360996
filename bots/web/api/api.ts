import express, { type ErrorRequestHandler, type Request, type RequestHandler, type Response, Router } from "express";
import { PinciteError } from "../../../core/errors.ts";
import { tooLarge } from "../../../core/intake/upload.ts";
import { actorOfToken, catalogFor } from "../../../core/library/access/tokens.ts";
import { checked } from "../../../core/library/details.ts";
import type { Services } from "../../../core/services/services.ts";
import { failureReport } from "../failures.ts";
import { forThePage } from "../page-wording.ts";
import type { Sessions } from "../sessions.ts";
import { ACCESS_ROUTES } from "./access.ts";
import { APPROVED_ROUTES } from "./approved.ts";
import { ASKING_ROUTES } from "./asking.ts";
import { DOCUMENT_ROUTES } from "./documents.ts";
import { PASSAGE_ROUTES } from "./passage-routes.ts";
import { PROVISION_ROUTES } from "./provisions.ts";
import { REPORT_ROUTES } from "./reports.ts";
import { hasJsonBody, type Route } from "./route.ts";
import { SAFE_UPLOAD_ROUTES } from "./safe-uploads.ts";
import { UPKEEP_ROUTES } from "./upkeep.ts";

export const API_ROOT = "/api/v1";

export const ROUTES: Route[] = [
  ...ASKING_ROUTES,
  ...PROVISION_ROUTES,
  ...PASSAGE_ROUTES,
  ...DOCUMENT_ROUTES,
  ...SAFE_UPLOAD_ROUTES,
  ...ACCESS_ROUTES,
  ...UPKEEP_ROUTES,
  ...APPROVED_ROUTES,
  ...REPORT_ROUTES,
];

const anyType = (): boolean => true;

export function apiRouter(services: Services, sessions: Sessions): Router {
  const { maxFileBytes } = services.intake;
  const json = express.json({ type: anyType, limit: "256kb" });
  const file = express.raw({ type: anyType, limit: maxFileBytes });
  const router = Router();
  for (const route of ROUTES) {
    // Unknown fields are refused: ignoring a misspelt `asOf` would answer for today, and a misspelt `version` erase
    // all.
    const schema = route.input.strict();
    router[route.method](route.path, async (request, response) => {
      // The token is checked first, so that a stranger cannot make the server read a large body.
      const token = await sessions.caller(request);
      if (route.admin && token.role !== "admin") throw new PinciteError("forbidden", "This needs an admin token.");
      if (hasJsonBody(route)) await readBody(json, request, response);
      if (route.takesFile) {
        await readBody(file, request, response).catch((error) => {
          throw error.status === 413 ? tooLarge("The file", maxFileBytes) : error;
        });
      }
      if (route.method === "delete" && request.is("*/*") !== null && request.get("content-length") !== "0") {
        throw new PinciteError("usage", "DELETE takes no body. Put its parameters in the query.");
      }
      const input = checked(schema, { ...request.query, ...(hasJsonBody(route) && request.body), ...request.params });
      const catalog = catalogFor(token, await services.library.catalog());
      const result = await route.handle({
        input,
        services,
        token,
        actor: actorOfToken(token),
        catalog,
        request,
        response,
      });
      if (result !== undefined) response.status(route.status ?? 200).json(result);
    });
  }
  router.use(async (request) => {
    await sessions.caller(request);
    throw new PinciteError(
      "not_found",
      `There is no route ${request.method} ${API_ROOT}${request.path.slice(0, 100)}. See /api/docs.`,
    );
  });
  return router.use(jsonFailures(services));
}

export function jsonFailures({ log }: Pick<Services, "log">): ErrorRequestHandler {
  return (error, request, response, _next) => {
    const { status, headers, code, message } = failureReport(error, log);
    // A download that fails halfway is cut off, so that the part that was sent is not taken for the whole.
    if (response.headersSent) return void response.destroy();
    const worded = request.get("x-pincite-page") ? forThePage(message) : message;
    response
      .status(status)
      .set(headers)
      .json({ error: { code, message: worded } });
  };
}

function readBody(parser: RequestHandler, request: Request, response: Response): Promise<void> {
  return new Promise((resolve, reject) => parser(request, response, (error) => (error ? reject(error) : resolve())));
}
