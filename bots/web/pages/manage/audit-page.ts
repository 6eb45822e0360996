import type { Links } from "../../../../core/library/access/links.ts";
import { type AuditRow, auditActions, latestAuditRows } from "../../../../core/services/audit-export.ts";
import { requireWholeReach } from "../../../../core/services/managing/reach.ts";
import { parsePeriod } from "../../../../core/services/period.ts";
import { timeCell } from "../../../../core/services/spreadsheet.ts";
import { type Content, html } from "../../html.ts";
import type { WebPage } from "../../page.ts";
import { changeForm, choice, field } from "../parts/forms.ts";
import { exportLinks, table } from "../parts/layout.ts";
import { orRefusal } from "../parts/refusal.ts";
import { address, type Visit } from "../parts/visit.ts";
import { managePage } from "./frame.ts";

const PURPOSE = "Every question, answer and vote, and every change that an admin made. Times are in UTC.";
const PATH = "/manage/audit";
const ROWS = 50;

/** An action that is not named here is shown as it is recorded. */
const ACTION_NAMES: Partial<Record<string, string>> = {
  question: "Asked",
  vote: "Voted",
  add: "Added a document",
  edit: "Edited a document",
  remove: "Removed a document or version",
  undo: "Undid a version",
  hold: "Had an upload held",
  "hold-settle": "Settled a held upload",
  approve: "Approved an answer",
  retire: "Retired an approved answer",
  "sign-out": "Signed out",
  review: "Answered as a reviewer",
  reviewer: "Changed the reviewer",
  mcp: "Used an assistant's tool",
  reread: "Read a file again",
  reindex: "Rebuilt the index",
  retry: "Retried a job",
  dismiss: "Dismissed a failed job",
  collection: "Saved a collection",
  "collection-delete": "Deleted a collection",
  "token-create": "Made a token",
  "token-revoke": "Revoked a token",
  "glossary-add": "Added to the glossary",
  "glossary-remove": "Removed from the glossary",
  "erase-person": "Erased a person's records",
  "ask-person": "Asked a person",
  "sign-in": "Signed in",
  scope: "Set a channel's collections",
  watch: "Watched a document",
  unwatch: "Stopped watching",
  alerts: "Changed alerts",
  notice: "Changed the small print",
  backup: "Made a backup",
  restore: "Restored a backup",
};

export async function auditPage(visit: Visit): Promise<WebPage> {
  const { services, caller, query } = visit;
  requireWholeReach(caller, "The audit trail");
  const { from, to, actor, action, find } = query;
  const actions = (await auditActions(services.library.db)).map((each): [string, string] => [
    each,
    ACTION_NAMES[each] ?? each,
  ]);
  const content = html`<form role="search" aria-label="Audit trail" action="${PATH}"><div class="fields ends">
      ${field("From", { name: "from", type: "date", value: from })}${field("To", { name: "to", type: "date", value: to })}
      ${field("Who", { name: "actor", value: actor })}
      ${choice("Action", { name: "action", value: action }, [["", "All"], ...actions.sort(([, a], [, b]) => a.localeCompare(b))])}
      ${field("Words", { name: "find", type: "search", value: find, more: html`maxlength="200"` })}
      <button class="primary">Filter</button>
    </div></form>
    ${await orRefusal(() => trail(visit))}${erasure()}`;
  return managePage(visit, "audit", PURPOSE, content);
}

async function trail({ services: { library, links }, query }: Visit): Promise<Content> {
  const { actor, action, find, before } = query;
  const range = { ...parsePeriod(query), actor, action, find };
  const { rows, next } = await latestAuditRows(library.db, range, ROWS, before);
  const isFiltered = Object.values(range).some(Boolean);
  const cells = rows.map((row) => {
    const { entry } = row;
    return [
      html`<time class="unbroken" datetime="${entry.at}">${timeCell(entry.at)}</time>`,
      html`<a href="${address(PATH, { ...range, actor: entry.actor })}">${entry.actor}</a>`,
      ACTION_NAMES[entry.action] ?? entry.action,
      particulars(row, links),
    ];
  });
  return html`<div class="title"><p class="about">Latest first.${isFiltered && html` <a href="${PATH}">Clear the filters</a>`}</p>${exportLinks("the audit trail", "/audit", range)}</div>
    ${table(["Time", "Who", "Action", "What"], cells, "Nothing matches.")}
    ${(before || next) && html`<nav class="pager" aria-label="Pages of the list">${before && html`<a href="${address(PATH, range)}">Latest</a>`}${next && html`<a href="${address(PATH, { ...range, before: next })}">Earlier</a>`}</nav>`}`;
}

function particulars({ entry, targets }: AuditRow, links: Links): Content {
  const { subject, question, status, answer, sources, detail } = entry;
  if (entry.action === "vote") {
    const vote = detail.vote === "up" ? "Helpful" : "Not helpful";
    return html`<a href="${address(PATH, { find: subject ?? "" })}">${vote}</a>${detail.comment !== undefined && `: ${detail.comment}`}`;
  }
  // A token that names no collections does not reach none: its role decides.
  const usualReach = detail.role === "admin" ? "all" : "the open ones";
  const hasUsualReach =
    entry.action === "token-create" && Array.isArray(detail.collections) && detail.collections.length === 0;
  const facts = Object.entries(hasUsualReach ? { ...detail, collections: usualReach } : detail).map(
    ([name, value]) => `${name}: ${inWords(value)}`,
  );
  const about = facts.length > 0 && html`<div class="about">${facts.join(" · ")}</div>`;
  if (question === null) return html`${subject}${about}`;
  const cited = sources.map(({ cite }, place) => {
    const target = targets[place];
    return html`<li>${target ? html`<a href="/s/${links.token(target)}">${cite}</a>` : cite}</li>`;
  });
  return html`${question}<details><summary>${status === "answered" ? "The answer" : "Not answered"}</summary>
    <p class="answer">${answer}</p>${cited.length > 0 && html`<ol class="sources">${cited}</ol>`}${about}</details>`;
}

function inWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(inWords).join(", ") || "none";
  if (value && typeof value === "object")
    return inWords(Object.entries(value).map(([key, each]) => `${key}=${inWords(each)}`));
  return String(value ?? "none");
}

function erasure(): Content {
  const form = changeForm(
    {
      call: "POST /audit/erase",
      confirm: [
        "Erase this person's records?",
        "Their questions, answers and votes are erased. This cannot be undone.",
      ],
      done: "Erased. Questions: {questions}. Votes: {votes}.",
    },
    html`${field("The person, as the Who column names them", { name: "actor", required: true })}<button class="danger">Erase</button>`,
    "asking ends",
  );
  return html`<details class="aside"><summary>Erase a person's records</summary>
    <p class="about">For someone who has asked to be forgotten. What they did as an admin stays in the audit trail, without their name.</p>${form}</details>`;
}
