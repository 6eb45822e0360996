import { PinciteError } from "../errors.ts";
import { parseDate } from "../law/asked-dates.ts";
import { findAmendmentCitations, findCodeCitations } from "../law/citing/us-codes.ts";
import { type Download, HttpRefusal } from "./download.ts";

const LEGISLICE_API = "https://authorityspoke.com/api/v1";

/** A server of Legislice's API. */
export type LegisliceServer = { url?: string; token?: string; download: Download };

/** Ready to be added. `sourceUrl` has no date in it, so that every version of a provision joins one instrument. */
export type FetchedEnactment = { bytes: Uint8Array; fileName: string; sourceUrl: string };

/** The JSON of the Enactment at a path ("/us/usc/t17/s501") or citation ("17 USC 501"), on a date or else now. */
export async function fetchEnactment(server: LegisliceServer, query: string, date?: string): Promise<FetchedEnactment> {
  const path = pathOf(query);
  const day = date && parseDate(date);
  const root = rootOf(server);
  const token = server.token?.trim().replace(/^Token /, "");
  if (!URL.canParse(root))
    throw new PinciteError("bad_setting", `"${root}" is not an address. Check LEGISLICE_API_URL.`);
  if (!token || !/^[!-~]+$/.test(token)) {
    throw new PinciteError(
      "bad_setting",
      "The Legislice API needs a token. Set LEGISLICE_API_TOKEN to your account's.",
    );
  }
  const { origin, host } = new URL(root);
  const label = day ? `${path} as of ${day}` : path;
  try {
    const { bytes } = await server.download(`${root}${path}${day ? `@${day}` : ""}/`, {
      // A redirect to another host must not take the token with it.
      headers: (url) => ({
        accept: "application/json",
        ...(url.origin === origin && { authorization: `Token ${token}` }),
      }),
      allowedHosts: [host],
      label,
    });
    return { bytes, fileName: `${path.slice(1).replaceAll("/", "-")}.json`, sourceUrl: `${root}${path}/` };
  } catch (error) {
    const status = error instanceof HttpRefusal ? error.status : 0;
    if (status === 404) throw new PinciteError("not_found", `${host} has no ${label}. Check the path and the date.`);
    if (status !== 401 && status !== 403) throw error;
    throw new PinciteError("forbidden", `${host} refused the token. Check LEGISLICE_API_TOKEN.`);
  }
}

/** The path in an address of this server, which can be fetched only with its token. */
export function enactmentPathOf(server: LegisliceServer, url: string): string | undefined {
  return url.startsWith(`${rootOf(server)}/`) ? url.slice(rootOf(server).length) : undefined;
}

function rootOf(server: LegisliceServer): string {
  return (server.url ?? LEGISLICE_API).replace(/\/$/, "");
}

function pathOf(query: string): string {
  const typed = query.trim().slice(0, 300);
  const [cited] = [...findCodeCitations(typed), ...findAmendmentCitations(typed)];
  const steps = (cited?.path ?? typed).split("/").filter(Boolean);
  if (steps.length > 1 && steps.every((step) => /^\w[\w.–-]*$/.test(step))) return `/${steps.join("/")}`;
  throw new PinciteError("usage", `"${typed}" is not a path. Give one such as /us/usc/t17/s501, or "17 USC 501".`);
}
