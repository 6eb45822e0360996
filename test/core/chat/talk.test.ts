import { expect, it } from "vitest";
import { unstyled } from "../../../core/chat/conversation/plain-words.ts";
import { talkIn } from "../../../core/chat/conversation/talk.ts";
import { CHAT_LANGUAGES, chatPhrase, translated } from "../../../core/language/chat-languages.ts";

it.for(
  Object.entries({
    thanks: [
      "thanks, that helps!",
      "Great, thank you. I'll tell the crew.",
      "Thanks, very helpful for our breach process!",
      ":+1:",
      "🙏",
      "vielen Dank",
      "mange tak",
    ],
    assent: ["ok got it", "never mind, found it", "d'accord"],
    complaint: ["that's wrong", "nope, that doesn't answer my question", "👎"],
    greeting: ["hello there!", "what can you do?", "hola"],
    summons: [
      "",
      "^^",
      "can you answer this?",
      "any thoughts?",
      "see Ola's question above",
      "¿puedes responder a esto?",
    ],
  }).flatMap(([kind, texts]) => texts.map((text) => [text, kind])),
)("takes %j for %s", ([text, kind]) => {
  // Thanks and assent get much the same reply.
  expect(talkIn(text)?.kind.replace("assent", "thanks")).toBe(kind.replace("assent", "thanks"));
});

it.for([
  "thanks, and who inspects lifejackets",
  "ok but what if the vessel is laid up",
  "hi, our ferry ran aground with passengers aboard",
  "right to compensation",
  "maximum fine",
  "a passenger says the fare was wrong",
  "can you help with drone altitude",
  "why?",
])("takes %j for a question", (text) => {
  expect(talkIn(text)).toBeUndefined();
});

it.for([
  ["**show** `Ferry Act`", "show Ferry Act"],
  ["*_list_*", "list"],
  ["the ~master~ operator", "the operator"],
  ["is 2 * 3 * 4 in op_acc_2 for ~5 or ~6 days?", "is 2 * 3 * 4 in op_acc_2 for ~5 or ~6 days?"],
])("reads %j as %j", ([typed, plain]) => {
  expect(unstyled(typed)).toBe(plain);
});

it("gives every phrase the same values in each language", () => {
  const slots = (language: string) =>
    Object.entries(CHAT_LANGUAGES.get(language).phrases).map(([key, text]) => [key, text.match(/\{\d\}/g)?.sort()]);
  for (const language of CHAT_LANGUAGES.keys()) expect(slots(language)).toEqual(slots("en"));
});

it("translates a remark with its dates, and leaves other words alone", () => {
  const remark = chatPhrase("en", "appliesPartlyFrom", "2 May 2021", "1 June 2030");
  expect(translated(remark, "de")).toBe("gilt ab dem 2. Mai 2021, teilweise aber erst ab dem 1. Juni 2030");
  expect(translated("It applies from the harbour mouth.", "de")).toBe("It applies from the harbour mouth.");
  expect(translated(remark, "fi")).toBe(remark);
});
