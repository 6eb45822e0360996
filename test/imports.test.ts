import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";

/** A file may import from its own layer and those after it. */
const LAYERS = [
  "main.ts",
  "index.ts",
  "app/",
  "bots/",
  "workers/",
  "core/chat/",
  "core/services/",
  "core/intake/",
  "core/answering/",
  "core/search/",
  "core/models/",
  "core/library/",
  "core/reading/",
  "core/law/",
  "core/language/",
  "core/",
  "config/",
];

const sources = ["app", "bots", "workers", "core", "config"]
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => `${folder}/${file.replaceAll("\\", "/")}`),
  )
  .concat("main.ts", "index.ts")
  .filter((file) => file.endsWith(".ts"))
  .map((file) => ({ file, text: readFileSync(file, "utf8") }));

const imports = sources.flatMap(({ file, text }) =>
  [...text.matchAll(/(?:^(?:import|export|\})[^"\n=]* from |import\(|^import )"([^"]+)"/gm)].map(([, name = ""]) => ({
    file,
    local: name.startsWith("."),
    target: name.startsWith(".") ? posix.join(posix.dirname(file), name) : name,
  })),
);

const layerOf = (file: string) => LAYERS.findIndex((layer) => file.startsWith(layer));

it("imports only downwards", () => {
  expect(imports.length).toBeGreaterThan(sources.length);
  expect(imports.filter(({ file, local, target }) => local && layerOf(target) < layerOf(file))).toEqual([]);
});

it("keeps the settings and the environment out of core/", () => {
  const core = sources.filter(({ file }) => file.startsWith("core/"));
  expect(core.filter(({ text }) => /process\.env|\/config\//.test(text)).map(({ file }) => file)).toEqual([]);
});

it("keeps each platform's SDK inside its adapter, and core/law free of input and output", () => {
  const homes = { "@slack/": "bots/slack/", botbuilder: "bots/teams/", botframework: "bots/teams/" };
  for (const [sdk, home] of Object.entries(homes)) {
    expect(imports.filter(({ file, target }) => target.startsWith(sdk) && !file.startsWith(home))).toEqual([]);
  }
  expect(imports.filter(({ file, target }) => file.startsWith("core/law/") && /^node:(?!module)/.test(target))).toEqual(
    [],
  );
});

it("declares each package that it imports", () => {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const packages = imports.filter(({ local, target }) => !local && !target.startsWith("node:"));
  expect(packages.filter(({ target }) => !dependencies[/^(@[^/]+\/)?[^/]+/.exec(target)?.[0] ?? ""])).toEqual([]);
});

it("has no import circles, not even of types", () => {
  const targets = (file) => imports.filter((each) => each.file === file && each.local).map(({ target }) => target);
  const done = new Set();
  const circles = [];
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file]);
    else if (!done.has(file)) for (const target of targets(file)) visit(target, [...trail, file]);
    done.add(file);
  };
  for (const { file } of sources) visit(file, []);
  expect(done.size).toBeGreaterThanOrEqual(sources.length);
  expect(circles).toEqual([]);
});

it("has each folder of the layout, and none with more than 26 files", () => {
  const sizes = {};
  for (const { file } of sources) sizes[posix.dirname(file)] = (sizes[posix.dirname(file)] ?? 0) + 1;
  const rooms = ["search/text", "search/question", "search/index", "search/ranking", "library/jobs", "library/access"];
  expect(Object.keys(sizes)).toEqual(expect.arrayContaining(rooms.map((room) => `core/${room}`)));
  expect(Object.entries(sizes).filter(([, size]) => size > 26)).toEqual([]);
});

it("lets the terminal and the web reach the product through core/services, and not through chat", () => {
  const others = imports.filter(({ file }) => /^bots\/(?:cli|web)\//.test(file));
  expect(others.filter(({ target }) => target.startsWith("core/services/")).length).toBeGreaterThan(0);
  expect(others.filter(({ target }) => target.startsWith("core/chat/"))).toEqual([]);
});
