import { describe, expect, it } from "vitest";
import { Inquiries } from "../../../core/services/inquiries.ts";
import type { Call } from "../../fakes/openai.ts";
import { answering, DEADLINE, pathsOf } from "./fixture.ts";
import { saying, withModel } from "./scripted-model.ts";

const KEEP = {
  cite: "Article 4(1)",
  quote: "The operator shall keep the logbook for five years.",
  text: "The operator must keep the logbook for five years.",
};
const TOYS = {
  cite: "Article 4(2)",
  quote: "Paragraph 1 shall not apply to toy balloons.",
  text: "This does not apply to toy balloons.",
};
const LOGBOOK = "How long must the operator keep the logbook?";

const busy = (ms: number) => ({ status: 429, headers: { "retry-after-ms": String(ms) } });

describe("a token quota", () => {
  it("is charged an answer's length once, and little for each other call", async () => {
    const { ask, fake } = await answering({ model: true });
    await ask(DEADLINE);
    const caps = Object.fromEntries(fake.calls.map(({ kind, body }) => [kind, body.max_completion_tokens]));
    expect(caps).toEqual({ plan: 540, claims: 4000, verdict: 100 });
  });

  it("is waited out for an asker who can be told, and not for one who cannot", async () => {
    const { library, answerer, ask } = await answering({
      model: true,
      server: { quota: { tokens: 9000, windowMs: 6000 } },
    });
    const inquiries = new Inquiries({ library, answerer, rateLimit: 0 });
    const waits: number[] = [];
    const inquiry = { actor: "ann", text: DEADLINE, catalog: await library.catalog() };
    expect((await ask(DEADLINE)).mode).toBe("generated");
    expect((await ask(DEADLINE)).mode).toBe("quoted");
    const { answer } = await inquiries.ask({ ...inquiry, onWait: (seconds) => void waits.push(seconds) });
    expect(answer).toMatchObject({ mode: "generated", notices: [] });
    expect(waits).toHaveLength(1);
  }, 20_000);

  it("is told of once by judges that wait side by side, even if the telling fails", async () => {
    const { ask, fake } = await withModel();
    fake.script("claims", saying([KEEP, TOYS]));
    fake.script("verdict", busy(3100), busy(3100));
    const waits: number[] = [];
    const onWait = (seconds: number) => Promise.reject(new Error(`The thread is gone (${waits.push(seconds)}).`));
    expect((await ask(LOGBOOK, { onWait })).text).toBe(`${KEEP.text} [1] ${TOYS.text} [2]`);
    expect(waits).toEqual([4]);
  }, 20_000);

  it.for([86_400_000, 1])("is given up on when each reply asks for a wait of %i ms", async (ms) => {
    const { ask, fake } = await withModel();
    fake.always("chat", busy(ms));
    const waits: number[] = [];
    expect((await ask(DEADLINE, { onWait: (seconds: number) => void waits.push(seconds) })).mode).toBe("quoted");
    expect(waits).toEqual([]);
  });
});

describe("a reply that stops between a rule and its exception", () => {
  const cut = (finish: string) => (call: Call) => ({
    reply: JSON.stringify(saying([KEEP, TOYS])(call).reply).split("not apply")[0],
    finish,
  });

  it("is asked for again with more room, and its rest is quoted", async () => {
    const { ask, fake, streamed } = await withModel();
    const longer = {
      cite: "Article 4(1)",
      quote: "That period may be extended by two years where an inquiry is pending.",
    };
    fake.script("claims", cut("length"), saying([KEEP, TOYS, { ...longer, text: longer.quote }]));
    const answer = await ask(LOGBOOK);
    expect(fake.callsOf("claims").map(({ body }) => body.max_completion_tokens)).toEqual([4000, 8000]);
    expect(answer.text).toContain(KEEP.text);
    expect(answer.text).toContain(TOYS.quote);
    expect(answer.sources.map(({ quote }) => quote).join()).toContain(longer.quote);
    expect(answer.text).not.toContain(KEEP.quote);
    expect(answer.notices).toEqual([]);
    expect(streamed.map(({ text }) => text).join(" ")).toBe(answer.text);
  });

  it.for(["length", "drop"])("each time, by %s, gets the law's own exception and a notice", async (finish) => {
    const { ask, fake } = await withModel();
    fake.always("claims", cut(finish));
    const answer = await ask(LOGBOOK);
    expect(pathsOf(answer)).toEqual(["art4/1", "art4/2"]);
    expect(answer.notices.join()).toContain("may be incomplete");
  });

  it("has the notice too when its quotes stand in for its claims", async () => {
    const { ask, fake } = await withModel();
    fake.always("claims", cut("length"));
    fake.always("verdict", { reply: { verdict: "unsupported" } });
    const answer = await ask(LOGBOOK);
    expect(answer.mode).toBe("quoted");
    expect(answer.notices.join()).toContain("may be incomplete");
  });
});

it.for([{ reasoning: 1200 }, { ignoresFormat: true }, { vendor: "ollama" }] as const)(
  "writes an answer on a server with %j",
  async (server) => {
    const { ask, fake } = await answering({ model: true, server });
    const answer = await ask(DEADLINE);
    expect(answer).toMatchObject({ mode: "generated", notices: [] });
    expect(pathsOf(answer)).toEqual(["art2/1"]);
    expect(fake.callsOf("claims")).toHaveLength(1);
  },
);
