import type { Answer } from "../answering/answer.ts";
import { isFirstTime, readKey } from "../library/access/keys.ts";
import type { Db } from "../library/database.ts";
import { sha256 } from "../library/ids.ts";

/** Asked only when it matters, since in chat it may take a call to the platform. */
export type AdminCheck = () => boolean | Promise<boolean>;

const ADVICE = [
  "For admins, said once: no chat model is set, so I can only match words.",
  "A model would put everyday questions into the law's words, and answer them in plain language with checked quotes.",
  "To add one, set PINCITE_CHAT_MODEL with OPENAI_API_KEY, OPENAI_BASE_URL or AZURE_OPENAI_ENDPOINT, and run `pincite doctor`.",
].join(" ");

/** The first time that words alone fail an admin, the answer says what a chat model would add. */
export async function withModelAdvice(db: Db, answer: Answer, actor: string, isAdmin: AdminCheck): Promise<Answer> {
  if (answer.reason !== "no_match") return answer;
  // The key outlives the answers that retention deletes, so it does not name the person.
  const key = `model-advice:${sha256(actor).slice(0, 16)}`;
  const isDue = !(await readKey(db, key)) && (await isAdmin()) && (await isFirstTime(db, key));
  return isDue ? { ...answer, notices: [...answer.notices, ADVICE] } : answer;
}
