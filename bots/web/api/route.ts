import type { Request, Response } from "express";
import type { z } from "zod";
import type { Token } from "../../../core/library/access/tokens.ts";
import type { Catalog } from "../../../core/library/catalog.ts";
import type { Services } from "../../../core/services/services.ts";

/** `catalog` is what the token reaches. `input` is the path's parameters with the query or the JSON body. */
export type Call<Input> = {
  input: Input;
  services: Services;
  token: Token;
  actor: string;
  catalog: Catalog;
  request: Request;
  response: Response;
};

/** One operation. Its schemas both check the request and describe it in the OpenAPI document. */
export type Route<Input extends z.ZodObject = z.ZodObject, Output extends z.ZodType = z.ZodType> = {
  id: string;
  method: "get" | "post" | "patch" | "delete";
  /** Below /api/v1, with parameters as ":name". */
  path: string;
  summary: string;
  description?: string;
  admin?: true;
  /** The body is a file, and the input is in the query. */
  takesFile?: true;
  status?: number;
  input: Input;
  output: Output;
  /** Another media type that it can answer in, and what that holds. A handler that has answered so returns nothing. */
  alsoGives?: [mediaType: string, description: string];
  handle(call: Call<z.output<Input>>): Promise<z.input<Output> | undefined>;
};

export function route<Input extends z.ZodObject, Output extends z.ZodType>(definition: Route<Input, Output>): Route {
  return definition;
}

export function hasJsonBody({ method, takesFile }: Route): boolean {
  return (method === "post" || method === "patch") && !takesFile;
}

/** For the description of a route that concerns the whole library. */
export const WHOLE_REACH = "The token must reach every collection.";
