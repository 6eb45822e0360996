import { PinciteError } from "../errors.ts";
import { chatPhrase } from "../language/chat-languages.ts";
import type { Catalog } from "../library/catalog.ts";
import type { Db } from "../library/database.ts";
import type { Library } from "../library/library.ts";
import { chatTables } from "../services/chat-tables.ts";
import { type Chat, platformOf } from "./chat.ts";
import { actorOf, channelKey, type Message, type Place, type PlatformName } from "./message.ts";
import { unlessRefused } from "./platform.ts";

/** What may be shown in a place. `bound` is the collections that an admin bound it to. */
type View = { catalog: Catalog; bound: string[] };

/** Access depends on who can read the place, never on who asks, so an admin sees no more there than anyone else. */
export async function viewOf(library: Library, place: Place): Promise<View> {
  const { directWith, platform, shared } = place;
  const whole = await library.catalog();
  const bound = directWith ? [] : await boundCollections(library.db, place);
  const usable = whole.collections.filter(({ name, restricted, members }) => {
    if (directWith) return !restricted || isListed(members, platform, directWith);
    if (restricted && shared) return false;
    return bound.length > 0 ? bound.includes(name) : !restricted;
  });
  return { catalog: whole.only(usable.map(({ name }) => name)), bound };
}

/** A command or a button does not say whether its channel is shared. The platform is asked where that matters. */
export async function viewFor(chat: Chat, place: Place): Promise<View> {
  const view = await viewOf(chat.services.library, place);
  const inDoubt = place.shared === undefined && !place.directWith;
  if (!inDoubt || !view.catalog.collections.some(({ restricted }) => restricted)) return view;
  return viewOf(chat.services.library, await platformOf(chat, place).refresh(place));
}

/** A group chat does not say whether it has outsiders either, and everyone there would read the reply. */
export async function asItIs(chat: Chat, place: Place): Promise<Place> {
  if (place.shared !== undefined || place.directWith || place.onlyFor) return place;
  return (await platformOf(chat, place).refresh(place).catch(unlessRefused)) ?? place;
}

/** People of another organisation would read a reply there, and no admin has chosen what they may see. */
export function isOverheard(place: Place, { bound }: View): boolean {
  return Boolean(place.shared) && bound.length === 0;
}

export async function requireWelcome(chat: Chat, { place, sender }: Message): Promise<void> {
  const { id, home } = await platformOf(chat, place).organisationOf(sender, place);
  if (home || isListed(chat.options.guestOrganisations, place.platform, id)) return;
  throw new PinciteError("forbidden", chatPhrase("en", id ? "outsider" : "unknownSender"));
}

export async function isAdmin(chat: Chat, { place, sender }: Message): Promise<boolean> {
  return isListed(chat.options.admins, place.platform, sender.id) || platformOf(chat, place).isAdmin(sender);
}

export async function requireAdmin(chat: Chat, message: Message): Promise<void> {
  if (await isAdmin(chat, message)) return;
  throw new PinciteError("forbidden", chatPhrase("en", "onlyAdmin", message.sender.id));
}

function isListed(list: readonly string[], platform: PlatformName, id: string): boolean {
  const forms = [id.toLowerCase(), actorOf(platform, id).toLowerCase()];
  return id !== "" && list.some((entry) => forms.includes(entry.toLowerCase()));
}

async function boundCollections(db: Db, place: Place): Promise<string[]> {
  const rows = await chatTables(db)
    .selectFrom("chat_scopes")
    .select("collection")
    .where("channel", "=", channelKey(place))
    .orderBy("collection")
    .execute();
  return rows.map(({ collection }) => collection);
}
