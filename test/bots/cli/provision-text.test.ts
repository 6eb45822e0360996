import { expect, it } from "vitest";
import { provisionText } from "../../../bots/cli/provision-text.ts";

it.for([
  ["en", "Section 1  Duties"],
  ["es", "Sección 1  Duties"],
])("calls a group of articles by the word that a law in %s has for it", ([language, line]) => {
  const group = { path: "ch2/sec1", kind: "division", number: "1", heading: "Duties", text: "", children: [] };
  expect(provisionText(group, language)).toBe(line);
});
