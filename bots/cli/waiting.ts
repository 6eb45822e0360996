import { counted } from "../../core/language/phrases.ts";
import { printAside } from "./terminal.ts";

export function printWait(seconds: number): void {
  printAside(`The chat model is over its rate limit. Waiting ${counted(seconds, "second")}.`);
}
