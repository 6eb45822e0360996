import { once } from "node:events";
import { createInterface } from "node:readline/promises";

/** A document's words must not reach the terminal as escape sequences. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

export function printLine(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** For progress, warnings and errors. They go to standard error, so that piped results stay clean. */
export function printAside(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printResult<T>({ json }: { json?: boolean }, value: T, asText: (value: T) => string): void {
  if (json) process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
  else printLine(asText(value));
}

export async function printStream(pieces: AsyncIterable<string>): Promise<void> {
  for await (const piece of pieces) {
    if (!process.stdout.write(process.stdout.isTTY ? printable(piece) : piece)) await once(process.stdout, "drain");
  }
}

/** Rows with their columns lined up. */
export function columns(rows: string[][]): string {
  const widths =
    rows[0]?.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0)) ?? [];
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

/** A script is never asked, since it could not answer. */
export async function confirmed(question: string): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stdout.isTTY) return true;
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  const reply = await prompt.question(`${printable(question)} [y/N] `).finally(() => prompt.close());
  return /^y(es)?$/i.test(reply.trim());
}
