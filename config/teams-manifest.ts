import { createCanvas } from "@napi-rs/canvas";
import { strToU8, zipSync } from "fflate";

export type TeamsPackageOptions = { appId: string; publicUrl?: string };

const ACCENT = "#1f3a5f";

const COMMANDS = {
  help: "What you can ask and type",
  list: "The documents in the library",
  search: "Find provisions: search breach notification",
  show: "One provision: show GDPR Article 33",
  define: "A defined term: define personal data",
  diff: "What changed between versions: diff AI Act",
  sources: "The sources cited so far",
  export: "This conversation as a Markdown file",
};

const PERSONAL_COMMANDS = { new: "Start a new conversation", upload: "Admins: add the attached file, or a URL" };

/** The zip file that an admin uploads to Teams. */
export function teamsPackage(options: TeamsPackageOptions): Uint8Array {
  return zipSync({
    "manifest.json": strToU8(JSON.stringify(teamsManifest(options), null, 2)),
    "color.png": icon(192, ACCENT),
    "outline.png": icon(32),
  });
}

function teamsManifest({ appId, publicUrl }: TeamsPackageOptions): Record<string, unknown> {
  // Teams demands these links. Without a public URL they point to example.com, which is reserved for placeholders.
  const site = publicUrl ?? "https://example.com";
  const listed = (commands: Record<string, string>): object[] =>
    Object.entries(commands).map(([title, description]) => ({ title, description }));
  return {
    $schema: "https://developer.microsoft.com/json-schemas/teams/v1.23/MicrosoftTeams.schema.json",
    manifestVersion: "1.23",
    version: "1.0.0",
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
  };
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
