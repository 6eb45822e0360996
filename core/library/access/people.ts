import type { Collection } from "../instrument.ts";

/** Someone who has signed in with OpenID Connect. */
export type Person = {
  /** Their Entra object id, or else the issuer's `sub`. */
  id: string;
  /** "Ada Lovelace". */
  name: string;
  /** "person:ada@example.com": what the audit trail calls them. It never changes, and is never given to another. */
  actor: string;
};

/** An Entra object id is also the person's id in Teams, so one entry serves the chat and the web. */
export function isMember({ id }: Person, { members }: Collection): boolean {
  const forms = [id, `teams:${id}`].map((form) => form.toLowerCase());
  return members.some((member) => forms.includes(member.toLowerCase()));
}
