import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Environment } from "../../../config/settings.ts";
import { messageOf } from "../../../core/errors.ts";
import { attempt, type Check, modelChecks } from "../checks.ts";
import type { Cli } from "../command.ts";
import type { Subject, Trial } from "./session.ts";

const NO_SERVERS = { DATABASE_URL: "", REDIS_URL: "", QDRANT_URL: "", PINCITE_LOG_LEVEL: "silent" };
const NO_RERANKER = { PINCITE_RERANK_URL: "", PINCITE_RERANK_MODEL: "" };
const NO_MODELS = { PINCITE_CHAT_MODEL: "", PINCITE_EMBEDDING_MODEL: "", AZURE_OPENAI_ENDPOINT: "" };

/** What is switched off, so that a fault in another step does not fail this one. */
const OTHERS: Record<Subject, Environment> = {
  "chat model": { PINCITE_EMBEDDING_MODEL: "" },
  "embedding model": {},
  Slack: NO_MODELS,
  Teams: NO_MODELS,
};

/** Runs `doctor`'s own check of one thing, in a program whose library is a scratch folder, so the real one is untouched. */
export function trialOn(cli: Cli): Trial {
  const scratch = mkdtempSync(join(tmpdir(), "pincite-setup-"));
  process.once("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
  return async (subject, values) => {
    const failed = (detail: string): Check => ({ name: subject, ok: false, detail });
    const app = await cli
      .open({ ...values, ...NO_SERVERS, ...NO_RERANKER, ...OTHERS[subject], PINCITE_DATA: scratch })
      .catch((error) => messageOf(error));
    if (typeof app === "string") return failed(app);
    try {
      const { chat, embedder, warnings } = app.models;
      const probe = app.trials().find(({ name }) => name === subject);
      const models = { "chat model": { chat }, "embedding model": { embedder, warnings } }[subject as string] ?? {};
      const [check] = probe ? [await attempt(probe)] : await modelChecks({ ...app, models });
      return check ?? failed("It is switched off by a variable of the environment, which outranks .env.");
    } finally {
      await app.close();
    }
  };
}
