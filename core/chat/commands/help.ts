import { oneOf } from "../../language/pattern.ts";
import { counted } from "../../language/phrases.ts";
import { isAdmin } from "../access.ts";
import { bold, code, lines, type Paragraph, say, text } from "../replies/reply.ts";
import { here, type Outcome, type Visit } from "../visit.ts";

const FOR_ALL = {
  list: "the documents that I answer from here",
  "show GDPR Article 33": "a provision, or an instrument's contents",
  "search breach notification": "the best provisions, without an answer",
  "define personal data": "each instrument's definition",
  "refs GDPR Article 33": "what it cites, and what cites it",
  "diff AI Act": "what changed between versions",
  "watch AI Act": "a summary here of each new version",
  sources: "what I have cited in this conversation",
  export: "this conversation as a Markdown file",
  new: "forget the earlier questions and filters",
};

const FOR_ADMINS = {
  "upload https://… name:GDPR from:2018-05-25": "add a document or a new version",
  "edit GDPR status:repealed": "correct a document's details",
  "undo GDPR": "take back its newest version",
  held: "the uploads that wait for confirmation",
  "remove GDPR": "erase a document",
  status: "the library and the queue",
  collection: "make collections, restrict them and set their members",
  "scope legal, general": "bind this channel to collections",
  "reviewer here": 'where "Ask a person" goes',
  "notice set …": "reword the small print",
  "alerts off": "no notes here when a cited provision changes",
};

const HELLO = oneOf(
  /hi|hello|hey|hiya|yo|howdy/, // "hi"
  /good (?:morning|afternoon|evening|day)/, // "good morning"
  /hola|buenas|buenos días/, // Spanish: "hola"
  /bonjour|salut/, // French: "bonjour"
  /hallo|guten (?:tag|morgen)/, // German: "guten tag"
  /hej|ciao/, // Danish and Italian: "hej"
);
const ADDRESSEE = oneOf("there", "all", "everyone", "pincite", "bot");
const GREETING = new RegExp(
  `^${oneOf(
    `${HELLO}(?: ${ADDRESSEE})?(?: how are you)?`, // "hi there how are you"
    /what can you do|who are you|how do (?:i use you|you work)/, // "how do you work"
    "start", // "/start"
    "", // A mention with no words, or with only an emoji.
  )}$`,
);

const APPROVAL = oneOf("ok", "okay", "great", "perfect");
const THANK_YOU = oneOf(
  /thanks?(?: you)?(?: a lot| very much| so much)?/, // "thank you very much"
  /many thanks|cheers|thx|got it/, // "cheers"
  /gracias|merci|danke/, // Spanish, French and German: "merci"
  APPROVAL, // "ok"
);
const THANKS = new RegExp(`^(?:${APPROVAL} )?${THANK_YOU}$`); // "great thanks"

export async function helpCommand(visit: Visit, args = ""): Promise<Outcome | undefined> {
  if (!/^(?:me|please|commands)?[.!?]?$/i.test(args)) return undefined;
  const { chat, message, platform, catalog } = visit;
  const blocks = [
    text(
      `Ask me a question, and I answer from the ${counted(catalog.instruments.length, "document")} that I have here, `,
      `with the exact paragraph and a link to its page. ${platform.hints.asking} Follow-ups work too.`,
    ),
    text(
      "Narrow a question by naming the law, or with ",
      code("in:GDPR type:guidance jurisdiction:EU year:2020..2024 as-of:2023-01-01"),
      ".",
    ),
    table(FOR_ALL),
  ];
  if (await isAdmin(chat, message))
    blocks.push(text(bold("For admins."), ` ${platform.hints.uploading}`), table(FOR_ADMINS));
  return here(visit, { blocks });
}

export async function smallTalk(visit: Visit, typed: string): Promise<Outcome | undefined> {
  const words = typed
    .toLowerCase()
    .replace(/:[a-z_+-]{1,30}:/g, "")
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
    .join(" ");
  if (THANKS.test(words)) return here(visit, say("You are welcome."));
  return GREETING.test(words) ? helpCommand(visit) : undefined;
}

function table(commands: Record<string, string>): Paragraph {
  return lines(Object.entries(commands).map(([example, meaning]) => [code(example), ` – ${meaning}`]));
}
