import { createCanvas } from "@napi-rs/canvas";
import { strToU8, zipSync } from "fflate";
import { THREAD_PERMISSION } from "./teams-permission.ts";

export type TeamsPackageOptions = {
  appId: string;
  publicUrl?: string;
  /** False leaves out the permission to read a channel's threads. */
  threads?: boolean;
};

const ACCENT = "#1f3a5f";

/** Teams shows the first few as prompt starters in a new chat. Older clients cut a title at 32 characters. */
const COMMANDS = {
  "When must we report a breach?": "Ask in your own words, and get the exact paragraph",
  "How long must we keep records?": "Name a law to ask about that one alone",
  "What is the maximum fine?": "Each answer links to the page that it quotes",
  list: "The documents in the library",
  help: "What you can ask and type",
  show: "One provision: show GDPR Article 33",
  define: "A defined term: define personal data",
  diff: "What changed between versions: diff AI Act",
};

const PERSONAL_COMMANDS = { new: "Start a new conversation", upload: "Admins: add the attached file, or a URL" };

const DAY_MS = 86_400_000;

/** The zip file that an admin uploads to Teams. */
export function teamsPackage(options: TeamsPackageOptions): Uint8Array {
  return zipSync({
    "manifest.json": strToU8(JSON.stringify(teamsManifest(options), null, 2)),
    "color.png": icon(192, ACCENT),
    "outline.png": icon(32),
  });
}

function teamsManifest({ appId, publicUrl, threads = true }: TeamsPackageOptions): Record<string, unknown> {
  // Teams demands these links. Without a public URL they point to example.com, which is reserved for placeholders.
  const site = publicUrl ?? "https://example.com";
  const listed = (commands: Record<string, string>): object[] =>
    Object.entries(commands).map(([title, description]) => ({ title, description }));
  return {
    $schema: "https://developer.microsoft.com/json-schemas/teams/v1.23/MicrosoftTeams.schema.json",
    manifestVersion: "1.23",
    version: versionAt(Date.now()),
    id: appId,
    developer: { name: "Pincite", websiteUrl: site, privacyUrl: site, termsOfUseUrl: site },
    name: { short: "Pincite", full: "Pincite compliance answers" },
    description: {
      short: "Compliance answers with the exact paragraph and page",
      full: "Pincite answers questions from your organisation's library of regulations, with the exact paragraph, its own words and a link to the page.",
    },
    icons: { color: "color.png", outline: "outline.png" },
    accentColor: ACCENT,
    bots: [
      {
        botId: appId,
        scopes: ["personal", "team", "groupChat"],
        supportsFiles: true,
        isNotificationOnly: false,
        commandLists: [
          { scopes: ["personal"], commands: listed({ ...COMMANDS, ...PERSONAL_COMMANDS }) },
          { scopes: ["team", "groupChat"], commands: listed(COMMANDS) },
        ],
      },
    ],
    validDomains: publicUrl ? [new URL(publicUrl).host] : [],
    ...(threads && {
      // Teams demands a `resource` here, and does not use it.
      webApplicationInfo: { id: appId, resource: `api://botid-${appId}` },
      authorization: { permissions: { resourceSpecific: [{ name: THREAD_PERMISSION, type: "Application" }] } },
    }),
  };
}

/** Teams takes a package as an update only if its version is higher, so the version is the day and the second. */
function versionAt(time: number): string {
  return `1.${Math.floor(time / DAY_MS)}.${Math.floor((time % DAY_MS) / 1000)}`;
}

/** A white pilcrow, drawn on a grid of 32 so that it needs no font. Teams crops the edge of the coloured one. */
function icon(size: number, background?: string): Uint8Array {
  const canvas = createCanvas(size, size);
  const pen = canvas.getContext("2d");
  pen.scale(size / 32, size / 32);
  if (background) {
    pen.fillStyle = background;
    pen.fillRect(0, 0, 32, 32);
    pen.transform(0.6, 0, 0, 0.6, 6.4, 6.4);
  }
  pen.fillStyle = "#ffffff";
  pen.arc(13, 10, 8, Math.PI / 2, (3 * Math.PI) / 2);
  pen.fill();
  pen.fillRect(12, 2, 15, 3);
  pen.fillRect(12, 2, 4, 28);
  pen.fillRect(20, 2, 4, 28);
  return canvas.toBuffer("image/png");
}
