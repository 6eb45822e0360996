import { PinciteError } from "../errors.ts";
import { parseDate } from "../law/asked-dates.ts";

/** ISO dates in UTC; both days count. */
export type Period = { from: string; to: string };

/** The days of a report as they were typed. An end that was left empty stays open. */
export function parsePeriod(given: Partial<Period>): Partial<Period> {
  const [from, to] = [given.from, given.to].map((day) => (day ? parseDate(day) : undefined));
  if (from && to && from > to) throw new PinciteError("usage", `The first day, ${from}, is after the last, ${to}.`);
  return { from, to };
}

export function daysAfter(day: string, count: number): string {
  return new Date(Date.parse(day) + count * 86_400_000).toISOString().slice(0, 10);
}

export function endOf(day: string): string {
  return `${day}T23:59:59.999Z`;
}
