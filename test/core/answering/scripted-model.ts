import type { Claim } from "../../../core/answering/answer.ts";
import type { Call } from "../../fakes/openai.ts";
import { NO_CONCLUSION } from "../../fakes/openai-model.ts";
import { answering, DEADLINE } from "./fixture.ts";

type Quote = { cite: string; quote: string };
export type Said = Quote & { text: string; also?: Quote[]; points?: string[] };

/** Claims that name their source by the end of its citation. `fields` are the reply's others, such as its conclusion. */
export function saying(claims: Said[], step = {}, fields = {}) {
  return ({ input }: Call) => {
    const numbered = <T extends Quote>({ cite, ...rest }: T) => ({
      source: input.sources.find((source) => source.cite.endsWith(cite))?.number ?? 99,
      ...rest,
    });
    const made = claims.map(({ also = [], ...claim }) => ({ ...numbered(claim), also: also.map(numbered) }));
    return { reply: { ...NO_CONCLUSION, ...fields, claims: made }, ...step };
  };
}

export function planning(fields: object) {
  return { reply: { followUp: false, question: "", picks: [], wordings: [], searches: [], citations: [], ...fields } };
}

/** Its judges pass everything, so whatever is stopped was stopped by code. */
export async function withModel(options = {}) {
  const parts = await answering({ model: true, ...options });
  parts.fake.always("verdict", { reply: { verdict: "supported" } });
  parts.fake.always("conclusion", { reply: { verdict: "supported" } });
  const streamed: Claim[] = [];
  const ask = (text = DEADLINE, more = {}) =>
    parts.ask(text, { onClaim: (claim) => void streamed.push(claim), ...more });
  return { ...parts, ask, streamed };
}
