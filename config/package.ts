import { createRequire } from "node:module";
import { dirname, join } from "node:path";

// package.json is found by the package's own name, which works in the source, the build and an installed copy.
const require = createRequire(import.meta.url);

export const VERSION: string = require("pincite/package.json").version;

/** A file that ships with the package. */
export function packageFile(...steps: string[]): string {
  return join(dirname(require.resolve("pincite/package.json")), ...steps);
}
