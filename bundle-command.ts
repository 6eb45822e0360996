// The second step of `npm run build`: replaces dist/main.js with a bundle. Node spends about a millisecond on each
// module that it loads, and even `pincite show` needs over 400 of them. The package's exports stay as tsc wrote them.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { build, type Plugin } from "esbuild";

/**
 * Every command needs the first three, which are made of many small files. zod-openapi must use the same copy of zod
 * as the routes that it describes. All other packages are loaded from node_modules.
 */
const BUNDLED_PACKAGES = ["kysely", "zod", "diff", "zod-openapi"];

/** Zod's messages in other languages are never used, and are nearly half of its code. */
const englishZod: Plugin = {
  name: "english-zod",
  setup(bundler) {
    const contents = 'export { default as en } from "./en.js";';
    bundler.onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents }));
  },
};

const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

rmSync("dist/command", { recursive: true, force: true });
await build({
  entryPoints: ["main.ts"],
  outdir: "dist",
  // Each `import()` becomes a file of its own, so a command still loads only what it needs.
  splitting: true,
  chunkNames: "command/[name]-[hash]",
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  external: Object.keys(dependencies).filter((name) => !BUNDLED_PACKAGES.includes(name)),
  plugins: [englishZod],
  logLevel: "warning",
});

const licences = BUNDLED_PACKAGES.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`);
writeFileSync("dist/command/LICENSES.txt", licences.join("\n\n"));
