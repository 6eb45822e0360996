import { resolve } from "node:path";
import type { Environment } from "../../../config/settings.ts";
import { slackManifest } from "../../../config/slack-manifest.ts";
import { GUID } from "../../../core/library/access/people.ts";
import type { Values } from "./env-text.ts";
import type { Session } from "./session.ts";

const SLACK_MANIFEST = "slack-manifest.json";
const TEAMS_PACKAGE = "pincite-teams.zip";

const matching = (pattern: RegExp, fault: string) => (answer: string) => (pattern.test(answer) ? undefined : fault);
const guid = matching(GUID, "That id has the form 00000000-0000-0000-0000-000000000000.");

export async function setUpPlatforms(session: Session): Promise<void> {
  const { dialogue, saved } = session;
  const current = [
    ...(saved.SLACK_BOT_TOKEN ? ["Slack" as const] : []),
    ...(saved.TEAMS_APP_ID ? ["Teams" as const] : []),
  ];
  dialogue.say("\nStep 2 of 2: the way in for staff");
  const choices = {
    slack: "Slack",
    teams: "Microsoft Teams",
    both: "Slack and Teams",
    skip: current.length > 0 ? `Keep ${current.join(" and ")}` : "Only the web page and the terminal, for now",
  };
  const choice = await dialogue.choose(
    "Where will they ask their questions?",
    choices,
    current.length > 0 ? "skip" : undefined,
  );
  if (choice === "skip") {
    for (const name of current) session.checks.push(await session.check(name, {}));
    return;
  }
  await askPublicUrl(session, choice === "slack");
  if (choice !== "teams") await setUpSlack(session);
  if (choice !== "slack") await setUpTeams(session);
}

async function askPublicUrl(session: Session, optional: boolean): Promise<void> {
  session.dialogue.say('\nSource links open at the address at which staff reach "pincite serve".');
  session.dialogue.say(
    optional ? "Without one, they go to a document's official page." : "Teams must reach it too, by HTTPS.",
  );
  const url = await session.ask("PINCITE_PUBLIC_URL", "That address", {
    fallback: session.saved.PINCITE_PUBLIC_URL,
    optional,
    faultIn(answer) {
      const { protocol, pathname, search } = new URL(answer);
      if (pathname !== "/" || search) return "Give the address without a path.";
      return optional || protocol === "https:" ? undefined : "Teams needs an address that starts with https://.";
    },
  });
  await session.save({ PINCITE_PUBLIC_URL: url });
}

async function setUpSlack(session: Session): Promise<void> {
  const { dialogue, saved } = session;
  const publicUrl = saved.PINCITE_PUBLIC_URL;
  const ways = {
    socket: "Socket Mode: Pincite connects to Slack, and needs no way in from the internet",
    http: `Slack calls ${publicUrl}, which must be open to the internet`,
  };
  dialogue.say();
  const before = saved.SLACK_SIGNING_SECRET && !saved.SLACK_APP_TOKEN ? "http" : "socket";
  const socketMode =
    !publicUrl?.startsWith("https:") ||
    (await dialogue.choose("How does Slack reach Pincite?", ways, before)) === "socket";
  const manifest = JSON.stringify(slackManifest({ publicUrl, socketMode }), null, 2);
  await session.writeFile(SLACK_MANIFEST, Buffer.from(`${manifest}\n`));
  dialogue.say(
    `1. At https://api.slack.com/apps, choose Create New App, then From a manifest, and paste ${SLACK_MANIFEST}.`,
  );
  dialogue.say("2. Under Install App, install it, and copy the Bot User OAuth Token.");
  const secret = socketMode ? "make an App-Level Token with the scope connections:write" : "copy the Signing Secret";
  dialogue.say(`3. Under Basic Information, ${secret}.`);
  const isSet = await session.settle("Slack", (offered) => askSlack(session, offered, socketMode));
  if (isSet && !socketMode) {
    dialogue.say(
      "Only Slack can try the signing secret: once Pincite runs, let it verify the URL under Event Subscriptions.",
    );
  }
}

async function askSlack(session: Session, offered: Environment, socketMode: boolean): Promise<Values | undefined> {
  const botToken = await session.ask("SLACK_BOT_TOKEN", "The Bot User OAuth Token", {
    fallback: offered.SLACK_BOT_TOKEN,
    optional: !offered.SLACK_BOT_TOKEN,
    faultIn: matching(/^xoxb-/, 'That token starts with "xoxb-".'),
  });
  if (!botToken) return later(session, "Slack");
  if (socketMode) {
    const appToken = await session.ask("SLACK_APP_TOKEN", "The App-Level Token", {
      fallback: offered.SLACK_APP_TOKEN,
      faultIn: matching(/^xapp-/, 'That token starts with "xapp-".'),
    });
    return { SLACK_BOT_TOKEN: botToken, SLACK_APP_TOKEN: appToken };
  }
  const secret = await session.ask("SLACK_SIGNING_SECRET", "The Signing Secret", {
    fallback: offered.SLACK_SIGNING_SECRET,
    faultIn: matching(/^(?!xox|xapp-)/, "That is a token. The Signing Secret is under App Credentials."),
  });
  // An app-level token would switch Socket Mode on.
  return { SLACK_BOT_TOKEN: botToken, SLACK_SIGNING_SECRET: secret, SLACK_APP_TOKEN: "" };
}

async function setUpTeams(session: Session): Promise<void> {
  const { dialogue, saved } = session;
  const publicUrl = saved.PINCITE_PUBLIC_URL?.replace(/\/$/, "");
  dialogue.say("\n1. In the Azure portal, create an Azure Bot: Single Tenant, or User-Assigned Managed Identity.");
  dialogue.say(`2. Under Configuration, set the messaging endpoint to ${publicUrl}/api/messages.`);
  dialogue.say("3. Under Channels, add Microsoft Teams.");
  if (!(await session.settle("Teams", (offered) => askTeams(session, offered)))) return;

  dialogue.say("Teams does not tell a bot who its admins are. An object id is on a person's page in Entra.");
  const admins = await session.ask("PINCITE_ADMINS", "The admins' ids, with commas between", {
    fallback: saved.PINCITE_ADMINS,
    optional: true,
    faultIn: matching(/^[^@]*$/, "Give object ids, not e-mail addresses."),
  });
  await session.save({ PINCITE_ADMINS: admins });
  const { teamsPackage } = await import("../../../config/teams-manifest.ts");
  await session.writeFile(TEAMS_PACKAGE, teamsPackage({ appId: saved.TEAMS_APP_ID ?? "", publicUrl }));
  dialogue.say(`Upload ${TEAMS_PACKAGE} in the Teams admin centre, under Teams apps, Manage apps.`);
}

async function askTeams(session: Session, offered: Environment): Promise<Values | undefined> {
  const appId = await session.ask("TEAMS_APP_ID", "The Microsoft App ID", {
    fallback: offered.TEAMS_APP_ID,
    optional: !offered.TEAMS_APP_ID,
    faultIn: guid,
  });
  if (!appId) return later(session, "Teams");
  const tenantId = await session.ask("TEAMS_TENANT_ID", "The App Tenant ID", {
    fallback: offered.TEAMS_TENANT_ID,
    faultIn: guid,
  });
  const noSignIn = { TEAMS_APP_PASSWORD: "", TEAMS_CERTIFICATE_FILE: "", TEAMS_MANAGED_IDENTITY: "" };
  return { TEAMS_APP_ID: appId, TEAMS_TENANT_ID: tenantId, ...noSignIn, ...(await askSignIn(session, offered)) };
}

async function askSignIn(session: Session, offered: Environment): Promise<Values> {
  const { TEAMS_APP_PASSWORD: password, TEAMS_CERTIFICATE_FILE: file, TEAMS_MANAGED_IDENTITY: identity } = offered;
  const ways = {
    secret: "A client secret, made under Manage Password",
    certificate: "A certificate",
    identity: "The managed identity of the Azure machine that this runs on",
  };
  const before = file ? "certificate" : identity && !password ? "identity" : "secret";
  const way = await session.dialogue.choose("How does the bot sign in?", ways, before);
  if (way === "identity") return { TEAMS_MANAGED_IDENTITY: "on" };
  if (way === "certificate") {
    const question = "The PEM file with the certificate and its private key";
    return {
      TEAMS_CERTIFICATE_FILE: resolve(await session.ask("TEAMS_CERTIFICATE_FILE", question, { fallback: file })),
    };
  }
  const faultIn = (answer: string): string | undefined =>
    GUID.test(answer) ? "That is the secret's ID. Give its Value, which the portal shows only once." : undefined;
  return {
    TEAMS_APP_PASSWORD: await session.ask("TEAMS_APP_PASSWORD", "The secret's Value", { fallback: password, faultIn }),
  };
}

function later({ dialogue }: Session, platform: string): undefined {
  dialogue.say(`${platform} is left for later. Run "pincite setup" again when its app is made.`);
  return undefined;
}
