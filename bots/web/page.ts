import type { ErrorRequestHandler, Response } from "express";
import type { Log } from "../../core/log.ts";
import { failureReport } from "./failures.ts";
import { type Content, html } from "./html.ts";
import { forThePage } from "./page-wording.ts";

/** `script` and `stylesheet` are files in assets/. */
export type WebPage = {
  title: string;
  body: Content;
  navigation?: Content;
  script?: string;
  stylesheet?: string;
  wide?: boolean;
  /** Widths between and beyond the usual two: for lists and forms, and for three columns. */
  size?: "medium" | "full";
};

export function sendPage(
  response: Response,
  { title, body, navigation, script, stylesheet, wide, size }: WebPage,
): void {
  const page = html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Pincite</title>
<link rel="icon" href="/assets/icon.svg">
<link rel="stylesheet" href="/assets/pincite.css">
<link rel="stylesheet" href="/assets/pages.css">
${stylesheet && html`<link rel="stylesheet" href="/assets/${stylesheet}">`}
${script && html`<script type="module" src="/assets/${script}"></script>`}
</head>
<body>
<a class="skip" href="#main">Skip to the content</a>
<header class="bar"><span class="brand"><img src="/assets/icon.svg" alt="" width="22" height="22"> Pincite</span>${navigation ?? response.locals.navigation}</header>
<main id="main" class="${size ?? (wide ? "wide" : "narrow")}">${body}</main>
</body>
</html>`;
  response.type("html").send(page.markup);
}

/** Puts the bar's links on whichever page answers this request, even one that tells of a failure. */
export function showNavigation(response: Response, navigation: Content): void {
  response.locals.navigation = navigation;
}

const TITLES: Record<number, string> = { 403: "No access", 404: "Not here", 410: "This link has expired" };

export function pageFailures(log: Log): ErrorRequestHandler {
  return (error, _request, response, _next) => {
    const { status, message } = failureReport(error, log);
    const title = TITLES[status] ?? "That did not work";
    sendPage(response.status(status), { title, body: html`<h1>${title}</h1><p>${forThePage(message)}</p>` });
  };
}

/** A field of a query or a form, or "" if it is missing or was given twice. */
export function textOf(value: unknown): string {
  return typeof value === "string" ? value : "";
}
