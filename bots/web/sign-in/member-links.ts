import { Router } from "express";
import { catalogFor } from "../../../core/library/access/tokens.ts";
import type { Services } from "../../../core/services/services.ts";
import type { Sessions } from "../sessions.ts";
import { askToSignIn } from "./page.ts";

/** Stands before the viewer, and so before a link's text, pictures, file and redline alike. */
export function memberLinksRouter({ library, links }: Services, sessions: Sessions): Router {
  return Router().use("/s/:token", async (request, response, next) => {
    const whole = await library.catalog();
    const { instrument, version } = (await links.resolve(request.params.token ?? "", whole)).edition;
    if (!whole.isRestricted(instrument)) return next();
    const reader = await sessions.reader(request);
    if (reader && catalogFor(reader, whole).edition(version.id)) return next();
    if (!reader)
      return askToSignIn(sessions, request, response, { note: "This document is restricted. Sign in to read it." });
    const { person } = reader;
    const refusal = person
      ? `You are signed in as ${person.name}, who is not a member of this document's collection. Ask an admin to add your id, ${person.id}.`
      : "Your token does not reach this document's collection.";
    askToSignIn(sessions, request, response.status(403), { refusal, afresh: true });
  });
}
