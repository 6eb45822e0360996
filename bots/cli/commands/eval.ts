import { InvalidArgumentError, Option } from "commander";
import { dropsFrom, parseBaseline } from "../../../core/answering/eval/baseline.ts";
import { evaluate } from "../../../core/answering/eval/evaluate.ts";
import { parseQuestions } from "../../../core/answering/eval/questions.ts";
import { reportText } from "../../../core/answering/eval/report.ts";
import { cellDate, type DateOrder } from "../../../core/intake/bulk/cell-date.ts";
import { loadLocalFile } from "../../../core/intake/bulk/local-files.ts";
import { decodeChecked } from "../../../core/reading/code-page-guess.ts";
import { type Cli, type Json, wholeNumber } from "../command.ts";
import { withProgress } from "../progress.ts";
import { printAside, printResult } from "../terminal.ts";
import { printWait } from "../waiting.ts";

type EvalFlags = Json & {
  k?: number;
  searchOnly?: boolean;
  baseline?: string;
  tolerance?: number;
  dateOrder?: DateOrder;
};

export function evalCommands(cli: Cli): void {
  cli
    .command("eval <questions.jsonl>", "measure search and answers on questions whose right provisions are known")
    .option("--k <n>", "the depth of recall and MAP", wholeNumber)
    .option("--search-only", "ask nothing, so that no chat model is paid")
    .option("--baseline <report.json>", "exit 1 if a score is below this earlier --json report's")
    .option("--tolerance <share>", "with --baseline: the drop to allow, such as 0.02", share)
    .addOption(new Option("--date-order <order>", "how dates such as 03/04/2024 are meant").choices(["dmy", "mdy"]))
    .action(async (file: string, flags: EvalFlags) => {
      const app = await cli.open();
      const textOf = async (path: string): Promise<string> => {
        const { text, warning } = decodeChecked((await loadLocalFile(path, app.intake.maxFileBytes)).bytes, path);
        if (warning) printAside(warning);
        return text;
      };
      const questions = parseQuestions(await textOf(file), (written) => cellDate(written, flags.dateOrder));
      const baseline = flags.baseline ? parseBaseline(await textOf(flags.baseline)) : undefined;
      const report = await withProgress("Asking", (onProgress) =>
        evaluate({ ...app, chat: app.models.chat }, questions, { ...flags, onProgress, onWait: printWait }),
      );
      printResult(flags, report, reportText);
      const drops = baseline ? dropsFrom(baseline, report, flags.tolerance) : [];
      for (const drop of drops) printAside(`pincite: ${drop}`);
      if (drops.length > 0) cli.fail();
    });
}

function share(value: string): number {
  if (!/^0?\.\d+$|^[01]$/.test(value)) throw new InvalidArgumentError("Give a number from 0 to 1.");
  return Number(value);
}
