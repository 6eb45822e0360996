import type { Links } from "../../../../core/library/access/links.ts";
import { type ListedApproval, listApproved } from "../../../../core/services/approved-answers.ts";
import { requireAdmin } from "../../../../core/services/managing/reach.ts";
import { type Content, html } from "../../html.ts";
import type { WebPage } from "../../page.ts";
import { warningList } from "../parts/document-marks.ts";
import { type Change, changeButton, choice, field } from "../parts/forms.ts";
import { badge, card, day, nothingHere, paged } from "../parts/layout.ts";
import type { Visit } from "../parts/visit.ts";
import { managePage } from "./frame.ts";

const PURPOSE =
  "When a reviewer approves an answer in Slack or Teams, it is shown first to the next person who asks the same thing. It is withheld as soon as a provision that it rests on changes.";

const STATES = {
  current: { label: "In use", kind: "good" },
  withheld: { label: "Withheld", kind: "warned" },
  retired: { label: "Retired", kind: "" },
};

export async function approvedPage(visit: Visit): Promise<WebPage> {
  const { services, caller, catalog, query } = visit;
  requireAdmin(caller);
  const all = await listApproved(services.library, catalog, { withRetired: true });
  const wanted = query.find?.toLowerCase() ?? "";
  const found = all.filter(
    ({ question, text, by, sources, status }) =>
      (query.status ? status === query.status : status !== "retired") &&
      [question, text, by, ...sources.map(({ cite }) => cite)].some((words) => words.toLowerCase().includes(wanted)),
  );
  const { shown, pager } = paged(found, "/manage/approved", query);
  const states = Object.entries(STATES).map(([status, { label }]) => [status, label] as const);
  const filters = html`<form class="asking ends" role="search">
    ${field("Search", { name: "find", type: "search", value: query.find })}
    ${choice("Show", { name: "status", value: query.status }, [["", "In use and withheld"], ...states])}<button>Filter</button></form>`;
  const list =
    shown.length > 0 ? shown.map((answer) => answerCard(answer, services.links)) : nothingHere("None matches.");
  const content = all.length > 0 ? [filters, list, pager] : nothingHere("No answer has been approved yet.");
  return managePage(visit, "approved", PURPOSE, content);
}

function answerCard({ id, question, text, by, at, status, reasons, sources }: ListedApproval, links: Links): Content {
  const retiring: Change = {
    call: `POST /approved-answers/${encodeURIComponent(id)}/retire`,
    confirm: ["Retire this answer?", `Nobody is shown it again for “${question}”. A reviewer can approve a new one.`],
    done: "The answer is retired.",
  };
  const cited = sources.map(({ cite, ...target }) => html`<li><a href="/s/${links.token(target)}">${cite}</a></li>`);
  return card(
    html`${question} ${badge(STATES[status].label, STATES[status].kind)}`,
    html`${warningList(reasons)}<p class="answer" dir="auto">${text}</p><ul class="chips">${cited}</ul>
    <div class="title"><p class="about">Approved by ${by} on ${day(at)}</p>
      ${status !== "retired" && changeButton("Retire", retiring, { of: question, kind: "danger" })}</div>`,
  );
}
