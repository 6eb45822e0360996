import { formatDate } from "../../../core/language/dates.ts";
import { shortened } from "../../../core/language/shorten.ts";
import { today } from "../../../core/library/instrument.ts";
import { requireWholeReach } from "../../../core/services/managing/reach.ts";
import { daysAfter, type Period } from "../../../core/services/period.ts";
import type { Services } from "../../../core/services/services.ts";
import { type UsageReport, type UsageTable, usagePeriod, usageReport } from "../../../core/services/usage-report.ts";
import { type Content, html } from "../html.ts";
import type { WebPage } from "../page.ts";
import { field } from "./parts/forms.ts";
import { day, exportLinks, table } from "./parts/layout.ts";
import { orRefusal } from "./parts/refusal.ts";
import { address, type Visit } from "./parts/visit.ts";
import { usageChart } from "./usage-chart.ts";

const MOST_ROWS = 15;
const LONGEST_TEXT = 300;
const RECENT_DAYS = [7, 30, 90, 365];

export async function usagePage({ services, caller, query }: Visit): Promise<WebPage> {
  requireWholeReach(caller, "Usage");
  let period: Partial<Period> = query;
  const results = await orRefusal(async () => {
    const chosen = usagePeriod(query);
    period = chosen;
    return reportMarkup(services, await usageReport(services.library.db, chosen, MOST_ROWS));
  });
  const recent = RECENT_DAYS.map(
    (days) => html`<a href="${address("/usage", { from: daysAfter(today(), 1 - days) })}">Last ${days} days</a>`,
  );
  const body = html`<h1>Usage</h1>
    <form action="/usage" aria-label="Period" class="title">
      <div class="period">${field("From", { name: "from", type: "date", value: period.from })}${field("To", { name: "to", type: "date", value: period.to })}<button class="primary">Show</button></div>
      <p class="actions">${recent}</p>
    </form>${results}`;
  return { title: "Usage", body, size: "medium" };
}

function reportMarkup({ links }: Services, report: UsageReport): Content {
  const { from, to, days, askers, mostCited, unanswered, votedDown, models } = report;
  const sum = (count: "questions" | "unanswered" | "helpful" | "notHelpful"): number =>
    days.reduce((total, each) => total + each[count], 0);
  const totals = {
    Questions: sum("questions"),
    Unanswered: sum("unanswered"),
    "People and tokens": askers,
    "Marked helpful": sum("helpful"),
    "Marked not helpful": sum("notHelpful"),
  };
  const section = (name: UsageTable, heading: string, content: Content): Content =>
    html`<section><div class="title"><h2>${heading}</h2>${exportLinks(heading, "/usage", { from, to, table: name })}</div>${content}
      ${name !== "days" && report[name].length === MOST_ROWS && html`<p class="about">These are the first ${MOST_ROWS}. The export has them all.</p>`}</section>`;
  const cited = mostCited.map(({ cite, count, removed, ...target }) => [
    removed ? `${cite} (removed)` : html`<a href="/s/${links.token(target)}">${cite}</a>`,
    count,
  ]);
  const missed = unanswered.map(({ question, at }) => [shortened(question, LONGEST_TEXT), day(at)]);
  const disliked = votedDown.map(({ question, answer, comment }) => [
    shortened(question, LONGEST_TEXT),
    shortened(answer, LONGEST_TEXT),
    comment ?? html`<span class="about">None given</span>`,
  ]);
  const costs = models.map((row) => [
    row.model ?? "No chat model",
    row.answers,
    row.inputTokens,
    row.outputTokens,
    row.cost ?? "No prices set",
  ]);
  return html`<p class="about">${formatDate(from)} to ${formatDate(to)}, in UTC.</p>
    <dl class="totals">${Object.entries(totals).map(([name, count]) => html`<div><dt>${name}</dt><dd>${count.toLocaleString("en")}</dd></div>`)}</dl>
    ${section("days", "Questions over time", usageChart(days))}
    ${section("mostCited", "Most cited", table(["Provision", "Answers"], cited))}
    ${section("unanswered", "Unanswered", table(["Question", "Day"], missed))}
    ${section("votedDown", "Not helpful", table(["Question", "Answer", "Reason"], disliked))}
    ${section("models", "Model use and cost", table(["Model", "Answers", "Tokens in", "Tokens out", "Cost"], costs))}`;
}
