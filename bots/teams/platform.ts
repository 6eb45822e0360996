import type { ConversationParameters } from "botbuilder";
import type { Place, Sender } from "../../core/chat/message.ts";
import type { FileRequest, Platform, Posted } from "../../core/chat/platform.ts";
import { PinciteError } from "../../core/errors.ts";
import { renderActivities, type TeamsPart } from "./activities.ts";
import type { Connector } from "./connector.ts";
import { deliverFile, isOnOneDrive, offerFile } from "./send-file.ts";
import { startTeamsStream } from "./stream.ts";

export function teamsPlatform(connector: Connector): Platform<TeamsPart> {
  const { tenantId } = connector.settings;

  async function directPlace(person: Sender, from: Place): Promise<Place> {
    const { route } = from;
    const place: Place = { platform: "teams", channel: from.channel, directWith: person.id, route };
    if (from.directWith === person.id) return place;
    const parameters = {
      isGroup: false,
      bot: { id: route?.botId },
      members: [{ id: person.address ?? person.id }],
      tenantId,
      channelData: { tenant: { id: tenantId } },
    } as ConversationParameters;
    const { id } = await connector.call(from, (api, options) => api.createConversation(parameters, options));
    return { ...place, channel: id };
  }

  return {
    name: "teams",
    hints: {
      asking: "Write to me in a personal chat, or mention me in a channel or group chat.",
      uploading: "Send me the file in a personal chat: Teams does not give bots the files in channels and group chats.",
    },

    async organisationOf({ organisation = "" }): Promise<{ id: string; home: boolean }> {
      return { id: organisation, home: organisation === tenantId };
    },
    // Teams tells a bot nothing of who runs the tenant.
    isAdmin: async () => false,

    async identify(person, from): Promise<Sender> {
      // A mention often has only the id that Teams made up for this bot.
      const member = await connector.call(from, (api, options) =>
        api.getConversationMember(from.channel, person.address ?? person.id, options),
      );
      const found = member as { aadObjectId?: string; objectId?: string; tenantId?: string };
      // The connector calls the Entra id `aadObjectId` on some routes and `objectId` on others.
      const id = found.aadObjectId ?? found.objectId ?? person.id;
      if (id.startsWith("29:"))
        throw new PinciteError("not_found", "Teams does not say who that is. Give their Entra object id.");
      return { ...person, id: id.toLowerCase(), organisation: (found.tenantId ?? tenantId).toLowerCase() };
    },

    fileLinksExpire: true,
    refresh: async (place) => place,
    directPlace,

    async linkTo({ channel, thread }): Promise<string | undefined> {
      const path = [channel, thread ?? ""].map(encodeURIComponent).join("/");
      return thread && `https://teams.microsoft.com/l/message/${path}?tenantId=${tenantId}&parentMessageId=${thread}`;
    },

    render: renderActivities,

    async post(wanted, part): Promise<Posted> {
      // A bot has no way to show a message to only one person in a channel.
      const place = wanted.onlyFor ? await directPlace(wanted.onlyFor, wanted) : wanted;
      return { place, id: await connector.send(place, part) };
    },

    edit: ({ place, id = "" }, part) => connector.update(place, id, part),
    withdraw: ({ place, id = "" }) => connector.delete(place, id),

    // Teams takes a typing activity in a channel, and shows nothing.
    showsWork: (place) => !place.thread,

    async showWork({ place }): Promise<void> {
      await connector.send(place, { type: "typing" });
    },

    startStream: ({ place }, words) => startTeamsStream(connector, place, words),

    async fileRequest({ url = "" }, from): Promise<FileRequest> {
      const oneDrive = URL.canParse(url) && isOnOneDrive(new URL(url)) ? [new URL(url).host] : [];
      // The address is signed, so the download needs no token.
      return { url, ownHosts: [new URL(from.route?.serviceUrl ?? "").host, ...oneDrive] };
    },

    takesFiles: (place) => Boolean(place.directWith),

    sendFile: (place, file, ticket, accepted) =>
      accepted?.destination
        ? deliverFile(connector, place, file, accepted.destination)
        : offerFile(connector, place, file, ticket),
  };
}
