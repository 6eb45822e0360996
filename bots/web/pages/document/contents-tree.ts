import { shortened } from "../../../../core/language/shorten.ts";
import { flatten, type Provision } from "../../../../core/law/provision.ts";
import { hasOwnId, isDivision, lineage, unitOf } from "../../../../core/law/unit.ts";
import { type Content, html } from "../../html.ts";
import { provisionLabel } from "../../viewer/provision-markup.ts";
import type { Viewing } from "../../viewer/viewing.ts";

const OPENING_WORDS = 60;

/** What the contents list under a provision: all that a division holds, and else the units and headed parts. */
export function entriesBelow(provision: Provision): Provision[] {
  if (isDivision(provision)) return provision.children;
  const isEntry = (child: Provision): boolean =>
    Boolean(
      isDivision(child) ||
        unitOf(child) ||
        hasOwnId(child) ||
        (child.heading && !provision.number && !unitOf(provision)),
    );
  return provision.children.filter(isEntry);
}

/** "Article 33 Notification of a breach", or its first words where it has no heading. */
export function entryLabel(viewing: Viewing, provision: Provision): Content {
  const number = provisionLabel(viewing, provision);
  const first = provision.text || number ? provision : flatten([provision]).find((each) => each.heading || each.text);
  const words = provision.heading || shortened(first?.heading || first?.text || "", OPENING_WORDS);
  return html`${number && html`<b>${number}</b> `}${words || (!number && "Untitled part")}`;
}

/** The whole tree, recitals too, folded but for the way to the provision that is shown. */
export function contentsTree(viewing: Viewing, hrefOf: (path: string) => string): Content {
  const { outline, path } = viewing.locator;
  const way = new Set(lineage(outline, path));
  const fold = (summary: Content, inside: Content, isOpen: boolean): Content =>
    html`<li><details ${isOpen && html`open`}><summary>${summary}</summary><ul>${inside}</ul></details></li>`;
  const link = (provision: Provision, label: Content): Content =>
    html`<li><a href="${hrefOf(provision.path)}" ${provision.path === path && html`aria-current="true"`}>${label}${provision.page && html` <small>p. ${provision.page}</small>`}</a></li>`;

  function entry(provision: Provision): Content {
    const label = html`<span>${entryLabel(viewing, provision)}${provision.byPage && html` <span class="badge warned">cited by page</span>`}</span>`;
    const below = entriesBelow(provision);
    if (below.length === 0) return link(provision, label);
    const hasOwnWords = provision.text || below.length < provision.children.length;
    return fold(
      label,
      [hasOwnWords && link(provision, html`<span>Its own text</span>`), entries(below)],
      way.has(provision),
    );
  }

  function entries(provisions: readonly Provision[]): Content {
    const runs = runsOfRecitals(provisions);
    return runs.map((run) =>
      run.length > 1
        ? fold(
            html`<span><b>Recitals</b> (${run.length})</span>`,
            run.map(entry),
            run.some((each) => way.has(each)),
          )
        : run.map(entry),
    );
  }

  return html`<ul>${entries(outline.roots)}</ul>`;
}

/** Neighbouring recitals together, and everything else alone. */
function runsOfRecitals(provisions: readonly Provision[]): Provision[][] {
  const runs: Provision[][] = [];
  for (const provision of provisions) {
    const run = runs.at(-1);
    if (provision.kind === "recital" && run?.[0]?.kind === "recital") run.push(provision);
    else runs.push([provision]);
  }
  return runs;
}
