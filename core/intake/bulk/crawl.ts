import { createRequire } from "node:module";
import { setTimeout as pause } from "node:timers/promises";
import { Parser } from "htmlparser2";
import { messageOf, PinciteError } from "../../errors.ts";
import { decodeText } from "../../reading/decode-text.ts";
import { type Download, type Downloaded, HttpRefusal, USER_AGENT } from "../download.ts";
import type { Item } from "./item.ts";

export type CrawlOptions = {
  mostPages: number;
  /** Between two requests. A longer Crawl-delay in robots.txt wins. */
  delayMs: number;
  /** Links whose address holds this are the documents, whatever they end in. */
  match?: string;
  /** Enough documents have been found at this many. */
  limit?: number;
};

type Robots = {
  isDisallowed(url: string, agent: string): boolean | undefined;
  getCrawlDelay(agent: string): number | undefined;
};
type Link = { url: URL; words: string; attributes: Record<string, string> };

// Its type file declares a default export that the module does not have.
const parseRobots: (url: string, text: string) => Robots = createRequire(import.meta.url)("robots-parser");

const DOCUMENT_ENDING = /\.(pdf|docx|xlsx|xml|akn|txt|md|jsonl|zip)$/i;
const DOCUMENT_WORDS = /\b(pdf|docx|download)\b/i;
const NEXT_WORDS =
  /^(?:(?:next|older|siguiente|suivante?|weiter|nächste|næste)(?: \S{1,10})?|(?:page|página) (?:suivante|siguiente))$/i;

/** The documents that a listing page and its "next" pages link to on the same host. */
export async function crawl(
  start: string,
  download: Download,
  options: CrawlOptions,
): Promise<{ items: Item[]; notes: string[] }> {
  if (!URL.canParse(start)) throw new PinciteError("usage", "--crawl needs the full address of a listing page.");
  const site = new PoliteSite(new URL(start), download, options.delayMs);
  const visited = new Set<string>();
  const documents = new Set<string>();
  const barred = new Set<string>();
  const items: Item[] = [];
  const notes: string[] = [];
  let next: string | undefined = start;
  while (next && visited.size < options.mostPages && documents.size < (options.limit ?? Number.POSITIVE_INFINITY)) {
    visited.add(next);
    let links: Link[];
    try {
      links = linksOf(await site.get(next)).filter(({ url }) => site.holds(url));
    } catch (error) {
      if (visited.size === 1) throw error;
      items.push({
        label: next,
        load: () => Promise.reject(new PinciteError("download_failed", `The crawl ended here. ${messageOf(error)}`)),
      });
      next = undefined;
      break;
    }
    for (const link of links.filter((each) => !isNext(each) && isDocument(each, options.match))) {
      if (!visited.has(link.url.href)) ((await site.allows(link.url)) ? documents : barred).add(link.url.href);
    }
    next = links.find((link) => isNext(link) && !visited.has(link.url.href))?.url.href;
  }
  if (next && visited.size >= options.mostPages)
    notes.push(`Stopped after ${visited.size} listing pages. Raise --max-pages to go on.`);
  if (barred.size > 0) notes.push(`Left out ${barred.size} that robots.txt forbids.`);
  if (documents.size === 0 && barred.size === 0)
    notes.push("No document links were found. If the documents are web pages, name them with --match.");
  const found = [...documents].map(
    (url): Item => ({
      label: url,
      resumeBy: { url },
      load: async () => ({ ...(await site.get(url)), sourceUrl: url }),
    }),
  );
  return { items: [...found, ...items], notes };
}

/** One host, fetched within its robots.txt and at a slow pace. Both hold for each step of a redirect too. */
class PoliteSite {
  readonly #home: URL;
  readonly #download: Download;
  readonly #robots = new Map<string, Robots>();
  #delayMs: number;
  #lastRequest = 0;

  constructor(home: URL, download: Download, delayMs: number) {
    this.#home = home;
    this.#download = download;
    this.#delayMs = delayMs;
  }

  holds(url: URL): boolean {
    const bare = (host: string): string => host.replace(/^www\./, "");
    return /^https?:$/.test(url.protocol) && bare(url.host) === bare(this.#home.host);
  }

  async allows(url: URL): Promise<boolean> {
    const robots = this.#robots.get(url.origin) ?? (await this.#fetchRobots(url));
    return !robots.isDisallowed(url.href, USER_AGENT);
  }

  get(address: string): Promise<Downloaded> {
    return this.#download(address, {
      headers: async (url) => {
        if (!this.holds(url))
          throw new PinciteError(
            "forbidden",
            `${address} leads to another host, ${url.host}. Add that address by itself.`,
          );
        if (!(await this.allows(url)))
          throw new PinciteError("forbidden", `The site's robots.txt forbids ${url.pathname}.`);
        await pause(Math.max(0, this.#lastRequest + this.#delayMs - Date.now()));
        this.#lastRequest = Date.now();
        return {};
      },
    });
  }

  async #fetchRobots({ origin }: URL): Promise<Robots> {
    const address = `${origin}/robots.txt`;
    const text = await this.#download(address).then(
      ({ bytes }) => decodeText(bytes, address),
      (error) => {
        // RFC 9309: a site without the file allows everything, and one that fails to give it allows nothing.
        if (error instanceof HttpRefusal && !error.retry) return "";
        throw error;
      },
    );
    const robots = parseRobots(address, text);
    this.#robots.set(origin, robots);
    this.#delayMs = Math.max(this.#delayMs, (robots.getCrawlDelay(USER_AGENT) ?? 0) * 1000);
    this.#lastRequest = Date.now();
    return robots;
  }
}

function isNext({ words, attributes }: Link): boolean {
  const label = (attributes["aria-label"] ?? words).replace(/[^\p{L} ]/gu, "").trim();
  return /\bnext\b/i.test(attributes.rel ?? "") || NEXT_WORDS.test(label) || words === "›" || words === ">";
}

function isDocument({ url, words, attributes }: Link, match?: string): boolean {
  if (match) return url.href.includes(match);
  if (/(sitemap|feed|rss|atom|robots)\.(xml|txt)$/i.test(url.pathname)) return false;
  return (
    DOCUMENT_ENDING.test(url.pathname) ||
    "download" in attributes ||
    attributes.type === "application/pdf" ||
    DOCUMENT_WORDS.test(words)
  );
}

function linksOf(page: Downloaded): Link[] {
  const links: Link[] = [];
  let base = page.url;
  let open: Link | undefined;
  const parser = new Parser({
    onopentag(name, attributes) {
      const { href, rel } = attributes;
      if (!href || !URL.canParse(href, base)) return;
      const url = new URL(href, base);
      url.hash = "";
      if (name === "base") base = url.href;
      if (name !== "a" && !(name === "link" && rel === "next")) return;
      open = { url, words: "", attributes };
      links.push(open);
    },
    ontext(text) {
      if (open && open.words.length < 200) open.words = `${open.words} ${text}`.replace(/\s+/g, " ").trim();
    },
    onclosetag(name) {
      if (name === "a" || name === "link") open = undefined;
    },
  });
  parser.end(decodeText(page.bytes, page.fileName));
  return links;
}
