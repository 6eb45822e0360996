import { messageOf } from "../../../core/errors.ts";
import { type Check, checkAll, checksText } from "../checks.ts";
import type { Cli, Json } from "../command.ts";
import { printResult } from "../terminal.ts";

export function doctorCommands(cli: Cli): void {
  cli.command("doctor", "try each service that is set up, and say what to fix").action(async (flags: Json) => {
    const checks = await cli
      .open()
      .then(checkAll, (error): Check[] => [
        { name: "Start", ok: false, detail: `${messageOf(error)} The other checks need this one.` },
      ]);
    const ok = checks.every((check) => check.ok);
    if (!ok) cli.fail();
    printResult(flags, { ok, checks }, () => checksText(checks));
  });
}
