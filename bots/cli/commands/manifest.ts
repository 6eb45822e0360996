import { writeFile } from "node:fs/promises";
import { Argument } from "commander";
import { messageOf, PinciteError } from "../../../core/errors.ts";
import type { Cli, Json } from "../command.ts";
import { readSettings } from "../environment.ts";
import { printResult } from "../terminal.ts";

type ManifestFlags = Json & { socketMode?: boolean; threads: boolean; out: string };

export function manifestCommands(cli: Cli): void {
  cli
    .command("manifest", "print the Slack app manifest, or write the Teams app package")
    .addArgument(new Argument("<platform>").choices(["slack", "teams"]))
    .option("--socket-mode", "Slack: connect outwards, even though PINCITE_PUBLIC_URL is set")
    .option("--no-threads", "Teams: do not ask to read a channel's threads")
    .option("--out <file>", "Teams: where to write the package", "pincite-teams.zip")
    .action(async (platform: "slack" | "teams", flags: ManifestFlags) => {
      const { PINCITE_PUBLIC_URL: publicUrl, SLACK_APP_TOKEN: appToken, TEAMS_APP_ID: appId } = await readSettings();
      if (platform === "slack") {
        const { slackManifest } = await import("../../../config/slack-manifest.ts");
        const socketMode = Boolean(flags.socketMode || appToken || !publicUrl);
        return printResult({ json: true }, slackManifest({ publicUrl, socketMode }), String);
      }
      if (!appId) throw new PinciteError("bad_setting", "The Teams package needs the bot's id. Set TEAMS_APP_ID.");
      const { teamsPackage } = await import("../../../config/teams-manifest.ts");
      await writeFile(flags.out, teamsPackage({ appId, publicUrl, threads: flags.threads })).catch((error) => {
        throw new PinciteError("usage", `Cannot write ${flags.out}: ${messageOf(error)}. Give another --out.`);
      });
      printResult(flags, { file: flags.out }, ({ file }) => `Wrote ${file}. Upload it to Teams as a custom app.`);
    });
}
