import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { createAnswerer } from "../../core/answering/answerer.ts";
import { evaluate } from "../../core/answering/eval/evaluate.ts";
import { type EvalQuestion, parseQuestions } from "../../core/answering/eval/questions.ts";
import { Intake } from "../../core/intake/intake.ts";
import { parseFile } from "../../core/intake/parse-file.ts";
import { Links } from "../../core/library/access/links.ts";
import type { Library } from "../../core/library/library.ts";
import { silentLog as log } from "../../core/log.ts";
import { openModels } from "../../core/models/open-models.ts";
import { openSearch } from "../../core/search/open-search.ts";
import { inventedPdf } from "../documents/invented-regulation.ts";
import { startFakeOpenAi } from "../fakes/openai.ts";
import { promptTokens } from "../fakes/openai-generation.ts";
import { honestReply } from "../fakes/openai-model.ts";
import { emptyLibrary } from "../support/stores.ts";

const MOST_QUESTIONS = 100;

/**
 * The time of a quoted answer, and the tokens that a generated one sends. Tokens are counted by the fake at four
 * characters each, schemas included, for a model that makes a claim on each of its first two sources.
 */
export async function run({ pdfs, questions: file }: { pdfs: string[]; questions?: string }) {
  const { library, close } = await emptyLibrary();
  const fake = await startFakeOpenAi();
  try {
    const search = await openSearch({ library, log });
    const links = await Links.open(library, { localUrl: "http://localhost", restrictedHours: 1 });
    const intake = new Intake({ library, search, parse: parseFile, log, maxFileBytes: 1e9 });
    for (const path of pdfs) await intake.add({ bytes: readFileSync(path), fileName: basename(path), actor: "bench" });
    if (pdfs.length === 0) await intake.add({ bytes: await inventedPdf(40), fileName: "invented.pdf", actor: "bench" });

    const catalog = await library.catalog();
    const given = file ? parseQuestions(readFileSync(file, "utf8")) : [];
    const held = given.filter((question) => question.in?.every((name) => catalog.named(name).length > 0));
    const questions = (held.length > 0 ? held : await questionsFromHeadings(library)).slice(0, MOST_QUESTIONS);

    fake.always("claims", ({ input }) => {
      const replies = input.sources.slice(0, 2).map((source: unknown) => honestReply("claims", { sources: [source] }));
      return { reply: { claims: replies.flatMap(({ claims }) => claims) } };
    });
    const { chat } = openModels(
      { baseUrl: fake.baseUrl, apiKey: fake.key, chat: { model: fake.models.chat } },
      { library, log },
    );
    const parts = { library, search, links, log };
    const quoted = await evaluate({ ...parts, answerer: createAnswerer(parts) }, questions);
    const generated = await evaluate({ ...parts, answerer: createAnswerer({ ...parts, chat }) }, questions);
    const reserved = fake.calls.reduce((sum, { body }) => sum + promptTokens(body) + body.max_completion_tokens, 0);
    return [
      { name: "quoted answer, median", value: quoted.latencyMs.answer.median, unit: "ms" },
      { name: "quoted answer, p95", value: quoted.latencyMs.answer.p95, unit: "ms" },
      { name: "sent to the chat model, median", value: generated.tokens.input.median, unit: "tokens", target: 12_000 },
      { name: "sent to the chat model, p95", value: generated.tokens.input.p95, unit: "tokens" },
      { name: "charged to a token quota, mean", value: reserved / questions.length, unit: "tokens" },
    ];
  } finally {
    await fake.close();
    await close();
  }
}

async function questionsFromHeadings(library: Library): Promise<EvalQuestion[]> {
  const { editions } = (await library.catalog()).select();
  const outlines = await Promise.all(editions.map(({ version }) => library.outline(version.readingId)));
  return outlines
    .flatMap(({ all }) => all.filter(({ kind, heading }) => heading && ["article", "section"].includes(kind)))
    .map(({ path, heading }, line) => ({
      line,
      question: `What is required on ${heading.toLowerCase()}?`,
      expect: [path],
    }));
}
