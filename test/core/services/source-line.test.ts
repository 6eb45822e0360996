import { expect, it } from "vitest";
import { turnMarkup } from "../../../bots/web/pages/chat-page.ts";
import { sourceCardOf } from "../../../core/chat/replies/answer-reply.ts";
import { inlineText, paragraphsOf } from "../../../core/chat/replies/reply.ts";
import { sourceLine } from "../../../core/services/source-line.ts";
import { transcript } from "../../../core/services/transcript.ts";
import { typeset } from "../../documents/typesetter.ts";
import { pincite } from "../../support/processes.ts";
import { testApp } from "../../support/test-app.ts";

it.for([
  [{ cite: "Act Article 1" }, [], "Act Article 1"],
  [{ cite: "Act Article 1" }, ["", "draft", undefined], "Act Article 1 · draft"],
  [{ cite: "Act Article 1", page: 8, printedPage: "17" }, ["draft"], "Act Article 1, p. 8 (printed 17) · draft"],
  [{ cite: "Guide, p. 8", page: 8, printedPage: "17" }, [], "Guide, p. 8 (printed 17)"],
  [{ cite: "Act Article 1", page: 8, endPage: 9, printedPage: "17" }, [], "Act Article 1, pp. 8–9 (printed from 17)"],
  [{ cite: "Guide, p. 8", page: 9 }, [], "Guide, p. 8, quoted from p. 9"],
] as const)("writes %j with %j", ([source, details, line]) => {
  expect(sourceLine(source, details)).toBe(line);
});

it("names a source alike in the terminal, in chat, in a transcript and on the web", async () => {
  const app = await testApp();
  const pages = ["quay", "crane", "bollard", "ladder", "buoy"].flatMap((thing, place) => [
    { text: `Article ${place + 1}`, face: "bold", centred: true },
    { text: `Every ${thing} shall be painted red.` },
    { text: "\f" },
  ]);
  await app.add(await typeset(pages.slice(0, -1), { header: (page) => `Journal L 12/${page + 40}` }), {
    name: "Paint",
  });
  const question = "Must a bollard be painted?";
  const record = await app.ask(question);
  const card = sourceCardOf({ links: app.links, catalog: await app.library.catalog() }, record.answer.sources[0]);
  const printed = async (...args: string[]) => (await pincite(args, app.env)).stdout;
  const line = expect.stringContaining("Paint Article 3, p. 3 (printed 43)");
  expect({
    show: await printed("show", "Paint Article 3"),
    search: await printed("search", "bollard"),
    ask: await printed("ask", question),
    chat: paragraphsOf(card)[0].parts.map(inlineText).join(""),
    transcript: transcript([record], () => undefined),
    web: turnMarkup(record, app.links).markup.replace(/<[^>]*>/g, ""),
  }).toEqual({ show: line, search: line, ask: line, chat: line, transcript: line, web: line });
});
