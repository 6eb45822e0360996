import { initialsOfTitle } from "../../language/title-words.ts";
import type { Front } from "./front.ts";
import { roleOf } from "./line-roles.ts";

/** Enough to meet the publisher's initials in a sentence. */
const SAMPLE = 30_000;
const COMPANY = /^(\S+(?: \S+){0,2}?),? (?:Ltd|Limited|LLC|Inc|plc|Corp|Corporation|GmbH)\.?$/i;

/** Whom the cover or the running heads name: a body by its initials, where the text uses them, or a company. */
export function publisherOf({ cover, heads, body }: Front, references: readonly string[]): string | undefined {
  const mastheads = [
    ...cover.filter(({ role }) => role === "masthead").map(({ text }) => text),
    ...heads.filter((text) => roleOf({ text, size: 1, prominent: true }) === "masthead"),
  ];
  const candidates = [
    ...references.map((each) => /^[A-Z]+(?=\/)/.exec(each)?.[0] ?? ""),
    ...mastheads.map(initialsOfTitle),
  ];
  const words = new Set(body.slice(0, SAMPLE).match(/\b[A-Z]{3,6}\b/g));
  return (
    candidates.find((initials) => words.has(initials)) ?? mastheads.map((text) => COMPANY.exec(text)?.[1]).find(Boolean)
  );
}
