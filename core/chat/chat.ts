import { PinciteError } from "../errors.ts";
import type { Services } from "../services/services.ts";
import type { Place } from "./message.ts";
import type { Platform } from "./platform.ts";

export type ChatOptions = {
  /** Slack member ids and Entra object ids. */
  admins: readonly string[];
  /** Other Slack workspaces and Entra tenants whose people may ask. */
  guestOrganisations: readonly string[];
  /** Whether stale-answer alerts and the summaries of `watch` are sent. */
  alerts: boolean;
};

/** All that chat works with, in a bot process or a worker. */
export type Chat = { services: Services; platforms: readonly Platform[]; options: ChatOptions };

export function platformOf({ platforms }: Chat, place: Place): Platform {
  const platform = platforms.find(({ name }) => name === place.platform);
  if (platform) return platform;
  throw new PinciteError("unavailable", `This worker has no ${place.platform} settings. Give it those of the bot.`);
}
