import type { Answer, Source } from "../../../core/answering/answer.ts";
import type { Links } from "../../../core/library/access/links.ts";
import type { Catalog } from "../../../core/library/catalog.ts";
import type { Filters } from "../../../core/library/instrument.ts";
import type { AnswerRecord } from "../../../core/services/answer-records.ts";
import { LONGEST_QUESTION } from "../../../core/services/inquiries.ts";
import { readNotice } from "../../../core/services/notice.ts";
import type { Services } from "../../../core/services/services.ts";
import { afterCite, nearestLabel } from "../../../core/services/source-line.ts";
import { type Content, type Html, html } from "../html.ts";
import type { WebPage } from "../page.ts";

export async function chatPage(
  { library, links }: Services,
  catalog: Catalog,
  conversation: string,
  turns: AnswerRecord[],
): Promise<WebPage> {
  const body = html`
    <div class="title"><h1>Ask the library</h1>
      <p class="actions"><a href="/">New conversation</a>
      <a id="download" href="/api/v1/conversations/${conversation}?format=markdown" ${turns.length === 0 && html`hidden`}>Download</a></p>
    </div>
    ${catalog.instruments.length === 0 && html`<p class="notice">The library is empty. <a href="/library">Add a regulation</a> first.</p>`}
    <div id="turns" aria-live="polite">${turns.map((turn) => turnMarkup(turn, links))}</div>
    <form id="ask" data-conversation="${conversation}">
      <label for="question">Question</label>
      <div class="asking">
        <textarea id="question" name="question" rows="2" maxlength="${LONGEST_QUESTION}" required autofocus></textarea>
        <button class="primary">Ask</button>
      </div>
      <div class="fields">${filterFields(catalog, turns.at(-1)?.filters ?? {})}</div>
    </form>
    <p class="about">${await readNotice(library.db)}</p>`;
  return { title: "Ask", body, script: "chat.js" };
}

function filterFields({ instruments }: Catalog, chosen: Filters): Content {
  const select = (label: string, name: "in" | "type", values: string[]): Content => {
    const options = [...new Set(values)].map(
      (value) => html`<option ${chosen[name]?.includes(value) && html`selected`}>${value}</option>`,
    );
    return html`<label>${label} <select name="${name}"><option value="">All</option>${options}</select></label>`;
  };
  const year = (label: string, end: "from" | "to"): Content =>
    html`<label>${label} <input name="${end}" type="number" min="1000" max="9999" value="${chosen.year?.[end]}"></label>`;
  return [
    select(
      "Instrument",
      "in",
      instruments.map(({ name }) => name),
    ),
    select("Type", "type", instruments.map(({ type }) => type).sort()),
    year("From year", "from"),
    year("To year", "to"),
    html`<label>As of <input name="asOf" type="date" value="${chosen.asOf}"></label>`,
  ];
}

/** Links are made anew each time, since those into a restricted collection expire. */
export function turnMarkup({ id, question, answer }: AnswerRecord, links: Links): Html {
  const hrefOf = (source: Source): string => `/s/${links.token(source.target)}`;
  const entry = (source: Source, quoted: boolean, heading?: string): Content => {
    return html`<li><a href="${hrefOf(source)}">${source.cite}</a><span class="about">${afterCite(source, [heading, ...source.remarks])}</span>
      ${quoted && html`<blockquote>${source.quote}</blockquote>`}</li>`;
  };
  const text = answer.text.split(/(\[\d+\])/).map((piece, place) => {
    const source = place % 2 === 1 ? answer.sources[Number(piece.slice(1, -1)) - 1] : undefined;
    return source ? html`<a href="${hrefOf(source)}" title="${source.cite}">${piece}</a>` : piece;
  });
  return html`<article class="turn" data-answer="${id}">
    <h2>${question}</h2>
    <p class="answer">${text}</p>
    ${answer.notices.map((notice) => html`<p class="notice">${notice}</p>`)}
    ${answer.sources.length > 0 && html`<ol class="sources">${answer.sources.map((source) => entry(source, answer.mode === "generated"))}</ol>`}
    ${answer.nearest.length > 0 && html`<p class="about">${nearestLabel(answer)}</p><ul class="sources">${answer.nearest.map((source) => entry(source, true, source.heading))}</ul>`}
    <p class="actions">
      <span class="badge">${badgeOf(answer)}</span>
      <button type="button" data-vote="up" aria-pressed="false">Helpful</button>
      <button type="button" data-vote="down" aria-pressed="false">Not helpful</button>
    </p>
  </article>`;
}

function badgeOf({ status, reason, mode, nearest }: Answer): string {
  if (status === "answered") {
    return mode === "generated" ? "Written by AI, checked against the quotes" : "Quoted from the library";
  }
  return reason === "no_match" && mode === "quoted" && nearest.length > 0 ? "Not sure" : "Not found";
}
