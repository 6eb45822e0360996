/** What Teams accepts, in characters unless the name says otherwise. */
export const TEAMS_LIMITS = {
  /** With twenty citations and their links, a message stays below the advised 80 KB, counted as UTF-16. */
  messageText: 12_000,
  citationsPerMessage: 20,
  citationName: 80,
  citationAbstract: 160,
  /** A longer link is in the text only. */
  citationUrl: 800,
  suggestions: 3,
  streamIntervalMs: 1000,
  /** Teams ends a stream after two minutes. */
  streamDurationMs: 110_000,
} as const;
