import { requireLocator } from "../../core/library/lookup/citations.ts";
import { keepApproved } from "../../core/services/approved-answers.ts";
import { SPILL_QUESTION } from "./harbour-law.ts";
import type { TestApp } from "./test-app.ts";

/** Stores a reviewer's answer to the question about spills, as chat does. */
export async function approveSpillAnswer(
  { library }: TestApp,
  citation: string,
  text = "Ring the duty officer first.",
) {
  const locators = [await requireLocator({ library, catalog: await library.catalog() }, citation)];
  const reviewer = { actor: "slack:U9", reviewer: "Reviewer Nine", contact: null };
  await keepApproved(library, { id: "spill", question: SPILL_QUESTION, text, ...reviewer, locators });
}
