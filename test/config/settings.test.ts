import { readFileSync } from "node:fs";
import { parse } from "dotenv";
import { describe, expect, it } from "vitest";
import { parseSettings, SETTING_NAMES } from "../../config/settings.ts";

it("needs no setting, and takes an empty one as off", () => {
  expect(parseSettings({})).toMatchObject({
    settings: { HOST: "127.0.0.1", PORT: 3978, PINCITE_RATE_LIMIT: 30, PINCITE_ALERTS: true },
  });
  const empty = parseSettings(Object.fromEntries(SETTING_NAMES.map((name) => [name, ""])));
  expect(empty).toMatchObject({
    settings: { DATABASE_URL: undefined, PINCITE_RATE_LIMIT: 0, PINCITE_ALERTS: false, PINCITE_ADMINS: [] },
  });
});

it("keeps a prefix's space, splits lists and trims a public address", () => {
  const given = {
    PINCITE_QUERY_PREFIX: "query: ",
    PINCITE_ADMINS: "U1, U2;U3",
    PINCITE_OIDC_ADMINS: "Pincite Admins, ann",
    PINCITE_PUBLIC_URL: "https://bot.example/",
  };
  expect(parseSettings(given)).toMatchObject({
    settings: {
      PINCITE_QUERY_PREFIX: "query: ",
      PINCITE_ADMINS: ["U1", "U2", "U3"],
      PINCITE_OIDC_ADMINS: ["Pincite Admins", "ann"],
      PINCITE_PUBLIC_URL: "https://bot.example",
    },
  });
});

it("names each wrong setting without repeating its value", () => {
  const parsed = parseSettings({ PORT: "http", DATABASE_URL: "mysql://user:hunter2@db/x" });
  expect(parsed).toEqual({ fault: expect.stringMatching(/^PORT must be a number; DATABASE_URL must be an address/) });
  expect(JSON.stringify(parsed)).not.toContain("hunter2");
});

it("has every setting in the manual", () => {
  const manual = readFileSync("docs/reference/settings.md", "utf8");
  expect(SETTING_NAMES).toContain("PORT");
  expect(SETTING_NAMES.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

describe(".env.example", () => {
  const example = readFileSync(".env.example", "utf8");
  const uncommented = parse(example.replace(/^# (?=\w+=)/gm, ""));

  it("names every setting once, and no other but what libraries and Compose read", () => {
    const others = [
      "HTTPS_PROXY",
      "HTTP_PROXY",
      "NO_PROXY",
      "PGSSLMODE",
      "PGSSLROOTCERT",
      "POSTGRES_PASSWORD",
      "PINCITE_PUBLISH",
    ];
    const azure = ["AZURE_CLIENT_ID", "AZURE_TENANT_ID", "AZURE_CLIENT_SECRET"];
    expect(example.match(/(?<=^# )\w+(?==)/gm)?.sort()).toEqual([...SETTING_NAMES, ...others, ...azure].sort());
  });

  it("sets nothing as it is, and shows the schema's own defaults", () => {
    expect(parse(example)).toEqual({});
    expect(parseSettings(uncommented)).toEqual(parseSettings({}));
    const { settings } = parseSettings({}) as { settings: Record<string, unknown> };
    expect(SETTING_NAMES.filter((name) => String(settings[name] ?? "") && !uncommented[name])).toEqual([]);
  });

  it("explains each group of settings, and ships in the package", () => {
    expect(example.match(/\n\n# \w+=/g)).toBeNull();
    expect(JSON.parse(readFileSync("package.json", "utf8")).files).toContain(".env.example");
  });
});
