import { seesEverything } from "../../../../core/library/access/tokens.ts";
import { type Content, html } from "../../html.ts";
import type { WebPage } from "../../page.ts";
import { tabs } from "../parts/layout.ts";
import type { Visit } from "../parts/visit.ts";

const TABS = {
  collections: { title: "Collections", wholeReach: false },
  tokens: { title: "Tokens", wholeReach: true },
  glossary: { title: "Glossary", wholeReach: true },
  approved: { title: "Approved answers", wholeReach: false },
  audit: { title: "Audit trail", wholeReach: true },
};

/** One of the pages under Manage, with the tabs to those others that the caller may open. */
export function managePage({ caller }: Visit, tab: keyof typeof TABS, purpose: string, content: Content): WebPage {
  const places = Object.entries(TABS).map(([name, { title, wholeReach }]): [string, string | false] => [
    `/manage/${name}`,
    (!wholeReach || seesEverything(caller)) && title,
  ]);
  const { title } = TABS[tab];
  const body = html`${tabs("Manage", places, `/manage/${tab}`)}<h1>${title}</h1><p class="purpose">${purpose}</p>${content}`;
  return { title, body, script: "forms.js", size: "medium" };
}
