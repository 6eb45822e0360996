import { PinciteError } from "../../errors.ts";
import { slugOf } from "../../law/path.ts";
import { recordEvent } from "../../library/access/audit-trail.ts";
import type { Collection } from "../../library/instrument.ts";
import type { CollectionChange } from "../../services/administration.ts";
import { chatTables } from "../../services/chat-tables.ts";
import { isAdmin, requireAdmin } from "../access.ts";
import { channelKey } from "../message.ts";
import { bold, code, type Inline, lines, note, say } from "../replies/reply.ts";
import { here, type Outcome, privately, type Visit } from "../visit.ts";

const USAGE = note(
  code("collection create|restrict|open|delete NAME"),
  " and ",
  code("collection members|add|drop NAME @people or ids"),
);

/** A Slack member id or an Entra object id. */
const MEMBER_ID = /^(?:[UW][A-Z0-9]{2,20}|[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12})$/;

/** Its replies are private, since they name restricted collections and their members. */
export async function collectionCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const [, typedVerb = "", given = "", people = ""] =
    /^(create|restrict|open|delete|members|add|drop) ("[^"]+"|“[^”]+”|\S+) ?([^?]*)$/i.exec(args) ?? [];
  const verb = typedVerb.toLowerCase();
  const takesPeople = ["members", "add", "drop"].includes(verb);
  if (!verb && args && args !== "list") return undefined;
  // "Collection open to minors, is it allowed" is a question.
  if (!takesPeople && /,|(?: \S+){3}/.test(` ${people}`)) return undefined;
  const { chat, message, services, actor } = visit;
  await requireAdmin(chat, message);
  const { collections } = await services.library.catalog();
  if (!verb) return privately(visit, { blocks: [lines(collections.map(described)), USAGE] });

  const name = slugOf(takesPeople ? given : `${given} ${people}`);
  if (verb !== "create" && !collections.some((each) => each.name === name)) throw noSuchCollection(name);
  if (verb === "delete") {
    await services.administration.deleteCollection(actor, name);
    return privately(visit, say("Deleted the collection ", bold(name), "."));
  }
  let change: CollectionChange = verb === "create" ? {} : { restricted: verb === "restrict" };
  if (takesPeople) change = people ? { [verb]: await membersOf(visit, people) } : {};
  return privately(visit, say(...described(await services.administration.saveCollection(actor, name, change))));
}

async function membersOf({ message, platform }: Visit, people: string): Promise<string[]> {
  const words = people.split(/[\s,]+/).filter(Boolean);
  const mentioned = await Promise.all(
    (message.mentions ?? []).map((person) => platform.identify(person, message.place)),
  );
  const typed = words.filter((word) => MEMBER_ID.test(word)).map((id) => (id.includes("-") ? id.toLowerCase() : id));
  // A mention leaves the person's name in the text, so unknown words are refused only when nobody is mentioned.
  const unknown = mentioned.length === 0 && people !== "none" && words.find((word) => !MEMBER_ID.test(word));
  if (unknown) {
    throw new PinciteError(
      "usage",
      `I cannot tell who "${unknown}" is. Mention them, or give a Slack member id or an Entra object id.`,
    );
  }
  return [...mentioned.map(({ id }) => id), ...typed];
}

function described({ name, restricted, members }: Collection): Inline[] {
  const people = members.flatMap((id, index): Inline[] => [index > 0 ? ", " : " Members: ", { person: { id } }]);
  return [
    bold(name),
    restricted ? " is restricted." : " is open to everyone.",
    ...(restricted && members.length === 0 ? [" It has no members."] : people),
  ];
}

export async function scopeCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const { chat, message, services, db, actor, catalog } = visit;
  if (!args)
    return here(
      visit,
      say(`Here I answer from: ${catalog.collections.map(({ name }) => name).join(", ") || "nothing"}.`),
    );
  if (args.includes("?") || catalog.named(args).length > 0) return undefined;
  const lifted = /^(?:all|off|reset)$/i.test(args);
  const names = lifted
    ? []
    : [
        ...new Set(
          args
            .split(/[\s,]+/)
            .map(slugOf)
            .filter(Boolean),
        ),
      ];
  // Whether something reads as a command must not tell staff which restricted collections there are.
  const { collections } = (await isAdmin(chat, message)) ? await services.library.catalog() : catalog;
  const unknown = names.filter((name) => !collections.some((each) => each.name === name));
  if (unknown.length > 0 && /[^,] /.test(args)) return undefined;
  await requireAdmin(chat, message);
  if (unknown[0]) throw noSuchCollection(unknown[0]);
  if (message.place.directWith) {
    throw new PinciteError(
      "usage",
      'Type "scope" in the channel to bind. Direct messages go by a collection\'s members.',
    );
  }
  const restricted = collections.some((each) => each.restricted && names.includes(each.name));
  if (restricted && (await visit.platform.refresh(message.place)).shared) {
    throw new PinciteError(
      "forbidden",
      "Another organisation is in this channel, so it cannot use a restricted collection.",
    );
  }
  const channel = channelKey(message.place);
  await db.transaction().execute(async (trx) => {
    await chatTables(trx).deleteFrom("chat_scopes").where("channel", "=", channel).execute();
    for (const name of names)
      await chatTables(trx).insertInto("chat_scopes").values({ channel, collection: name }).execute();
    await recordEvent(trx, { actor, action: "scope", subject: channel, detail: { collections: names } });
  });
  return here(visit, say(`This channel now answers from ${names.join(", ") || "all open collections"}.`));
}

function noSuchCollection(name: string): PinciteError {
  return new PinciteError("not_found", `There is no collection "${name}". Type "collection" to see them.`);
}
