import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";

/** A statement on one line, with its value as JSON in a comment under it. */
const SHOWN_VALUE = /^(.+);\n\/\/ (.+)$/gm;

it("gives what docs/reference/package.md says, when its examples run against the built package", () => {
  const page = readFileSync("docs/reference/package.md", "utf8").replaceAll("\r\n", "\n");
  const code = [...page.matchAll(/^```js\n(.*?)^```$/gms)].map(([, block]) => block).join("\n");
  const promised = [...code.matchAll(SHOWN_VALUE)].map(([, statement, value = ""]) => [statement, JSON.parse(value)]);
  expect(promised.length).toBeGreaterThan(0);
  // A comment in any other place would be a promise that nothing checks.
  expect(code.match(/\/\/ /g)).toHaveLength(promised.length);

  const program = code.replace(
    SHOWN_VALUE,
    (_, statement) => `console.log(JSON.stringify([${JSON.stringify(statement)}, ${statement}]));`,
  );
  // In the project's folder, Node resolves "pincite" through the exports of package.json, as it does for a user.
  const output = execFileSync(process.execPath, ["--input-type=module"], { input: program, encoding: "utf8" });
  const lines = output.trimEnd().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toEqual(promised);
});
