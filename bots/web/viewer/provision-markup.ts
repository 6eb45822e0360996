import { termsUsedIn } from "../../../core/law/definitions.ts";
import type { Provision } from "../../../core/law/provision.ts";
import { unitOf } from "../../../core/law/unit.ts";
import { citeOf, ownLabel } from "../../../core/library/lookup/locator.ts";
import { referencesFrom } from "../../../core/library/lookup/references.ts";
import { type Html, html } from "../html.ts";
import type { Viewing } from "./viewing.ts";

type Stretch = { start: number; end: number };
type Anchor = Stretch & { href: string; title: string; kind: "reference" | "term" };

/** "Article 33" for a unit or a division, "(a)" for what is below one. */
export function provisionLabel({ locator }: Viewing, provision: Provision): string {
  return ownLabel(locator, provision);
}

/**
 * A provision with its quoted words marked and its references and defined terms linked. `shown` picks among those below
 * it.
 */
export async function provisionMarkup(
  viewing: Viewing,
  provision: Provision,
  shown: (each: Provision) => boolean = () => true,
): Promise<Html> {
  const { heading, columns, cells, notes = [], path } = provision;
  if (cells) return rowMarkup(viewing, provision, cells);
  const below: Html[] = [];
  for (const child of provision.children.filter(shown)) below.push(await provisionMarkup(viewing, child, shown));
  const name = provisionLabel(viewing, provision);
  const titled = Boolean(heading || (unitOf(provision) && name));
  const words =
    provision.text &&
    html`<p>${!titled && name && html`<span class="number">${name}</span> `}${await wordsMarkup(viewing, provision, 0, provision.text.length)}</p>`;
  const table = provision.children.some((child) => child.cells);
  return html`<div class="provision${path === viewing.link.path ? " cited" : ""}">
    ${titled ? html`<p class="heading">${name} ${heading}</p>` : !words && name && html`<span class="number alone">${name}</span>`}${words}
    ${table ? html`<div class="scrolls" tabindex="0"><table>${columns && html`<tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr>`}${below}</table></div>` : below}
    ${notes.map((note) => html`<p class="note">Note: ${note}</p>`)}
  </div>`;
}

async function rowMarkup(viewing: Viewing, row: Provision, cells: string[]): Promise<Html> {
  const markup: Html[] = [];
  let from = 0;
  for (const cell of cells) {
    const start = row.text.indexOf(cell, from);
    markup.push(html`<td>${start < 0 ? cell : await wordsMarkup(viewing, row, start, start + cell.length)}</td>`);
    if (start >= 0) from = start + cell.length;
  }
  return html`<tr>${markup}</tr>`;
}

async function wordsMarkup(viewing: Viewing, { path, text }: Provision, from: number, to: number): Promise<Html[]> {
  const marks = viewing.link.spans?.filter((span) => span.path === path) ?? [];
  const anchors = (await anchorsIn(viewing, path)).filter(({ start, end }) => start >= from && end <= to);
  const pieces: Html[] = [];
  let at = from;
  for (const { start, end, href, title, kind } of anchors.sort((a, b) => a.start - b.start)) {
    if (start < at) continue;
    pieces.push(
      marked(text, { start: at, end: start }, marks),
      html`<a class="${kind}" href="${href}" title="${title}">${marked(text, { start, end }, marks)}</a>`,
    );
    at = end;
  }
  return [...pieces, marked(text, { start: at, end: to }, marks)];
}

async function anchorsIn({ scope, locator, hrefOf }: Viewing, path: string): Promise<Anchor[]> {
  const references = (await referencesFrom(scope, { ...locator, path })).flatMap(
    ({ start, end, locators }): Anchor[] =>
      locators[0]
        ? [
            {
              start,
              end,
              kind: "reference",
              href: hrefOf(locators[0]),
              title: locators.slice(0, 5).map(citeOf).join(", "),
            },
          ]
        : [],
  );
  const terms = termsUsedIn(locator.outline, path).map(({ start, end, definition }): Anchor => {
    const defined = { ...locator, path: definition.path };
    return { start, end, kind: "term", href: hrefOf(defined), title: `Defined in ${citeOf(defined)}` };
  });
  return [...references, ...terms];
}

function marked(text: string, { start, end }: Stretch, marks: readonly Stretch[]): Html {
  const pieces: Html[] = [];
  let at = start;
  for (const mark of marks.toSorted((a, b) => a.start - b.start)) {
    const [first, last] = [Math.max(mark.start, at), Math.min(mark.end, end)];
    if (first >= last) continue;
    pieces.push(html`${text.slice(at, first)}<mark>${text.slice(first, last)}</mark>`);
    at = last;
  }
  return html`${pieces}${text.slice(at, end)}`;
}
