import type { Metrics } from "../bots/web/metrics.ts";
import type { Settings } from "../config/settings.ts";
import { createAnswerer } from "../core/answering/answerer.ts";
import { downloader } from "../core/intake/download.ts";
import { Intake } from "../core/intake/intake.ts";
import { withModelFacts } from "../core/intake/model-facts.ts";
import type { Parser } from "../core/intake/parse-file.ts";
import { type LinkOptions, Links } from "../core/library/access/links.ts";
import { Jobs } from "../core/library/jobs/jobs.ts";
import type { Library } from "../core/library/library.ts";
import { type Log, silentLog } from "../core/log.ts";
import { type Models, openModels } from "../core/models/open-models.ts";
import type { Unpacker } from "../core/reading/containers/unpack.ts";
import { openSearch } from "../core/search/open-search.ts";
import { Administration } from "../core/services/administration.ts";
import { Inquiries } from "../core/services/inquiries.ts";
import type { Services } from "../core/services/services.ts";
import { modelOptions } from "./model-options.ts";
import { downloadOptions, prices, qdrantOptions, readingOptions } from "./options.ts";

export type Base = {
  library: Library;
  log: Log;
  parse: Parser;
  unpack?: Unpacker;
  links: LinkOptions;
  onAnswer?: Metrics["onAnswer"];
};

/** JSON lines on standard error, which leaves standard output to results. */
export async function openLog(level: Settings["PINCITE_LOG_LEVEL"]): Promise<Log> {
  if (!level || level === "silent") return silentLog;
  const { pino } = await import("pino");
  const log: Log = pino({ level }, process.stderr);
  return log;
}

/** Joins the parts of core/ around an open library. */
export async function openServices(settings: Settings, base: Base): Promise<Services & { models: Models }> {
  const { library, log, parse, onAnswer } = base;
  const models = openModels(modelOptions(settings), { library, log });
  const links = await Links.open(library, base.links);
  const search = await openSearch({
    library,
    log,
    embedder: models.embedder,
    reranker: models.reranker,
    qdrant: qdrantOptions(settings),
  });
  const answerer = createAnswerer({
    library,
    search,
    links,
    log,
    chat: models.chat,
    audience: settings.PINCITE_AUDIENCE,
    sourceTokens: settings.PINCITE_SOURCE_TOKENS,
    prices: prices(settings),
  });
  const downloads = downloadOptions(settings);
  const intake = new Intake({
    library,
    search,
    parse: withModelFacts(parse, models.chat, log),
    unpack: base.unpack,
    log,
    maxFileBytes: downloads.maxBytes,
    reading: readingOptions(settings),
  });
  return {
    library,
    links,
    jobs: new Jobs(library.db),
    search,
    answerer,
    inquiries: new Inquiries({
      library,
      answerer,
      rateLimit: settings.PINCITE_RATE_LIMIT,
      hasChatModel: models.chat !== undefined,
      onAnswer,
    }),
    intake,
    download: downloader(downloads),
    administration: new Administration(library, intake),
    models,
    log,
  };
}
