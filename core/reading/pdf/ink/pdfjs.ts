import type { PDFWorker } from "pdfjs-dist";

// pdf.js's build for Node 20 replaces Array.prototype.push for the whole process, to mend a corner of the standard
// that nothing here meets. The replacement is several times slower, so the built-in is put back. Both halves of
// pdf.js do it, and the second would otherwise be loaded later.
const push = Object.getOwnPropertyDescriptor(Array.prototype, "push");

export const pdfjs = await import("pdfjs-dist/legacy/build/pdf.mjs");
// @ts-expect-error: the worker has no type declarations
const { WorkerMessageHandler } = await import("pdfjs-dist/legacy/build/pdf.worker.mjs");

if (push) Object.defineProperty(Array.prototype, "push", push);

type Message = { chunk?: { fnArray?: unknown[]; argsArray?: unknown[] } };

type Listener = (event: { data: unknown }) => void;

/** Both halves of pdf.js run in this thread. Its own port between them copies every glyph, and this one does not. */
export function directWorker(): PDFWorker {
  const listeners = new Set<Listener>();
  const port = {
    postMessage(message: Message): void {
      // The sender empties these two lists as soon as it has sent them.
      const { fnArray, argsArray = [] } = message.chunk ?? {};
      const chunk = fnArray && { ...message.chunk, fnArray: [...fnArray], argsArray: [...argsArray] };
      const data = chunk ? { ...message, chunk } : message;
      queueMicrotask(() => {
        for (const listener of listeners) listener({ data });
      });
    },
    addEventListener: (_: string, listener: Listener) => listeners.add(listener),
    removeEventListener: (_: string, listener: Listener) => listeners.delete(listener),
  };
  WorkerMessageHandler.initializeFromPort(port);
  return pdfjs.PDFWorker.create({ port, verbosity: 0 } as Parameters<typeof pdfjs.PDFWorker.create>[0]);
}
