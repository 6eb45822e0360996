import { Argument } from "commander";
import { PinciteError } from "../../../core/errors.ts";
import { counted } from "../../../core/language/phrases.ts";
import type { Collection } from "../../../core/library/instrument.ts";
import { TERMINAL } from "../../../core/services/inquiries.ts";
import { type Cli, type Json, repeated } from "../command.ts";
import { columns, printAside, printResult } from "../terminal.ts";
import { signInLink } from "./serve.ts";

type CollectionFlags = Json & {
  restricted?: boolean;
  open?: boolean;
  member?: string[];
  drop?: string[];
  delete?: boolean;
};
type TokenFlags = Json & { admin?: boolean; collection?: string[] };

export function accessCommands(cli: Cli): void {
  cli
    .command("collection [name]", "list the collections, or make or change one")
    .alias("collections")
    .option("--restricted", "only its members and the channels bound to it may use it")
    .option("--open", "everyone may use it")
    .option(
      "--member <id>",
      "add a Slack member id, an Entra object id, or the address of someone who has signed in; may be repeated",
      repeated,
    )
    .option("--drop <id>", "take a member off; may be repeated", repeated)
    .option("--delete", "delete it, if it is empty")
    .action(async (name: string | undefined, { json, ...flags }: CollectionFlags) => {
      if (flags.restricted && flags.open) throw new PinciteError("usage", "Give --restricted or --open, not both.");
      if (!name && Object.keys(flags).length > 0) throw new PinciteError("usage", "Name the collection to change.");
      const { library, administration } = await cli.open();
      const { collections, instruments } = await library.catalog();
      const row = (collection: Collection): string[] => [
        collection.name,
        collection.restricted ? "restricted" : "open",
        counted(instruments.filter((instrument) => instrument.collection === collection.name).length, "document"),
        collection.members.join(", "),
      ];
      if (!name) return printResult({ json }, { collections }, () => columns(collections.map(row)));
      if (flags.delete) {
        await administration.deleteCollection(TERMINAL, name);
        return printResult({ json }, { deleted: name }, () => `Deleted the collection "${name}".`);
      }
      const change = { restricted: flags.open ? false : flags.restricted, add: flags.member, drop: flags.drop };
      printResult({ json }, await administration.saveCollection(TERMINAL, name, change), (saved) =>
        columns([row(saved)]),
      );
    });

  cli
    .command("token", "print the main API token; make, list or revoke named ones; or print a sign-in link")
    .addArgument(new Argument("[action]").choices(["create", "list", "revoke", "link"]))
    .argument("[name]")
    .option("--admin", "with create: it may change the library too")
    .option("--collection <name>", "with create: it reaches only this collection; may be repeated", repeated)
    .action(async (action: string | undefined, name: string | undefined, flags: TokenFlags) => {
      // Without "create" this would print the main admin token, which the user could mistake for a restricted one.
      if (action !== "create" && (flags.admin || flags.collection))
        throw new PinciteError("usage", 'Those flags go with "token create <name>".');
      const app = await cli.open();
      if (!action) return printResult(flags, { token: await app.tokens.main() }, ({ token }) => token);
      if (action === "link") return printResult(flags, { signIn: await signInLink(app) }, ({ signIn }) => signIn);
      if (action === "list") {
        return printResult(flags, { tokens: await app.tokens.list() }, ({ tokens }) => {
          const rows = tokens.map((token) => [
            token.name,
            token.role,
            token.collections?.join(", ") ?? "",
            token.revokedAt ? "revoked" : "",
          ]);
          return columns(rows) || "There are no named tokens.";
        });
      }
      if (!name) throw new PinciteError("usage", `Name the token: "token ${action} <name>".`);
      if (action === "revoke") {
        await app.tokens.revoke(TERMINAL, name);
        return printResult(flags, { revoked: name }, () => `Revoked "${name}".`);
      }
      const made = await app.tokens.create(TERMINAL, {
        name,
        role: flags.admin ? "admin" : "ask",
        collections: flags.collection ?? [],
      });
      printResult(flags, made, ({ token }) => token);
      if (!flags.json) printAside("Keep it now: it is not shown again.");
    });
}
