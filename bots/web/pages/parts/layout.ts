import { formatDate } from "../../../../core/language/dates.ts";
import { type Content, type Html, html } from "../../html.ts";
import { address } from "./visit.ts";

/** Links to the pages of one group. A place with no label is left out. */
export function tabs(name: string, places: [href: string, label: string | false][], here: string): Html {
  const entries = places.map(
    ([href, label]) => label && html`<a href="${href}" ${href === here && html`aria-current="page"`}>${label}</a>`,
  );
  return html`<nav class="tabs" aria-label="${name}">${entries}</nav>`;
}

export function card(heading: Content, content: Content): Html {
  return html`<section class="card"><h2>${heading}</h2>${content}</section>`;
}

export function badge(label: Content, kind = ""): Content {
  return label && html`<span class="badge ${kind}">${label}</span> `;
}

export function nothingHere(words: Content): Html {
  return html`<p class="empty">${words}</p>`;
}

/** On a narrow screen each row becomes a block, whose cells show their headings. Numbers are set to the right. */
export function table(headings: string[], rows: Content[][], none = "None."): Html {
  if (rows.length === 0) return nothingHere(none);
  const figures = headings.map(
    (_, column) => rows.some((cells) => typeof cells[column] === "number") && html`class="figure"`,
  );
  const cell = (content: Content, column: number): Html =>
    html`<td data-heading="${headings[column]}" ${figures[column]}><div dir="auto">${typeof content === "number" ? content.toLocaleString("en", { maximumFractionDigits: 4 }) : content}</div></td>`;
  return html`<table class="list">
    <thead><tr>${headings.map((heading, column) => html`<th scope="col" ${figures[column]}>${heading}</th>`)}</tr></thead>
    <tbody>${rows.map((cells) => html`<tr>${cells.map(cell)}</tr>`)}</tbody></table>`;
}

/** "1 March 2024". */
export function day(iso: string): Html {
  return html`<time datetime="${iso}">${formatDate(iso.slice(0, 10))}</time>`;
}

const PAGE_SIZE = 25;

/** The items on the page that the query asks for, or on the nearest that there is, and the links to the others. */
export function paged<Item>(
  items: readonly Item[],
  path: string,
  query: Partial<Record<string, string>>,
  anchor = "",
): { shown: Item[]; pager: Content } {
  const last = Math.max(1, Math.ceil(items.length / PAGE_SIZE));
  const page = Math.min(Math.max(Number.parseInt(query.page ?? "", 10) || 1, 1), last);
  const link = (to: number, label: string): Content =>
    to !== page &&
    to >= 1 &&
    to <= last &&
    html`<a href="${address(path, { ...query, page: to })}${anchor}">${label}</a>`;
  const pager =
    last > 1 &&
    html`<nav class="pager" aria-label="Pages of the list">
      ${page > 2 && link(1, "First")}${link(page - 1, "Previous")}<span>Page ${page} of ${last}</span>${link(page + 1, "Next")}${page < last - 1 && link(last, "Last")}</nav>`;
  return { shown: items.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE), pager };
}

/** The two downloads of one list, since Excel splits at commas in some countries and at semicolons in others. */
export function exportLinks(what: string, path: string, fields: Partial<Record<string, string>>): Html {
  const link = (label: string, separator?: string): Html =>
    html`<a href="${address(`/api/v1${path}`, { ...fields, format: "csv", separator })}" aria-label="${label}: ${what}" download>${label}</a>`;
  return html`<span class="exports">${link("Export CSV")} · ${link("with semicolons", "semicolon")}</span>`;
}
