import { PinciteError } from "../../../../core/errors.ts";
import { type Content, html } from "../../html.ts";

/** The results of a form, or else what was wrong with it, so that the form stays on the page to be corrected. */
export async function orRefusal(results: () => Promise<Content>): Promise<Content> {
  try {
    return await results();
  } catch (error) {
    if (!(error instanceof PinciteError) || error.code !== "usage") throw error;
    return html`<p class="notice" role="alert">${error.message}</p>`;
  }
}
