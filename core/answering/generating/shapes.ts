import { z } from "zod";
import { ModelError } from "../../models/model-error.ts";
import type { ChatModel, ChatRequest } from "../../models/ports.ts";

/** Shapes must be bare: strict structured outputs refuse the keywords that `.int()`, `.min()` and `.max()` add. */
export function schemaOf(shape: z.ZodType): Record<string, unknown> {
  const { $schema: _, ...schema } = z.toJSONSchema(shape);
  return schema;
}

export function parsed<T>(shape: z.ZodType<T>, json: string): T | undefined {
  try {
    return shape.safeParse(JSON.parse(json)).data;
  } catch {
    return undefined;
  }
}

/** One call for one object. The input goes as JSON, so that no text in it can pass for the start of another field. */
export async function askFor<T>(
  chat: ChatModel,
  shape: z.ZodType<T>,
  { input, ...request }: Omit<ChatRequest, "schema" | "input"> & { input: object },
): Promise<T> {
  const reply = await chat.complete({ ...request, schema: schemaOf(shape), input: JSON.stringify(input) });
  // Some servers put the object in a code fence.
  const value = parsed(shape, reply.slice(reply.indexOf("{"), reply.lastIndexOf("}") + 1));
  if (value === undefined)
    throw new ModelError("unusable", `The chat model's ${request.name} is not in the JSON asked for.`);
  return value;
}
