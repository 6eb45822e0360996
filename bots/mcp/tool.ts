import type { z } from "zod";
import type { LookupScope } from "../../core/library/lookup/locator.ts";
import type { Services } from "../../core/services/services.ts";

/** `scope` has what the caller may see, with the filters and the language that the input gives. */
export type ToolCall<Input> = { input: Input; services: Services; actor: string; scope: LookupScope };

/** One tool. Its schemas check the call, describe it to the assistant, and pick the fields of its result. */
export type Tool<Input extends z.ZodObject = z.ZodObject, Output extends z.ZodObject = z.ZodObject> = {
  name: string;
  title: string;
  description: string;
  input: Input;
  output: Output;
  /** It goes through `inquiries.ask`, which counts it against the rate limit. */
  isQuestion?: true;
  run(call: ToolCall<z.output<Input>>): Promise<z.input<Output>>;
};

export function tool<Input extends z.ZodObject, Output extends z.ZodObject>(definition: Tool<Input, Output>): Tool {
  return definition;
}
