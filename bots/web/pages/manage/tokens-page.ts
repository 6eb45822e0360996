import type { ListedToken } from "../../../../core/library/access/tokens.ts";
import { listTokens } from "../../../../core/services/managing/tokens.ts";
import { type Content, html } from "../../html.ts";
import type { WebPage } from "../../page.ts";
import { collectionOptions } from "../parts/document-marks.ts";
import { type Change, changeButton, changeForm, choice, field, tickBox } from "../parts/forms.ts";
import { card, day, table } from "../parts/layout.ts";
import { address, type Visit } from "../parts/visit.ts";
import { managePage } from "./frame.ts";

const PURPOSE =
  "A token is a password for one person or program. Give each their own, so that the audit trail names them and you can revoke one alone.";

const ROLE_NAMES = { ask: "Ask questions", admin: "Ask, and change the library" };

export async function tokensPage(visit: Visit): Promise<WebPage> {
  const { services, caller, catalog } = visit;
  const tokens = await listTokens(services.library.db, caller);
  const liveFirst = tokens.toSorted((a, b) => Number(Boolean(a.revokedAt)) - Number(Boolean(b.revokedAt)));
  const list = table(
    ["Name", "May", "Collections", "Made", "Action"],
    liveFirst.map((token) => tokenRow(token, !caller.person && token.name === caller.name)),
    "No token has been made yet. The server's main token is not listed here.",
  );
  const making = changeForm(
    { call: "POST /tokens", done: "The token {name} is made.", secret: "token" },
    html`<div class="fields roomy">
      ${field("Name", { name: "name", required: true, hint: "Letters, digits, dots and hyphens, with no spaces" })}
      ${choice("May", { name: "role" }, Object.entries(ROLE_NAMES))}
    </div>
    <fieldset><legend>Only in these collections</legend>
      <p class="about">With none ticked, a token for asking reaches the open collections, and one for changing reaches them all.</p>
      <div class="actions">${collectionOptions(catalog).map(([value, label]) => tickBox(label, { name: "collections", value }))}</div>
    </fieldset>
    <button class="primary">Make the token</button>`,
  );
  return managePage(visit, "tokens", PURPOSE, [list, card("New token", making)]);
}

function tokenRow({ name, role, collections, createdAt, revokedAt }: ListedToken, isOwn: boolean): Content[] {
  const revoking: Change = {
    call: `DELETE ${address("/tokens", { name })}`,
    confirm: [
      `Revoke the token ${name}?`,
      `${isOwn ? "You are signed in with it, and will be signed out." : "Whoever uses it is locked out at once."} This cannot be undone.`,
    ],
    done: `The token ${name} is revoked.`,
  };
  return [
    html`<a class="name" href="${address("/manage/audit", { actor: `token:${name}` })}">${name}</a>`,
    ROLE_NAMES[role],
    collections?.join(", ") ?? (role === "admin" ? "All" : "The open ones"),
    day(createdAt),
    revokedAt ? html`Revoked on ${day(revokedAt)}` : changeButton("Revoke", revoking, { of: name, kind: "danger" }),
  ];
}
