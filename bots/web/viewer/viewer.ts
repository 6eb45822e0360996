import { Router } from "express";
import { LRUCache } from "lru-cache";
import { PinciteError } from "../../../core/errors.ts";
import type { PageRenderer } from "../../../core/intake/page-picture.ts";
import { slugOf } from "../../../core/law/path.ts";
import type { OpenedLink } from "../../../core/library/access/links.ts";
import { loadFile } from "../../../core/library/storage/files.ts";
import type { Services } from "../../../core/services/services.ts";
import { navigation } from "../navigation.ts";
import { sendPage } from "../page.ts";
import type { Sessions } from "../sessions.ts";
import { diffOf, redlinePage } from "./redline-page.ts";
import { sourcePage } from "./source-page.ts";
import { openViewing } from "./viewing.ts";

const CACHED_PICTURE_BYTES = 40_000_000;
/** Beyond this many, a request is refused at once, since it would wait too long for its turn. */
const MOST_WAITING_PICTURES = 40;
const PREVIEW_ROBOT = /Slackbot|Slack-ImgProxy|SkypeUriPreview|MicrosoftPreview/i;

/** What a signed link opens. The link is the only credential, and reaches one file. */
export function viewerRouter(services: Services, renderPage: PageRenderer, sessions: Sessions): Router {
  const { library, links } = services;
  const opened = async (token: string): Promise<OpenedLink> => links.resolve(token, await library.catalog());

  async function fileOf(hash: string): Promise<Uint8Array> {
    const bytes = await loadFile(library.db, hash);
    if (!bytes) throw new PinciteError("not_found", "An admin has removed this document from the library.");
    return bytes;
  }

  // One page is drawn at a time, so that readers cannot crowd out answers.
  let line: Promise<unknown> = Promise.resolve();
  let waiting = 0;
  const pictures = new LRUCache<string, Uint8Array, { hash: string; page: number }>({
    maxSize: CACHED_PICTURE_BYTES,
    sizeCalculation: (picture) => picture.length,
    ignoreFetchAbort: true,
    fetchMethod(_key, _stale, { context: { hash, page } }) {
      if (waiting >= MOST_WAITING_PICTURES)
        throw new PinciteError("unavailable", "Too many pages are being drawn. Try again.");
      waiting++;
      const picture = line.then(async () => renderPage(await fileOf(hash), page)).finally(() => waiting--);
      line = picture.catch(() => {});
      return picture;
    },
  });

  return Router()
    .use("/s", (request, response, next) => {
      // A preview would show a document's words to everyone in a chat where its link is pasted.
      if (PREVIEW_ROBOT.test(request.get("user-agent") ?? "")) response.status(403).end();
      else next();
    })
    .get("/s/:token", async (request, response) => {
      const viewing = await openViewing(services, request.params.token);
      const page = await (viewing.link.redlineTo ? redlinePage(viewing) : sourcePage(viewing));
      const visitor = await sessions.visitor(request);
      sendPage(response, { ...page, navigation: visitor && navigation(visitor, request.path) });
    })
    .get("/s/:token/redline.docx", async (request, response) => {
      const compared = await diffOf(await openViewing(services, request.params.token));
      const { trackedChanges } = await import("../../../core/services/tracked-changes.ts");
      const file = await trackedChanges(compared);
      response.attachment(`${slugOf(`${compared.cite} redline`)}.docx`).send(file);
    })
    .get("/s/:token/pages/:page.png", async (request, response) => {
      const { edition, catalog } = await opened(request.params.token);
      const { fileHash, format, pages } = edition.version;
      const page = Number(request.params.page);
      if (format !== "pdf" || !Number.isInteger(page) || page < 1 || page > (pages ?? 0)) {
        throw new PinciteError("not_found", "The document has no such page.");
      }
      const picture = await pictures.forceFetch(`${fileHash} ${page}`, { context: { hash: fileHash, page } });
      // A link into a restricted collection can be ended at any time, and a browser must then have nothing to show.
      if (!catalog.isRestricted(edition.instrument)) response.set("cache-control", "private, max-age=600");
      response.type("png").send(picture);
    })
    .get("/s/:token/file", async (request, response) => {
      const { fileHash, fileName, format } = (await opened(request.params.token)).edition.version;
      const bytes = await fileOf(fileHash);
      // Only a PDF is ever shown. Anything else, HTML above all, would run as a page of ours.
      if (format === "pdf") response.type("pdf").set("content-security-policy", "frame-ancestors 'none'");
      else response.attachment(fileName).type("application/octet-stream").set("content-security-policy", "sandbox");
      response.send(bytes);
    });
}
