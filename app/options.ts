import type { Settings } from "../config/settings.ts";
import type { DownloadOptions } from "../core/intake/download.ts";
import type { IntakeParts } from "../core/intake/intake.ts";
import type { LinkOptions } from "../core/library/access/links.ts";
import type { DatabaseOptions } from "../core/library/storage/open-database.ts";
import type { QdrantOptions } from "../core/search/open-search.ts";

/* The settings as the plain options that core/ takes. */

export function milliseconds(seconds?: number): number | undefined {
  return seconds && Math.ceil(seconds * 1000);
}

/** The address at which this machine reaches its own server. */
export function localUrl(host: string, port: number): string {
  const name = ["0.0.0.0", "::"].includes(host) ? "127.0.0.1" : host;
  return `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}

export function databaseOptions(settings: Settings): DatabaseOptions {
  return { url: settings.DATABASE_URL, folder: settings.PINCITE_DATA };
}

export function linkOptions(settings: Settings): LinkOptions {
  return {
    publicUrl: settings.PINCITE_PUBLIC_URL,
    localUrl: localUrl(settings.HOST, settings.PORT),
    restrictedHours: settings.PINCITE_LINK_HOURS,
  };
}

export function prices(settings: Settings): { input: number; output: number; embedding: number } | undefined {
  const { PINCITE_PRICE_INPUT: input, PINCITE_PRICE_OUTPUT: output, PINCITE_PRICE_EMBEDDING: embedding } = settings;
  return (input ?? output ?? embedding) === undefined
    ? undefined
    : { input: input ?? 0, output: output ?? 0, embedding: embedding ?? 0 };
}

export function qdrantOptions(settings: Settings): QdrantOptions | undefined {
  if (!settings.QDRANT_URL) return undefined;
  return {
    url: settings.QDRANT_URL,
    apiKey: settings.QDRANT_API_KEY,
    collection: settings.QDRANT_COLLECTION,
    shards: settings.QDRANT_SHARDS,
    replicas: settings.QDRANT_REPLICAS,
  };
}

export function downloadOptions(settings: Settings): DownloadOptions {
  return {
    maxBytes: Math.floor(settings.PINCITE_MAX_FILE_MB * 1024 * 1024),
    timeoutMs: Math.ceil(settings.PINCITE_DOWNLOAD_SECONDS * 1000),
    allowedHosts: settings.PINCITE_ALLOWED_HOSTS,
  };
}

export function readingOptions(settings: Settings): IntakeParts["reading"] {
  return {
    ocr: { languages: settings.PINCITE_OCR_LANGUAGES, dataFolder: settings.PINCITE_OCR_DATA },
    limits: settings.PINCITE_MAX_PAGES ? { pages: settings.PINCITE_MAX_PAGES } : {},
  };
}
