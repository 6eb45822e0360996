import { counted } from "../../../../core/language/phrases.ts";
import { isMember, listPeople, type Person } from "../../../../core/library/access/people.ts";
import { seesEverything } from "../../../../core/library/access/tokens.ts";
import { DEFAULT_COLLECTION } from "../../../../core/library/instrument.ts";
import { type CountedCollection, countedCollections } from "../../../../core/services/managing/collections.ts";
import { requireAdmin } from "../../../../core/services/managing/reach.ts";
import { type Content, html } from "../../html.ts";
import type { WebPage } from "../../page.ts";
import { type Change, changeButton, changeForm, choice, field, textArea, tickBox } from "../parts/forms.ts";
import { badge, card } from "../parts/layout.ts";
import { address, type Visit } from "../parts/visit.ts";
import { managePage } from "./frame.ts";

const PURPOSE =
  "Each document is in one collection. Everyone can use an open collection. A restricted one is for admins, its members, and the channels and tokens that were given it.";

export async function collectionsPage(visit: Visit): Promise<WebPage> {
  const { services, caller, catalog } = visit;
  requireAdmin(caller);
  const mayAdd = seesEverything(caller);
  const making = changeForm(
    { call: "POST /collections", done: "The collection {name} is made." },
    html`${field("Name", { name: "name", required: true, hint: "Such as hr or board-papers" })}
      ${tickBox("Restrict it to its members", { name: "restricted" })}<button class="primary">Make the collection</button>`,
  );
  const people = await listPeople(services.library.db);
  const cards = countedCollections(catalog).map((collection) => collectionCard(collection, people, mayAdd));
  return managePage(visit, "collections", PURPOSE, [cards, mayAdd && card("New collection", making)]);
}

function collectionCard(collection: CountedCollection, people: Person[], mayDelete: boolean): Content {
  const { name, restricted, members, documents } = collection;
  const route = `/collections/${encodeURIComponent(name)}`;
  const switching: Change = {
    call: `PATCH ${route}`,
    body: { restricted: !restricted },
    confirm: restricted
      ? [
          `Open ${name} to everyone?`,
          `Everyone who can ask Pincite will be able to read its ${counted(documents, "document")}.`,
        ]
      : [
          `Restrict ${name}?`,
          "Only admins, its members, and the channels and tokens that were given it can then use it. Links to its documents that are already out stop working.",
        ],
    done: `${name} is now ${restricted ? "open" : "restricted"}.`,
  };
  const deleting: Change = {
    call: `DELETE ${route}`,
    confirm: [`Delete the collection ${name}?`, "It holds no documents. Its list of members is lost."],
    done: `The collection ${name} is deleted.`,
  };
  return card(
    html`${name} ${restricted ? badge("Restricted", "warned") : badge("Open")}${name === DEFAULT_COLLECTION && badge("Default")}`,
    html`<div class="actions">
      <a href="${address("/library", { collection: name })}">${counted(documents, "document")}</a>
      ${changeButton(restricted ? "Open to everyone" : "Restrict", switching, { of: name })}
      ${mayDelete && documents === 0 && name !== DEFAULT_COLLECTION && changeButton("Delete", deleting, { of: name, kind: "danger" })}
    </div>
    <details id="members-${name}" ${restricted && members.length <= 10 && html`open`}><summary>Members (${members.length})</summary>${memberList(collection, people, route)}</details>`,
  );
}

function memberList(collection: CountedCollection, people: Person[], route: string): Content {
  const { name, restricted, members } = collection;
  const entries = members.map((member) => {
    const person = people.find((each) => isMember(each, { ...collection, members: [member] }));
    const who = person?.name ?? member;
    const dropping = {
      call: `PATCH ${route}`,
      body: { drop: [member] },
      done: `${who} is no longer a member of ${name}.`,
    };
    return html`<li class="title"><span>${who} ${person && html`<span class="about">${person.actor}</span>`}</span>
      ${changeButton("Take off", dropping, { of: `${who}, from ${name}` })}</li>`;
  });
  const adding = { call: `PATCH ${route}`, done: `The members of ${name} are saved.` };
  const others = people
    .filter((person) => !isMember(person, collection))
    .map((person) => [person.id, `${person.name} (${person.actor})`] as const);
  const picking = choice("Add someone who has signed in", { name: "add", required: true, list: "lines" }, [
    ["", "Choose a person"],
    ...others,
  ]);
  const hint =
    "Slack member ids (U024BE7LH), Entra object ids, or the addresses of people who have signed in, one on each line";
  return html`${!restricted && html`<p class="about">Members matter only once the collection is restricted.</p>`}
    ${entries.length > 0 && html`<ul class="rows members">${entries}</ul>`}
    ${restricted && others.length > 0 && changeForm(adding, html`${picking}<button>Add this person</button>`, "asking ends members")}
    ${changeForm(adding, html`${textArea(`Add members to ${name} by id`, { name: "add", list: "words", required: true, hint })}<button>Add members</button>`)}`;
}
