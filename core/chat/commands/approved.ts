import { formatDate } from "../../language/dates.ts";
import { counted } from "../../language/phrases.ts";
import { shortened } from "../../language/shorten.ts";
import { type ListedApproval, listApproved, retireApproved } from "../../services/approved-answers.ts";
import { requireAdmin } from "../access.ts";
import { bold, code, note, type ReplyBlock, say, text } from "../replies/reply.ts";
import { here, type Outcome, type Visit } from "../visit.ts";

const ANSWERS_A_PAGE = 10;
const LONGEST_SHOWN = 400;

/** `approved`, `approved 2` and `approved retire ID`. "Approved codes of conduct…" is a question. */
export async function approvedCommand(visit: Visit, args: string): Promise<Outcome | undefined> {
  const [matched, id, page] = /^(?:retire (\S+)|(?:answers ?)?(?:page )?(\d{1,4})?)$/i.exec(args) ?? [];
  if (matched === undefined) return undefined;
  const { chat, message, services, catalog, actor } = visit;
  await requireAdmin(chat, message);
  if (id) {
    const question = await retireApproved(services.library, catalog, actor, id.toLowerCase());
    return here(visit, say(`The approved answer to “${question}” is retired, and is shown to nobody.`));
  }
  const all = await listApproved(services.library, catalog);
  if (all.length === 0) {
    return here(visit, say('No approved answer is used here. A reviewer keeps one when answering "Ask a person".'));
  }
  const pages = Math.ceil(all.length / ANSWERS_A_PAGE);
  const at = Math.min(Math.max(Number(page ?? 1), 1), pages);
  const blocks = [
    text(`${counted(all.length, "approved answer")}:`),
    ...all.slice((at - 1) * ANSWERS_A_PAGE, at * ANSWERS_A_PAGE).flatMap(listedBlocks),
    note("To retire one, type ", code("approved retire ID"), pages > 1 ? `. This is page ${at} of ${pages}.` : "."),
  ];
  return here(visit, { blocks });
}

function listedBlocks({ id, question, text: answer, by, at, reasons, sources }: ListedApproval): ReplyBlock[] {
  const withheld = reasons.length > 0 ? ["\n", bold("Withheld:"), ` ${reasons.join("; ")}.`] : [];
  const about = [by, formatDate(at.slice(0, 10)), ...sources.map(({ cite }) => cite)].join(" · ");
  return [text(bold(question), `\n${shortened(answer, LONGEST_SHOWN)}`, ...withheld), note(code(id), ` · ${about}`)];
}
