import { createInterface, type Interface } from "node:readline";
import { type Readable, Writable } from "node:stream";
import { PinciteError } from "../../../core/errors.ts";
import { printable } from "../terminal.ts";

export type Prompt = {
  /** What an empty answer means. Without one, an answer is needed. */
  fallback?: string;
  /** Neither the answer nor the fallback is shown. */
  secret?: boolean;
  /** What is wrong with an answer, in a sentence that does not repeat it. */
  faultIn?(answer: string): string | undefined;
};

/** Questions to a person at a terminal, or to a script that pipes in one answer a line. */
export class Dialogue {
  /** A script's later answers would go to the wrong questions, so it is never asked anything twice. */
  readonly isPerson: boolean;
  readonly #output: Writable;
  readonly #reader: Interface;
  readonly #lines: AsyncIterator<string>;
  #echoes = false;

  constructor(input: Readable & { isTTY?: boolean }, output: Writable & { columns?: number }) {
    this.isPerson = input.isTTY === true;
    this.#output = output;
    // The terminal's own echo is off for the whole time, so a secret that is pasted too early is not shown either.
    const echo = new Writable({
      write: (chunk, _, done): void => {
        if (this.#echoes) output.write(chunk);
        done();
      },
    });
    Object.defineProperty(echo, "columns", { get: () => output.columns });
    // With a history, the up arrow would bring a secret back.
    this.#reader = createInterface({
      input,
      output: echo,
      terminal: this.isPerson,
      historySize: 0,
      crlfDelay: Infinity,
    })
      .on("line", () => {
        this.#echoes = false;
      })
      .on("SIGINT", () => {
        this.close();
        this.say("\nStopped. What was saved is kept.");
        process.exit(130);
      });
    this.#lines = this.#reader[Symbol.asyncIterator]();
  }

  say(text = ""): void {
    this.#output.write(`${printable(text)}\n`);
  }

  async ask(question: string, { fallback, secret, faultIn }: Prompt = {}): Promise<string> {
    const hint = secret ? (fallback ? " [hidden; Enter keeps it]" : " [hidden]") : fallback ? ` [${fallback}]` : "";
    for (;;) {
      const typed = await this.#line(question, printable(`${question}${hint}: `), secret);
      const answer = typed || fallback;
      const fault = answer === undefined ? "An answer is needed." : answer && faultIn?.(answer);
      // A script's wrong answer may be a secret on the wrong line.
      if (!this.isPerson) this.say(secret || fault ? "" : typed);
      if (!fault) return answer ?? "";
      if (!this.isPerson) throw new PinciteError("usage", `At "${question}": ${fault}`);
      this.say(fault);
    }
  }

  /** A choice is made by its number or by its key. */
  async choose<K extends string>(question: string, choices: Record<K, string>, fallback?: NoInfer<K>): Promise<K> {
    const keys = Object.keys(choices) as K[];
    const width = Math.max(...keys.map(({ length }) => length));
    this.say(question);
    for (const [place, key] of keys.entries()) this.say(`  ${place + 1}  ${key.padEnd(width)}  ${choices[key]}`);
    const chosen = (answer: string): K | undefined =>
      keys.find((key, place) => key === answer.toLowerCase() || String(place + 1) === answer);
    const faultIn = (answer: string): string | undefined =>
      chosen(answer) ? undefined : `Give a number from 1 to ${keys.length}, or one of: ${keys.join(", ")}.`;
    return chosen(await this.ask("Your choice", { fallback, faultIn })) as K;
  }

  async confirm(question: string): Promise<boolean> {
    const faultIn = (answer: string): string | undefined =>
      /^(?:y|yes|n|no)$/i.test(answer) ? undefined : "Answer yes or no.";
    return /^y/i.test(await this.ask(`${question} (yes or no)`, { fallback: "no", faultIn }));
  }

  close(): void {
    this.#reader.close();
  }

  async #line(question: string, prompt: string, secret = false): Promise<string> {
    const isEchoed = this.isPerson && !secret;
    this.#echoes = isEchoed;
    if (isEchoed) {
      this.#reader.setPrompt(prompt);
      this.#reader.prompt(true);
    } else this.#output.write(prompt);
    const { value, done } = await this.#lines.next();
    // A line that was typed ahead ended before the echo was on.
    if (done || this.#echoes || (this.isPerson && secret)) this.say();
    this.#echoes = false;
    if (done) throw new PinciteError("usage", `The input ended at "${question}". What was saved is kept.`);
    return value.trim().replace(/^(["'])(.*)\1$/, "$2");
  }
}
