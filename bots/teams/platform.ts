import type { ConversationParameters } from "botbuilder";
import type { Place, Sender } from "../../core/chat/message.ts";
import type { FileRequest, Platform, Posted } from "../../core/chat/platform.ts";
import { renderActivities, type TeamsPart } from "./activities.ts";
import type { Connector } from "./connector.ts";
import type { BotCredentials } from "./credentials.ts";
import { teamsPeople } from "./people.ts";
import { deliverFile, isOnOneDrive, offerFile } from "./send-file.ts";
import { startTeamsStream } from "./stream.ts";
import { teamsThread } from "./thread.ts";

export function teamsPlatform(connector: Connector, credentials: BotCredentials): Platform<TeamsPart> {
  const { tenantId } = connector.settings;

  async function directPlace(person: Sender, from: Place): Promise<Place> {
    const place: Place = { platform: "teams", channel: from.channel, directWith: person.id, route: from.route };
    if (from.directWith === person.id) return place;
    const { serviceUrl = "", botId = "" } = from.route ?? {};
    const route = { serviceUrl, botId };
    const parameters = {
      isGroup: false,
      bot: { id: botId },
      members: [{ id: person.address ?? person.id }],
      tenantId,
      channelData: { tenant: { id: tenantId } },
    } as ConversationParameters;
    const { id } = await connector.call(from, (api, options) => api.createConversation(parameters, options));
    return { ...place, channel: id, route };
  }

  return {
    name: "teams",
    hints: { asking: "askingInTeams", uploading: "uploadingInTeams" },
    suggests: true,

    ...teamsPeople(connector),
    // Teams tells a bot nothing of who runs the tenant.
    isAdmin: async () => false,

    fileLinksExpire: true,
    directPlace,

    async linkTo({ channel, thread }): Promise<string | undefined> {
      const path = [channel, thread ?? ""].map(encodeURIComponent).join("/");
      return thread && `https://teams.microsoft.com/l/message/${path}?tenantId=${tenantId}&parentMessageId=${thread}`;
    },

    threadBefore: (message) => teamsThread(connector, credentials, message),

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
