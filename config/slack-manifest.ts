export const SLACK_SCOPES = {
  needed: [
    "app_mentions:read",
    "channels:read",
    "chat:write",
    "commands",
    "files:read",
    "files:write",
    "groups:read",
    "im:history",
    "im:write",
    "mpim:read",
    "reactions:write",
    "users:read",
  ],
  /** To read the one thread that the bot is called into, and after a crash to see whether a reply was posted. */
  readingBack: ["channels:history", "groups:history", "mpim:history"],
  /** For the agent pane's suggested questions and status line. */
  agent: ["assistant:write"],
} as const;

/** The id of the message shortcut. */
export const ASK_SHORTCUT = "ask";

const EVENTS = ["app_mention", "message.im", "app_home_opened", "member_joined_channel", "agent_session_stopped"];

const DESCRIPTION = "Answers compliance questions with the exact paragraph, its own words and a link to the page";

export type SlackManifestOptions = { publicUrl?: string; socketMode?: boolean };

/** The manifest to make a Slack app from. Without a public URL it is for Socket Mode, which needs none. */
export function slackManifest({ publicUrl, socketMode }: SlackManifestOptions): Record<string, unknown> {
  const url = publicUrl && !socketMode ? `${publicUrl.replace(/\/$/, "")}/slack/events` : undefined;
  return {
    display_information: {
      name: "Pincite",
      description: DESCRIPTION,
      background_color: "#1f3a5f",
    },
    features: {
      bot_user: { display_name: "Pincite", always_online: true },
      app_home: { home_tab_enabled: true, messages_tab_enabled: true, messages_tab_read_only_enabled: false },
      // Its suggested questions are set for each person, from the documents that they may see.
      agent_view: { agent_description: DESCRIPTION },
      shortcuts: [
        {
          name: "Ask Pincite",
          type: "message",
          callback_id: ASK_SHORTCUT,
          description: "Answer this message, for you alone",
        },
      ],
      slash_commands: [
        {
          command: "/pincite",
          url,
          description: "Ask about the regulations in the library",
          usage_hint: "a question, or help",
          // Mentions then carry ids, which a collection's members need.
          should_escape: true,
        },
      ],
    },
    oauth_config: { scopes: { bot: Object.values(SLACK_SCOPES).flat() } },
    settings: {
      event_subscriptions: { request_url: url, bot_events: EVENTS },
      interactivity: { is_enabled: true, request_url: url },
      socket_mode_enabled: !url,
      org_deploy_enabled: false,
      token_rotation_enabled: false,
    },
  };
}
