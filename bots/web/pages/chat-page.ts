import type { Answer, Source } from "../../../core/answering/answer.ts";
import type { Links } from "../../../core/library/access/links.ts";
import { actorOfToken } from "../../../core/library/access/tokens.ts";
import type { Catalog } from "../../../core/library/catalog.ts";
import { newId } from "../../../core/library/ids.ts";
import type { Filters } from "../../../core/library/instrument.ts";
import type { AnswerRecord } from "../../../core/services/answer-records.ts";
import { LONGEST_QUESTION } from "../../../core/services/inquiries.ts";
import { facetsOf } from "../../../core/services/managing/library-search.ts";
import { readNotice } from "../../../core/services/notice.ts";
import { afterCite, nearestLabel } from "../../../core/services/source-line.ts";
import { conversationKey } from "../api/asking.ts";
import { type Content, type Html, html } from "../html.ts";
import type { WebPage } from "../page.ts";
import { forThePage } from "../page-wording.ts";
import { withRedlines } from "../viewer/redline-markup.ts";
import { choice, field } from "./parts/forms.ts";
import { day } from "./parts/layout.ts";
import type { Visit } from "./parts/visit.ts";

/** With more documents than this, one is typed and not picked from a list. */
const MOST_PICKED = 50;

export async function chatPage({ services, caller, catalog, query }: Visit): Promise<WebPage> {
  const { library, links, inquiries } = services;
  const conversation = /^\w{1,64}$/.exec(query.c ?? "")?.[0] ?? newId();
  const turns = await inquiries.turns(conversationKey(actorOfToken(caller), conversation), catalog);
  const remedy =
    caller.role === "admin" ? html`<a href="/library">Add a document</a> first.` : "An admin can add documents.";
  const body = html`
    <div class="title"><h1>Ask the library</h1>
      <p class="actions"><a href="/">New conversation</a>
      <a id="download" href="/api/v1/conversations/${conversation}?format=markdown" ${turns.length === 0 && html`hidden`}>Download</a></p>
    </div>
    ${catalog.instruments.length === 0 && html`<p class="notice">The library is empty. ${remedy}</p>`}
    <div id="turns" aria-live="polite">${turns.map((turn) => turnMarkup(turn, links))}</div>
    <form id="ask" data-conversation="${conversation}">
      <label for="question">Question</label>
      <div class="asking">
        <textarea id="question" name="question" rows="2" dir="auto" maxlength="${LONGEST_QUESTION}" required autofocus></textarea>
        <button class="primary">Ask</button>
      </div>
      <div class="fields">${filterFields(catalog, turns.at(-1)?.filters ?? { in: query.in ? [query.in] : undefined })}</div>
    </form>
    <p class="about">${await readNotice(library.db)}</p>`;
  return { title: "Ask", body, script: "chat.js" };
}

function filterFields(catalog: Catalog, chosen: Filters): Content {
  const names = catalog.instruments.map(({ name }) => name);
  const document = { name: "in", value: chosen.in?.[0] };
  const year = (label: string, end: "from" | "to"): Content =>
    field(label, { name: end, type: "number", value: chosen.year?.[end], more: html`min="1000" max="9999"` });
  return [
    names.length > MOST_PICKED
      ? html`${field("Document", { ...document, more: html`list="names" placeholder="All"` })}
        <datalist id="names">${names.map((name) => html`<option value="${name}"></option>`)}</datalist>`
      : choice("Document", document, [["", "All"], ...names]),
    choice("Type", { name: "type", value: chosen.type?.[0] }, [["", "All"], ...facetsOf(catalog).type]),
    year("From year", "from"),
    year("To year", "to"),
    field("As of", { name: "asOf", type: "date", value: chosen.asOf }),
  ];
}

/** Links are made anew each time, since those into a restricted collection expire. */
export function turnMarkup({ id, question, answer }: AnswerRecord, links: Links): Html {
  const hrefOf = (source: Source): string => `/s/${links.token(source.target)}`;
  const entry = (source: Source, quoted: boolean, heading?: string): Content => {
    return html`<li><a href="${hrefOf(source)}">${source.cite}</a><span class="about">${afterCite(source, [heading, ...source.remarks])}</span>
      ${quoted && source.quote && html`<blockquote>${source.quote}</blockquote>`}</li>`;
  };
  const linked = (text: string): Content =>
    text.split(/(\[\d+\])/).map((piece, place) => {
      const source = place % 2 === 1 ? answer.sources[Number(piece.slice(1, -1)) - 1] : undefined;
      return source ? html`<a href="${hrefOf(source)}" title="${source.cite}">${piece}</a>` : piece;
    });
  // An answer that was not found quotes nothing, so all its words are Pincite's own.
  const text = answer.status === "answered" ? withRedlines(answer, linked) : forThePage(answer.text);
  const { approved } = answer;
  const approval =
    approved &&
    html`<div class="approved"><h3>Approved answer</h3>
    <p class="answer" dir="auto">${approved.text}</p>
    <p class="about">Approved by ${approved.by} on ${day(approved.at)}, for the question “${approved.question}”</p>
    <ul class="sources">${approved.sources.map((source) => entry(source, true))}</ul>
  </div><h3>Pincite's own answer</h3>`;
  return html`<article class="turn" data-answer="${id}">
    <h2 dir="auto">${question}</h2>
    ${approval}
    <p class="answer">${text}</p>
    ${answer.notices.map((notice) => html`<p class="notice">${forThePage(notice)}</p>`)}
    ${answer.sources.length > 0 && html`<ol class="sources">${answer.sources.map((source) => entry(source, answer.mode === "generated"))}</ol>`}
    ${answer.nearest.length > 0 && html`<p class="about">${nearestLabel(answer)}</p><ul class="sources">${answer.nearest.map((source) => entry(source, true, source.heading))}</ul>`}
    <p class="actions">
      <span class="badge">${badgeOf(answer)}</span>
      <button type="button" data-vote="up" aria-pressed="false">Helpful</button>
      <button type="button" data-vote="down" aria-pressed="false">Not helpful</button>
    </p>
    <form class="why" method="dialog" hidden>
      <div class="asking ends">${field("What was wrong with it?", { name: "comment", required: true, more: html`maxlength="2000" autocomplete="off"` })}<button>Send</button></div>
      <p class="about">Your vote is counted already. Admins read what you write here.</p>
    </form>
    <p class="about" role="status"></p>
  </article>`;
}

function badgeOf({ status, reason, mode, nearest }: Answer): string {
  if (status === "answered") {
    return mode === "generated" ? "Written by AI, checked against the quotes" : "Quoted from the library";
  }
  return reason === "no_match" && mode === "quoted" && nearest.length > 0 ? "Not sure" : "Not found";
}
