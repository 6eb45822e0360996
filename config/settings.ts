import { z } from "zod";

const text = z.string().trim().optional();
/** Its spaces count: E5's prefix is "query: ". */
const exactText = z.string().optional();
const listSplitBy = (separator: RegExp): z.ZodType<string[]> =>
  z
    .string()
    .default("")
    .transform((value) =>
      value
        .split(separator)
        .map((entry) => entry.trim())
        .filter(Boolean),
    );
const list = listSplitBy(/[\s,;]+/);
const url = (protocol: RegExp, example: string): z.ZodOptional<z.ZodType<string>> =>
  z
    .string()
    .trim()
    .refine((value) => URL.canParse(value) && protocol.test(value), `must be an address such as ${example}`)
    .optional();
const webUrl = url(/^https?:\/\//i, "https://example.com");
const count = (least: number, most = 1e9): z.ZodCoercedNumber =>
  z.coerce
    .number("must be a number")
    .int("must be a whole number")
    .min(least, `must be at least ${least}`)
    .max(most, `must be at most ${most}`);
const amount = z.coerce.number("must be a number, with a point for decimals").nonnegative("cannot be negative");
const positive = amount.positive("must be above 0");

const schema = z.object({
  PINCITE_DATA: z.string().trim().default("pincite-data"),
  PINCITE_PUBLIC_URL: webUrl.transform((value) => value?.replace(/\/+$/, "")),
  PINCITE_API_TOKEN: text,
  PINCITE_ADMINS: list,
  PINCITE_GUEST_ORGS: list,
  PINCITE_OIDC_ISSUER: webUrl,
  PINCITE_OIDC_CLIENT_ID: text,
  PINCITE_OIDC_CLIENT_SECRET: text,
  PINCITE_OIDC_SCOPES: list,
  // A group's name may hold a space.
  PINCITE_OIDC_ADMINS: listSplitBy(/,/),
  PINCITE_OIDC_GROUPS_CLAIM: text,
  PINCITE_MEMBER_LINKS: z.stringbool("must be on or off").optional(),
  PINCITE_RATE_LIMIT: count(0).default(30),
  PINCITE_ALERTS: z.stringbool("must be on or off").default(true),
  PINCITE_LINK_HOURS: positive.default(24),
  PINCITE_RETENTION_DAYS: count(0).optional(),
  PINCITE_LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"], "must be debug, info, warn, error or silent")
    .optional(),
  HOST: z.string().trim().default("127.0.0.1"),
  PORT: count(0, 65_535).default(3978),

  PINCITE_MAX_FILE_MB: positive.max(500, "must be at most 500").default(100),
  PINCITE_MAX_PAGES: count(1).optional(),
  PINCITE_DOWNLOAD_SECONDS: positive.default(300),
  PINCITE_ALLOWED_HOSTS: list,
  PINCITE_READ_MEMORY_MB: count(128).default(2048),
  PINCITE_READ_SECONDS: positive.max(86_400, "must be at most 86400").default(1800),
  PINCITE_OCR_LANGUAGES: list.transform((codes) =>
    codes.length > 0 ? codes.flatMap((code) => code.split("+")) : ["eng"],
  ),
  PINCITE_OCR_DATA: text,

  DATABASE_URL: url(/^postgres(ql)?:\/\//, "postgres://user:password@host/database"),
  REDIS_URL: url(/^rediss?:\/\//, "redis://host:6379"),
  QDRANT_URL: webUrl,
  QDRANT_API_KEY: text,
  QDRANT_COLLECTION: z.string().trim().default("pincite"),
  QDRANT_SHARDS: count(1).optional(),
  QDRANT_REPLICAS: count(1).optional(),
  PINCITE_ANSWER_CONCURRENCY: count(1).default(32),
  PINCITE_INGEST_CONCURRENCY: count(1).default(1),
  PINCITE_LEASE_SECONDS: positive.default(30),

  AZURE_OPENAI_ENDPOINT: webUrl,
  AZURE_OPENAI_API_KEY: text,
  AZURE_OPENAI_API_VERSION: text,
  AZURE_OPENAI_SCOPE: text,
  OPENAI_BASE_URL: webUrl,
  OPENAI_API_KEY: text,
  PINCITE_CHAT_MODEL: text,
  PINCITE_CHAT_MAX_TOKENS: count(1).optional(),
  PINCITE_CHAT_TEMPERATURE: amount.optional(),
  PINCITE_CHAT_REASONING: z
    .enum(["none", "minimal", "low", "medium", "high"], "must be none, minimal, low, medium or high")
    .optional(),
  PINCITE_MODEL_SECONDS: positive.optional(),
  PINCITE_SOURCE_TOKENS: count(1000).optional(),
  PINCITE_AUDIENCE: text,
  PINCITE_EMBEDDING_MODEL: text,
  PINCITE_EMBEDDING_URL: webUrl,
  PINCITE_EMBEDDING_API_KEY: text,
  PINCITE_EMBEDDING_BATCH: count(1, 2048).optional(),
  PINCITE_QUERY_PREFIX: exactText,
  PINCITE_PASSAGE_PREFIX: exactText,
  PINCITE_RERANK_URL: webUrl,
  PINCITE_RERANK_MODEL: text,
  PINCITE_RERANK_API_KEY: text,
  PINCITE_PRICE_INPUT: amount.optional(),
  PINCITE_PRICE_OUTPUT: amount.optional(),
  PINCITE_PRICE_EMBEDDING: amount.optional(),

  SLACK_BOT_TOKEN: text,
  SLACK_SIGNING_SECRET: text,
  SLACK_APP_TOKEN: text,
  SLACK_API_URL: webUrl,
  TEAMS_APP_ID: text,
  TEAMS_APP_PASSWORD: text,
  TEAMS_CERTIFICATE_FILE: text,
  TEAMS_MANAGED_IDENTITY: z.stringbool("must be on or off").optional(),
  TEAMS_TENANT_ID: text,
  TEAMS_LOGIN_URL: webUrl,
  TEAMS_OPENID_URL: webUrl,
  TEAMS_TOKEN_ISSUER: text,
  TEAMS_GRAPH_URL: webUrl,
  PINCITE_PLATFORM_SECONDS: positive.optional(),
  LEGISLICE_API_URL: webUrl,
  LEGISLICE_API_TOKEN: text,
});

export type Settings = z.infer<typeof schema>;

export type Environment = Record<string, string | undefined>;

export const SETTING_NAMES = Object.keys(schema.shape);

/** For the few that are on by default, what "off" is. Any other empty value counts as not set. */
const OFF: Environment = { PINCITE_RATE_LIMIT: "0", PINCITE_ALERTS: "off" };

/** The settings, or what is wrong with them. A fault never repeats the value, which may be a secret. */
export function parseSettings(environment: Environment): { settings: Settings } | { fault: string } {
  const given = SETTING_NAMES.map((name) => [name, environment[name]?.trim() === "" ? OFF[name] : environment[name]]);
  const parsed = schema.safeParse(Object.fromEntries(given));
  if (parsed.success) return { settings: parsed.data };
  return { fault: `${parsed.error.issues.map(({ path, message }) => `${String(path[0])} ${message}`).join("; ")}.` };
}
