import { LRUCache } from "lru-cache";
import type { Place, Sender } from "../../core/chat/message.ts";
import { type Platform, unlessRefused } from "../../core/chat/platform.ts";
import { PinciteError } from "../../core/errors.ts";
import type { Connector } from "./connector.ts";

/** The connector calls the Entra id `aadObjectId` on some routes and `objectId` on others. */
type Member = { aadObjectId?: string; objectId?: string; tenantId?: string; name?: string; userRole?: string };

/** The most that a group chat holds is 250. */
const MEMBERS_A_PAGE = 500;

/** Who people are, from a conversation's members. */
export function teamsPeople(connector: Connector): Pick<Platform, "organisationOf" | "identify" | "refresh"> {
  const { tenantId } = connector.settings;
  const tenants = new LRUCache<string, string>({ max: 10_000, ttl: 10 * 60_000 });

  function memberOf({ id, address = id }: Sender, from: Place): Promise<Member> {
    return connector.call(from, (api, options) => api.getConversationMember(from.channel, address, options));
  }

  return {
    // Outside a personal chat a message names the host's tenant, whoever wrote it.
    async organisationOf(sender, from): Promise<{ id: string; home: boolean }> {
      const key = `${from.channel} ${sender.id}`;
      let id = from.directWith ? sender.organisation : tenants.get(key);
      id ??= tenantOf(await memberOf(sender, from).catch(unlessRefused));
      if (id && !from.directWith && !tenants.has(key)) tenants.set(key, id);
      return { id, home: id === tenantId };
    },

    async identify(person, from): Promise<Sender> {
      // A mention often has only the id that Teams made up for this bot.
      const member = await memberOf(person, from);
      const id = member.aadObjectId ?? member.objectId ?? person.id;
      if (id.startsWith("29:"))
        throw new PinciteError("not_found", "Teams does not say who that is. Give their Entra object id.");
      return { ...person, id: id.toLowerCase(), name: person.name ?? member.name, organisation: tenantOf(member) };
    },

    // A channel's messages say whether it is shared. Of a group chat, only its members do.
    async refresh(place): Promise<Place> {
      // A place that an earlier release stored tells that it is a group chat only by its id.
      if (!place.route?.isGroupChat && !place.channel.endsWith("@thread.v2")) return place;
      // The SDK's type demands a token that the first page cannot have.
      const firstPage = { pageSize: MEMBERS_A_PAGE } as { pageSize: number; continuationToken: string };
      const { members = [] } = await connector.call(place, (api, options) =>
        api.getConversationPagedMembers(place.channel, { ...options, ...firstPage }),
      );
      if (members.length === 0) throw new PinciteError("forbidden", "Teams does not say who is in this chat.");
      return { ...place, shared: members.some((member) => tenantOf(member) !== tenantId) };
    },
  };
}

/** Empty when in doubt. Someone who joined a meeting without signing in is listed under the host's tenant. */
function tenantOf(member: Member = {}): string {
  return member.userRole?.toLowerCase() === "anonymous" ? "" : (member.tenantId ?? "").toLowerCase();
}
