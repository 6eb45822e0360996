import { Argument } from "commander";
import { PinciteError } from "../../../core/errors.ts";
import { listGlossary } from "../../../core/search/question/admin-glossary.ts";
import { TERMINAL } from "../../../core/services/inquiries.ts";
import { forgetPhrase, teachPhrase } from "../../../core/services/managing/glossary.ts";
import type { Cli, Json } from "../command.ts";
import { columns, printResult } from "../terminal.ts";

export function glossaryCommands(cli: Cli): void {
  cli
    .command("glossary", 'teach search the law\'s words for your own: glossary add "DSAR" "right of access"')
    .addArgument(new Argument("[action]").choices(["list", "add", "remove"]).default("list"))
    .argument("[phrase]", "what people say")
    .argument("[meanings...]", "what the law says instead")
    .action(async (action: string, phrase: string | undefined, meanings: string[], flags: Json) => {
      const { library } = await cli.openLibrary();
      if (action !== "list") {
        if (!phrase) throw new PinciteError("usage", `Give the phrase to ${action}.`);
        await (action === "add"
          ? teachPhrase(library, TERMINAL, phrase, meanings)
          : forgetPhrase(library, TERMINAL, phrase));
      }
      printResult(
        flags,
        { entries: await listGlossary(library) },
        ({ entries }) =>
          columns(entries.map((entry) => [entry.phrase, entry.means.join(", ")])) ||
          "Nothing has been added to the built-in glossary.",
      );
    });
}
