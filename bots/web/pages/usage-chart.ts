import { groupBy } from "../../../core/reading/tally.ts";
import type { UsageDay } from "../../../core/services/usage-report.ts";
import { type Content, html } from "../html.ts";

/** A longer period is drawn by month, since its days would be too thin to see. */
const MOST_DAYS = 120;

/** Bars that stretch to any width. Their words stand outside the drawing, so that they stay legible on a phone. */
export function usageChart(days: readonly UsageDay[]): Content {
  const unit = days.length > MOST_DAYS ? "month" : "day";
  const periods = [...groupBy(days, ({ day }) => (unit === "month" ? day.slice(0, 7) : day))].map(([name, each]) => ({
    name,
    asked: each.reduce((sum, { questions }) => sum + questions, 0),
    missed: each.reduce((sum, { unanswered }) => sum + unanswered, 0),
  }));
  const most = Math.max(...periods.map(({ asked }) => asked));
  const top = Math.max(most, 1);
  const bar = (place: number, count: number, kind: string): Content =>
    html`<rect class="${kind}" x="${place + 0.1}" y="${top - count}" width="0.8" height="${count}"></rect>`;
  const bars = periods.map(
    ({ name, asked, missed }, place) =>
      html`<g><title>${name}: ${asked} asked, ${missed} unanswered</title>${bar(place, asked, "asked")}${bar(place, missed, "missed")}</g>`,
  );
  const peak = `The most in one ${unit}: ${most.toLocaleString("en")}`;
  return html`<p class="title about"><span>${peak}</span><span><span class="key asked"></span> answered <span class="key missed"></span> unanswered</span></p>
    <svg class="chart" viewBox="0 0 ${periods.length} ${top}" preserveAspectRatio="none" role="img" aria-label="Questions by ${unit}. ${peak}">${bars}</svg>
    <div class="title about"><span>${periods[0]?.name}</span><span>${periods.at(-1)?.name}</span></div>`;
}
