import { Option } from "commander";
import { findHits } from "../../../core/answering/hits.ts";
import { shortened } from "../../../core/language/shorten.ts";
import { type AnswerJson, answerJson, hitsJson, type SourceJson } from "../../../core/services/answer-json.ts";
import { TERMINAL } from "../../../core/services/inquiries.ts";
import { approvalLine, nearestLabel, sourceLine } from "../../../core/services/source-line.ts";
import { type Cli, type FilterFlags, filtersFrom, wholeNumber, withFilterFlags } from "../command.ts";
import { printResult } from "../terminal.ts";
import { printWait } from "../waiting.ts";

/** About three lines of a terminal, so that ten hits can be skimmed. */
const LONGEST_HIT = 300;

export function askCommands(cli: Cli): void {
  withFilterFlags(cli.command("ask <question...>", "answer a question, with sources"))
    .option("--max-sources <n>", "cite at most so many provisions", wholeNumber)
    .option("--conversation <name>", "follow up the earlier questions that were given this name")
    .action(async (words: string[], flags: FilterFlags & { maxSources?: number; conversation?: string }) => {
      const filters = filtersFrom(flags);
      const { inquiries, library } = await cli.open();
      const conversation = flags.conversation && `${TERMINAL}:${flags.conversation}`;
      const question = {
        text: words.join(" "),
        catalog: await library.catalog(),
        filters,
        maxSources: flags.maxSources,
        isAdmin: () => true,
        onWait: printWait,
      };
      printResult(flags, answerJson(await inquiries.ask({ ...question, actor: TERMINAL, conversation })), answerText);
    });

  withFilterFlags(cli.command("search <query...>", "rank provisions or documents"))
    .option("--limit <n>", "give at most so many", wholeNumber)
    .addOption(new Option("--by <unit>", "what to rank").choices(["provision", "document"]))
    .action(async (words: string[], flags: FilterFlags & { limit?: number; by?: "provision" | "document" }) => {
      const [query, filters] = [words.join(" "), filtersFrom(flags)];
      const app = await cli.open();
      await app.inquiries.admit(TERMINAL, query);
      const found = await findHits(app, {
        query,
        catalog: await app.library.catalog(),
        filters,
        limit: flags.limit,
        by: flags.by,
      });
      printResult(flags, await hitsJson(app.library, found), ({ hits, notices }) => {
        const entries = hits.map((hit, place) => {
          const words = shortened(hit.text.replace(/\s+/g, " "), LONGEST_HIT);
          return `${place + 1}. ${sourceLine(hit)}  ${hit.path}\n   ${words}`;
        });
        return [...(hits.length > 0 ? entries : ["Nothing in the library matches."]), ...notices].join("\n\n");
      });
    });
}

export function answerText(answer: AnswerJson): string {
  const { text, mode, sources, nearest, notices } = answer;
  // A quoted answer's text already consists of its quotes, so only a generated one repeats them under each source.
  const cited = sources.map((source, place) => `[${place + 1}] ${sourceText(source, mode === "generated")}`);
  const near = nearest.map((source) => `- ${sourceText(source, true, source.heading)}`);
  const { approved } = answer;
  const first = approved
    ? [
        `Approved answer: ${approved.text}`,
        approvalLine(approved),
        ...approved.sources.map((source) => `- ${sourceText(source, true)}`),
        "What I found myself:",
      ]
    : [];
  return [...first, text, ...notices, ...cited, ...(near.length > 0 ? [nearestLabel(answer), ...near] : [])].join(
    "\n\n",
  );
}

function sourceText(source: SourceJson, withQuote: boolean, heading?: string): string {
  const { remarks, quote, url } = source;
  const lines = [sourceLine(source, [heading, ...remarks]), ...(withQuote ? `“${quote}”`.split("\n") : []), url];
  return lines.join("\n    ");
}
