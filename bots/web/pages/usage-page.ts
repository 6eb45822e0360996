import type { UsageReport } from "../../../core/services/usage-report.ts";
import { type Content, html } from "../html.ts";
import type { WebPage } from "../page.ts";

const CHART = { width: 720, height: 160, labels: 18 };

export function usagePage({ days, mostCited, unanswered, votedDown, models }: UsageReport): WebPage {
  const total = days.reduce((sum, { questions }) => sum + questions, 0);
  const number = (value: number): string => value.toLocaleString("en");
  const body = html`
    <h1>Usage</h1>
    <p class="about">The last ${days.length} days, in UTC. Questions: ${number(total)}.</p>
    <h2>Questions by day</h2>${chart(days)}
    <h2>Most cited</h2>${table(
      ["Provision", "Answers"],
      mostCited.map(({ cite, count }) => [cite, count]),
    )}
    <h2>Unanswered</h2>${table(
      ["Question", "Day"],
      unanswered.map(({ question, at }) => [question, at.slice(0, 10)]),
    )}
    <h2>Thumbs down</h2>${table(
      ["Question", "Answer", "Comment"],
      votedDown.map(({ question, answer, comment }) => [question, answer, comment]),
    )}
    <h2>Tokens and cost</h2>${table(
      ["Model", "Answers", "Tokens in", "Tokens out", "Cost"],
      models.map((row) => [
        row.model ?? "No chat model",
        number(row.answers),
        number(row.inputTokens),
        number(row.outputTokens),
        row.cost?.toFixed(4) ?? "No prices set",
      ]),
    )}`;
  return { title: "Usage", body };
}

function chart(days: UsageReport["days"]): Content {
  const { width, height, labels } = CHART;
  const most = Math.max(1, ...days.map(({ questions }) => questions));
  const step = width / days.length;
  const bar = (place: number, count: number, kind: string): Content => {
    const tall = (height * count) / most;
    return html`<rect class="${kind}" x="${place * step + 2}" y="${labels + height - tall}" width="${step - 4}" height="${tall}"></rect>`;
  };
  const bars = days.map(
    (
      { day, questions, unanswered },
      place,
    ) => html`<g><title>${day}: ${questions} asked, ${unanswered} not found</title>
    ${bar(place, questions, "asked")}${bar(place, unanswered, "missed")}
    ${questions > 0 && html`<text x="${(place + 0.5) * step}" y="${labels + height * (1 - questions / most) - 4}" text-anchor="middle">${questions}</text>`}</g>`,
  );
  const base = labels + height;
  return html`<svg class="chart" viewBox="0 0 ${width} ${base + labels}" role="img" aria-label="Questions by day; the most in one day is ${most}">
    ${bars}<line x1="0" x2="${width}" y1="${base}" y2="${base}"></line>
    <text y="${base + 15}">${days[0]?.day}</text><text x="${width}" y="${base + 15}" text-anchor="end">${days.at(-1)?.day}</text>
  </svg><p class="about"><span class="key asked"></span> answered <span class="key missed"></span> not found</p>`;
}

function table(headings: string[], rows: Content[][]): Content {
  if (rows.length === 0) return html`<p class="about">None.</p>`;
  return html`<div class="scrolls" tabindex="0"><table><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr>
    ${rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</table></div>`;
}
