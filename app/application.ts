import type { ChatBot } from "../bots/chat-bot.ts";
import type { Application, Probe } from "../bots/cli/application.ts";
import type { Platforms, Probes } from "../bots/web/health.ts";
import type { Metrics } from "../bots/web/metrics.ts";
import type { Settings } from "../config/settings.ts";
import type { Chat } from "../core/chat/chat.ts";
import { messageOf } from "../core/errors.ts";
import type { Parser } from "../core/intake/parse-file.ts";
import { libraryId } from "../core/library/access/keys.ts";
import { Tokens } from "../core/library/access/tokens.ts";
import { JobLeases } from "../core/library/jobs/job-leases.ts";
import type { Library } from "../core/library/library.ts";
import { rereadAdvice } from "../core/library/reread-advice.ts";
import type { OnMissing } from "../core/library/storage/open-database.ts";
import type { Log } from "../core/log.ts";
import { useProxies } from "../core/network/outbound.ts";
import { Proxies } from "../core/network/proxies.ts";
import { isStaleIndex } from "../core/search/index/search-index.ts";
import { embeddedQueue } from "../workers/embedded-queue.ts";
import type { Queue } from "../workers/queue.ts";
import { ReaderSandbox } from "../workers/reader-sandbox.ts";
import { chatBots } from "./chat-bots.ts";
import { openLibrary } from "./open-library.ts";
import { linkOptions, localUrl } from "./options.ts";
import { openLog, openServices } from "./parts.ts";
import { proxyTrials } from "./proxy-check.ts";
import { signInOptions, signInTrials } from "./sign-in.ts";

type Stop = () => unknown;

/**
 * Builds the program from its settings. What only a server or a worker needs is loaded when one starts. Files are
 * read in a sandbox unless `parse` is given.
 */
export async function openApplication(settings: Settings, parse?: Parser, onMissing?: OnMissing): Promise<Application> {
  await useProxies(new Proxies(process.env));
  const log = await openLog(settings.PINCITE_LOG_LEVEL);
  const library = await openLibrary(settings, onMissing);
  const limits = { memoryMb: settings.PINCITE_READ_MEMORY_MB, seconds: settings.PINCITE_READ_SECONDS };
  const sandbox = new ReaderSandbox(limits);
  // These run in reverse order: stop listening, finish the jobs, then close what they used.
  const stops: Stop[] = [() => library.close(), () => sandbox.close()];
  const close = once(async () => {
    for (const stop of stops.toReversed()) {
      await (async () => stop())().catch((error) => log.warn({ error: messageOf(error) }, "did not stop cleanly"));
    }
  });

  let counting: Metrics | undefined;
  const links = linkOptions(settings);
  const services = await openServices(settings, {
    library,
    log,
    links,
    parse: parse ?? sandbox.parse,
    unpack: parse ? undefined : sandbox.unpack,
    onAnswer: (...answered) => counting?.onAnswer(...answered),
  }).catch(async (error) => {
    await close();
    throw error;
  });
  stops.push(() => services.search.close());
  const tokens = new Tokens(library.db, settings.PINCITE_API_TOKEN);
  const leases = new JobLeases(library.db, settings.PINCITE_LEASE_SECONDS * 1000);

  const queue = once(async () => {
    const opened = await openQueue(settings, library, leases, log);
    services.jobs.onWaiting((ticket) => opened.push(ticket));
    stops.push(() => opened.close());
    return opened;
  });
  const metrics = once(async () => {
    counting = (await import("../bots/web/metrics.ts")).createMetrics(services.jobs);
    return counting;
  });
  const openers = chatBots(settings, log);
  const bots = once(() => Promise.all(openers.map(({ open }) => open())));
  const chatOn = (opened: ChatBot[]): Chat => ({
    services,
    platforms: opened.map(({ platform }) => platform),
    options: {
      admins: settings.PINCITE_ADMINS,
      guestOrganisations: settings.PINCITE_GUEST_ORGS,
      alerts: settings.PINCITE_ALERTS,
    },
  });
  const probes: Probes = {
    database: () => library.catalog(),
    queue: async () => (await queue()).check(),
    index: () => services.search.check().catch((error) => (isStaleIndex(error) ? undefined : Promise.reject(error))),
  };

  async function listen(port: number, whole: boolean): Promise<number> {
    const { startWeb } = await import("../bots/web/web.ts");
    const { createInbox } = await import("../core/chat/inbox.ts");
    await queue();
    const listeners = [];
    const platforms: Platforms = {};
    for (const bot of whole ? await bots() : []) {
      const listener = await bot.listen(createInbox(chatOn(await bots())));
      stops.push(() => listener.stop());
      listeners.push(listener);
      platforms[bot.platform.name] = listener.isWell;
    }
    const site = { bots: listeners.flatMap(({ router }) => router ?? []), renderPage: sandbox.renderPage };
    const { registry } = await metrics();
    const address = { host: settings.HOST, port, publicUrl: settings.PINCITE_PUBLIC_URL };
    const signIn = whole ? signInOptions(settings) : undefined;
    const server = await startWeb({
      ...address,
      signIn,
      services,
      tokens,
      probes,
      platforms,
      registry,
      site: whole ? site : undefined,
    });
    stops.push(() => server.stop());
    return server.port;
  }

  return {
    ...services,
    settings,
    tokens,
    close,
    url: () => links.publicUrl ?? links.localUrl,
    async serve() {
      // Port 0 asks for any free one, and links must name the one that was given.
      links.localUrl = localUrl(settings.HOST, await listen(settings.PORT, true));
      void services.search.check().catch((error) => log.warn({ error: messageOf(error) }, "the index needs attention"));
      const advice = rereadAdvice((await library.catalog()).instruments);
      if (advice) log.warn({}, advice);
    },
    async work(port) {
      const { startWorker } = await import("../workers/worker.ts");
      const chat = chatOn(await bots());
      const parts = { chat, leases, queue: await queue(), onEnd: (await metrics()).onJobEnd };
      if (port !== undefined) await listen(port, false);
      const concurrency = {
        answer: settings.PINCITE_ANSWER_CONCURRENCY,
        ingest: settings.PINCITE_INGEST_CONCURRENCY,
        notify: 1,
      };
      stops.push(startWorker({ ...parts, concurrency, retentionDays: settings.PINCITE_RETENTION_DAYS }));
      if (!parse) sandbox.warm();
    },
    trials(): Probe[] {
      const saying = (line: string, probe: () => Promise<unknown>) => (): Promise<string> => probe().then(() => line);
      return [
        ...proxyTrials(),
        { name: "Queue", run: async () => (await queue()).trial() },
        {
          name: "Index",
          run: saying(settings.QDRANT_URL ? `Qdrant, collection ${settings.QDRANT_COLLECTION}` : "embedded", () =>
            services.search.check(),
          ),
        },
        ...signInTrials(settings),
        ...openers.map(({ name, open }) => ({ name, load: open, run: async () => checkBot(await open(), library) })),
      ];
    },
  };
}

async function checkBot(bot: ChatBot, library: Library): Promise<string> {
  const { troubledPlace } = await import("../core/chat/troubled-place.ts");
  return bot.check(await troubledPlace(library.db, bot.platform.name));
}

async function openQueue(settings: Settings, library: Library, leases: JobLeases, log: Log): Promise<Queue> {
  if (!settings.REDIS_URL) return embeddedQueue(leases, log);
  const { BullmqQueue } = await import("../workers/bullmq-queue.ts");
  return new BullmqQueue({ url: settings.REDIS_URL, libraryId: await libraryId(library.db), leases, log });
}

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
