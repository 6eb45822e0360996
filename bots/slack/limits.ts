/** What Slack accepts, in characters unless the name says otherwise. */
export const SLACK_LIMITS = {
  blocksPerMessage: 50,
  sectionText: 3000,
  /** Slack states no total for blocks, but refuses some messages not far above this. */
  messageText: 12_000,
  /** The text of notifications. chat.update refuses more than 4,000. */
  fallbackText: 3000,
  buttonLabel: 75,
  streamedText: 12_000,
  filesPerForm: 10,
} as const;
