import { chatPhrase } from "../language/chat-languages.ts";
import { isAdmin } from "./access.ts";
import { documentCount, introduction } from "./commands/help.ts";
import { linkInto, versionLabel } from "./replies/answer-reply.ts";
import { bold, type Inline, lines, note, type Reply, say, text } from "./replies/reply.ts";
import { exampleQuestions } from "./replies/suggestions.ts";
import type { Visit } from "./visit.ts";

/* What people see before they have asked anything. */

const DOCUMENTS_SHOWN = 25;

/** A person's own page of the app. `upload` is the label of a button for that, which only admins get. */
export type Home = { reply: Reply; examples: { title: string; questions: string[] }; upload?: string };

/** For a channel or chat that the bot has just been added to. */
export async function welcomeReply({ services, catalog, language }: Visit): Promise<Reply> {
  const suggestions = await exampleQuestions(services.library, catalog, language);
  return { ...say(chatPhrase(language, "joined")), suggestions, language };
}

export async function homeOf(visit: Visit): Promise<Home> {
  const { chat, message, services, catalog, language } = visit;
  const editions = catalog
    .select({}, language)
    .editions.toSorted((a, b) => a.instrument.slug.localeCompare(b.instrument.slug));
  const rows = editions.slice(0, DOCUMENTS_SHOWN).map((edition): Inline[] => {
    const { instrument, version } = edition;
    return [bold(instrument.name, linkInto(services.links, edition)), ` · ${versionLabel(version, language)}`];
  });
  const more = editions.length - rows.length;
  const library =
    rows.length > 0
      ? [text(bold(documentCount(editions.length, language))), lines(rows)]
      : [text(chatPhrase(language, "noDocuments"))];
  const rest = more > 0 ? [note(`…${chatPhrase(language, "andMore", `${more}`).replace(/^,/, "")}`)] : [];
  return {
    reply: { blocks: [introduction(visit), ...library, ...rest] },
    examples: {
      title: chatPhrase(language, "tryAsking"),
      questions: await exampleQuestions(services.library, catalog, language),
    },
    upload: (await isAdmin(chat, message)) ? chatPhrase(language, "addDocument") : undefined,
  };
}
