import { InvalidArgumentError } from "commander";
import { PinciteError } from "../../../core/errors.ts";
import type { Selector } from "../../../core/law/text-selector.ts";
import { comparePassages, showPassage } from "../../../core/library/lookup/show-passage.ts";
import { type Cli, type DateFlags, date, repeated, scopeFrom, withDateFlags } from "../command.ts";
import { printResult } from "../terminal.ts";

type PassageFlags = DateFlags & {
  quote?: string[];
  prefix?: string;
  suffix?: string;
  position?: Selector[];
  carryTo?: string;
  csl?: boolean;
};

export function passageCommands(cli: Cli): void {
  withDateFlags(cli.command("cite <citation...>", 'select words in a provision, and print them with "…" for the gaps'))
    .alias("passage")
    .option("--quote <words>", "select these words; may be repeated", repeated)
    .option("--prefix <words>", "the words before the quote, where it stands more than once")
    .option("--suffix <words>", "the words after it")
    .option("--position <start..end>", "select these characters; may be repeated", positions)
    .option("--carry-to <date>", "then carry the selection over to the version of that day", date)
    .option("--csl", "print its citation as CSL-JSON")
    .action(async (words: string[], flags: PassageFlags) => {
      const { quote = [], prefix, suffix, position = [] } = flags;
      if ((prefix || suffix) && quote.length !== 1)
        throw new PinciteError("usage", "--prefix and --suffix go with one --quote.");
      const selectors = [...quote.map((exact) => ({ exact, prefix, suffix })), ...position];
      const app = await cli.openLibrary();
      const passage = await showPassage(await scopeFrom(app, flags), app.links, {
        citation: words.join(" "),
        selectors,
        carryTo: flags.carryTo,
      });
      if (flags.csl) printResult({ json: true }, passage.csl, String);
      else printResult(flags, passage, ({ cite, text, url }) => [cite, text, url].join("\n\n"));
    });

  withDateFlags(
    cli.command(
      "compare <citation> <other>",
      "say whether two passages have the same words, or one has all of the other's",
    ),
  )
    .option("--quote <words>", "compare only these words of each; may be repeated", repeated)
    .action(async (citation: string, other: string, flags: PassageFlags) => {
      const scope = await scopeFrom(await cli.openLibrary(), flags);
      const compared = await comparePassages(
        scope,
        { citation, selectors: flags.quote },
        { citation: other, selectors: flags.quote },
      );
      printResult(flags, compared, ({ first, second, means, implies, impliedBy }) => {
        if (means) return `${first.cite} means the same as ${second.cite}: the words are the same.`;
        if (!implies && !impliedBy)
          return `${first.cite} and ${second.cite} differ: neither has all the words of the other.`;
        const [wider, narrower] = implies ? [first, second] : [second, first];
        return `${wider.cite} implies ${narrower.cite}: it has all of its words.`;
      });
    });
}

function positions(value: string, earlier: Selector[] = []): Selector[] {
  const [, start, end] = /^(\d{1,9})\.\.(\d{1,9})$/.exec(value) ?? [];
  if (!start) throw new InvalidArgumentError("Write it as 10..42.");
  return [...earlier, { start: Number(start), end: Number(end) }];
}
