import type { Enactment } from "../enactment.ts";
import { citeIdentifier } from "./us-codes.ts";

type CslDate = { "date-parts": number[][] };

/** An item of CSL-JSON 1.0.2, which Zotero, Pandoc and citeproc read. `event-date` is the date of the version. */
export type CslItem = {
  id: string;
  type: "legislation" | "regulation" | "legal_case" | "treaty" | "document";
  title?: string;
  "title-short"?: string;
  "container-title"?: string;
  volume?: string;
  number?: string;
  section?: string;
  page?: string;
  jurisdiction?: string;
  language?: string;
  issued?: CslDate;
  "event-date"?: CslDate;
  URL?: string;
};

const TYPES: [RegExp, CslItem["type"]][] = [
  [/^(?:judgment|opinion|case)$/, "legal_case"],
  [/^(?:treaty|convention)$/, "treaty"],
  [/^(?:constitution|act|statute|code|law|directive|regulation|decision)$/, "legislation"],
  [/^(?:regulations|rules|decree|order)$/, "regulation"],
];

const CODES: Record<string, Pick<CslItem, "type" | "container-title">> = {
  usc: { type: "legislation", "container-title": "U.S. Code" },
  cfr: { type: "regulation", "container-title": "C.F.R." },
  const: { type: "legislation", "container-title": "U.S. Const." },
};

export function enactmentToCsl({ path, cite, page, printedPage, instrument, version }: Enactment): CslItem {
  const [, country, series = "", title] = path.split("/");
  const code = country === "us" && Object.hasOwn(CODES, series) ? CODES[series] : undefined;
  const name = instrument?.name ?? "";
  const pinpoint = code
    ? citeIdentifier(path)?.replace(/^(?:\d+ \S+|U\.S\. Const\.) ?(?:§ )?/, "")
    : cite
        ?.replace(name, "")
        .replace(instrument?.officialNumber ?? "", "")
        .replace(/^,? /, "");
  const item: CslItem = {
    id: version?.from ? `${path}@${version.from}` : path,
    type: TYPES.find(([pattern]) => pattern.test(instrument?.type ?? "act"))?.[1] ?? "document",
    ...(code
      ? { ...code, volume: series === "const" ? undefined : title?.slice(1), jurisdiction: "us" }
      : {
          title: instrument?.title ?? name,
          "title-short": name,
          number: instrument?.officialNumber,
          jurisdiction: instrument?.jurisdiction?.toLowerCase().replace("-", ":"),
          issued: dateParts(instrument?.date),
        }),
    section: pinpoint,
    page: printedPage ?? page?.toString(),
    language: instrument?.language,
    "event-date": dateParts(version?.from),
    URL: instrument?.officialUrl,
  };
  return Object.fromEntries(Object.entries(item).filter(([, value]) => value)) as CslItem;
}

function dateParts(iso?: string | null): CslDate | undefined {
  return iso ? { "date-parts": [iso.split("-").map(Number)] } : undefined;
}
