import { formatDate } from "../../../core/language/dates.ts";
import { today, versionOn } from "../../../core/library/instrument.ts";
import { changesTo } from "../../../core/library/lookup/changes.ts";
import { type Content, html } from "../html.ts";
import type { Viewing } from "./viewing.ts";

/** Says so if a later text has replaced this one or is about to, and whether that touches this provision. */
export async function versionNotice({ link, locator, scope, hrefOf }: Viewing): Promise<Content> {
  const { instrument, version } = link.edition;
  const current = versionOn(instrument, undefined, version.language);
  const replaced = version.superseded || (current?.from ?? "") > (version.from ?? "");
  const next = version.to ? versionOn(instrument, version.to, version.language) : undefined;
  const later = replaced && (current?.from ?? "") >= (version.from ?? "") ? current : next;
  if (!later || later.id === version.id) return undefined;

  const edition = { instrument, version: later };
  const when = version.superseded || !version.to ? "by a later upload" : `on ${formatDate(version.to)}`;
  const status =
    replaced || (version.to ?? "") <= today()
      ? `This version was replaced ${when}.`
      : `This version will be replaced ${when}.`;
  if (later.language !== version.language) {
    return notice(
      html`<strong>${status}</strong> The newer text is in another language. <a href="${hrefOf({ edition, path: "" })}">Open it</a>`,
    );
  }
  const changes = locator.path ? await changesTo(scope.library, link.readingId, [locator.path], edition) : undefined;
  const effect =
    changes &&
    (changes.length > 0 ? "The newer text changes this provision." : "This provision is the same in the newer text.");
  const redline = hrefOf(
    { edition: locator.edition, path: changes?.length ? locator.path : "" },
    { redlineTo: later.id },
  );
  return notice(html`<strong>${status}</strong> ${effect} <a href="${redline}">See the redline</a>`);
}

function notice(content: Content): Content {
  return html`<p class="notice" role="note">${content}</p>`;
}
