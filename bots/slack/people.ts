import type { webApi } from "@slack/bolt";
import { LRUCache } from "lru-cache";
import type { Sender } from "../../core/chat/message.ts";
import type { Platform } from "../../core/chat/platform.ts";
import type { SlackClient } from "./client.ts";

type User = NonNullable<webApi.UsersInfoResponse["user"]>;

export type SlackPeople = Required<Pick<Platform, "organisationOf" | "isAdmin" | "identify" | "localeOf">> & {
  isBot(sender: Sender): Promise<boolean>;
};

/** Who people are, from `users.info`. */
export function slackPeople(client: SlackClient): SlackPeople {
  const known = new LRUCache<string, User>({ max: 10_000, ttl: 10 * 60_000 });

  async function freshUser({ id }: Sender): Promise<User> {
    const { user = {} } = await client.call("users.info", (api) => api.users.info({ user: id, include_locale: true }));
    known.set(id, user);
    return user;
  }

  async function userOf(sender: Sender): Promise<User> {
    return known.get(sender.id) ?? freshUser(sender);
  }

  async function isInOurGrid({ enterprise_user: member }: User): Promise<boolean> {
    const { enterpriseId, teamId } = await client.identity();
    return Boolean(
      member && ((enterpriseId && member.enterprise_id === enterpriseId) || member.teams?.includes(teamId)),
    );
  }

  return {
    async organisationOf(sender): Promise<{ id: string; home: boolean }> {
      const { teamId } = await client.identity();
      if (sender.organisation === teamId) return { id: teamId, home: true };
      const user = await userOf(sender);
      // In an Enterprise Grid organisation, the people of every workspace are colleagues.
      const id = (await isInOurGrid(user)) ? teamId : (user.team_id ?? "");
      return { id, home: id === teamId };
    },

    async isAdmin(sender): Promise<boolean> {
      const [user, { teamId }] = await Promise.all([freshUser(sender), client.identity()]);
      // `is_admin` is about the person's own workspace, so that must be ours. A Grid's admins run all of its workspaces.
      const ofWorkspace = user.team_id === teamId && (user.is_admin || user.is_owner);
      const ofGrid = (await isInOurGrid(user)) && (user.enterprise_user?.is_admin || user.enterprise_user?.is_owner);
      return !user.deleted && Boolean(ofWorkspace || ofGrid);
    },

    async identify(person): Promise<Sender> {
      const { real_name, profile, name } = await userOf(person);
      return { ...person, name: real_name || profile?.real_name || name || person.name };
    },

    localeOf: async (sender) => (await userOf(sender)).locale,
    isBot: async (sender) => Boolean((await userOf(sender)).is_bot),
  };
}
