import { listGlossary } from "../../../../core/search/question/admin-glossary.ts";
import type { GlossaryEntry } from "../../../../core/search/question/glossary.ts";
import { requireWholeReach } from "../../../../core/services/managing/reach.ts";
import { type Content, html } from "../../html.ts";
import type { WebPage } from "../../page.ts";
import { type Change, changeButton, changeForm, field, textArea } from "../parts/forms.ts";
import { card, paged, table } from "../parts/layout.ts";
import { address, type Visit } from "../parts/visit.ts";
import { managePage } from "./frame.ts";

const PURPOSE =
  "Your staff may say “DSAR” where the law says “right of access”. Teach Pincite such words, and it searches for the law's words too. They hold for every collection.";

export async function glossaryPage(visit: Visit): Promise<WebPage> {
  const { services, caller, query } = visit;
  requireWholeReach(caller, "The glossary");
  const entries = await listGlossary(services.library);
  const wanted = query.find?.toLowerCase() ?? "";
  const found = entries.filter(({ phrase, means }) => [phrase, ...means].some((words) => words.includes(wanted)));
  const { shown, pager } = paged(found, "/manage/glossary", query);
  const adding = changeForm(
    { call: "POST /glossary", done: "“{phrase}” is in the glossary." },
    html`<div class="fields roomy">
      ${field("People say", { name: "phrase", required: true, hint: "A word, a phrase or an abbreviation" })}
      ${textArea("The law says", { name: "means", list: "lines", required: true, hint: "One wording on each line" })}
    </div><button class="primary">Add to the glossary</button>`,
  );
  const content = html`${card("Add a phrase", adding)}
    <h2>Your phrases (${entries.length.toLocaleString("en")})</h2>
    ${(pager || wanted) && html`<form class="asking ends" role="search">${field("Search the glossary", { name: "find", type: "search", value: query.find })}<button>Search</button></form>`}
    ${table(["People say", "The law says", "Action"], shown.map(entryRow), wanted ? "No phrase matches." : "Nothing has been added to Pincite's built-in glossary yet.")}${pager}`;
  return managePage(visit, "glossary", PURPOSE, content);
}

function entryRow({ phrase, means }: GlossaryEntry): Content[] {
  const removing: Change = {
    call: `DELETE ${address("/glossary", { phrase })}`,
    confirm: [
      `Remove “${phrase}” from the glossary?`,
      `A question with it will no longer search for: ${means.join("; ")}.`,
    ],
    done: `“${phrase}” is removed.`,
  };
  return [phrase, means.join("; "), changeButton("Remove", removing, { of: phrase, kind: "danger" })];
}
