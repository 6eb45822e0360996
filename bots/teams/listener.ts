import { type Activity, ConfigurationBotFrameworkAuthentication } from "botbuilder";
import { type ErrorRequestHandler, json, Router } from "express";
import { z } from "zod";
import type { Inbox } from "../../core/chat/inbox.ts";
import { messageOf } from "../../core/errors.ts";
import type { BotCredentials } from "./credentials.ts";
import { fromActivity } from "./incoming.ts";
import type { TeamsSettings } from "./settings.ts";

/** The SDK checks other channels' tokens in other ways, and skips the service URL's check when it is empty. */
const FromTeams = z.looseObject({ channelId: z.literal("msteams"), serviceUrl: z.url() });

/** CloudAdapter is not used: it answers 500 to a forged signature, and sends the error's words to the caller. */
export function teamsRouter(settings: TeamsSettings, credentials: BotCredentials, inbox: Inbox): Router {
  const { log, tokenIssuer, openIdUrl } = settings;
  const authentication = new ConfigurationBotFrameworkAuthentication(
    {
      ToBotFromChannelTokenIssuer: tokenIssuer,
      ToBotFromChannelOpenIdMetadataUrl: openIdUrl,
      ToBotFromEmulatorOpenIdMetadataUrl: openIdUrl,
    },
    credentials,
  );

  /** The status with which to refuse a request, if it is not Teams' own. */
  async function refusalOf(body: unknown, header = ""): Promise<number | undefined> {
    if (!FromTeams.safeParse(body).success) return 401;
    try {
      const { claimsIdentity } = await authentication.authenticateRequest(body as Activity, header);
      // An emulator's token is not bound to a service URL.
      return claimsIdentity.getClaimValue("iss") === tokenIssuer ? undefined : 401;
    } catch (error) {
      log.warn({ platform: "teams", error: messageOf(error) }, "An activity was refused");
      const { name, statusCode } = error as { name?: string; statusCode?: number };
      const keysOutOfReach = name === "FetchError" || statusCode === 500;
      return keysOutOfReach ? 503 : 401;
    }
  }

  const onError: ErrorRequestHandler = (error: { expose?: boolean; status?: number }, _request, response, _next) => {
    if (!error.expose) log.error({ platform: "teams", error: messageOf(error) }, "A message could not be stored");
    response.sendStatus(error.expose ? (error.status ?? 400) : 503);
  };

  const router = Router();
  router.post("/api/messages", json({ limit: "1mb" }), async (request, response) => {
    const refusal = await refusalOf(request.body, request.headers.authorization);
    if (refusal) return void response.sendStatus(refusal);
    const message = fromActivity(request.body);
    if (message) await inbox.receive(message);
    response.json({});
  });
  return router.use("/api/messages", onError);
}
