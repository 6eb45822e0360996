import { z } from "zod";
import { ROLES } from "../../../core/library/access/tokens.ts";
import {
  changeCollection,
  countedCollections,
  createCollection,
  deleteCollection,
} from "../../../core/services/managing/collections.ts";
import { createToken, listTokens, revokeToken } from "../../../core/services/managing/tokens.ts";
import { type Route, route, WHOLE_REACH } from "./route.ts";

const name = z.string();
const restricted = z.boolean().describe("Only its members and the channels bound to it may use it");
const members = z
  .array(
    z
      .string()
      .trim()
      .regex(/^[^\s,;<>]{1,320}$/, "is not a member's id"),
  )
  .max(5000)
  .describe("Slack member ids, Entra object ids, or the ids or addresses of people who have signed in");

const collection = z.object({ name, restricted, members: z.array(z.string()) });

const token = z.object({
  name,
  role: z.enum(ROLES),
  collections: z.array(z.string()).nullable().describe("With null, an admin reaches all, and an asker the open ones"),
});

export const ACCESS_ROUTES: Route[] = [
  route({
    id: "listCollections",
    method: "get",
    path: "/collections",
    summary: "The collections that the token reaches",
    admin: true,
    input: z.object({}),
    output: z.object({ collections: z.array(collection.extend({ documents: z.int() })) }),
    handle: async ({ catalog }) => ({ collections: countedCollections(catalog) }),
  }),
  route({
    id: "createCollection",
    method: "post",
    path: "/collections",
    summary: "Make a collection",
    description: WHOLE_REACH,
    admin: true,
    status: 201,
    input: z.object({ name, restricted: restricted.optional(), members: members.optional() }),
    output: collection,
    handle: ({ input: { name, ...change }, services, token }) => createCollection(services, token, name, change),
  }),
  route({
    id: "changeCollection",
    method: "patch",
    path: "/collections/:name",
    summary: "Restrict or open a collection, or change its members",
    admin: true,
    input: z.object({
      name,
      restricted: restricted.optional(),
      add: members.optional(),
      drop: z.array(z.string()).optional(),
    }),
    output: collection,
    handle: ({ input: { name, ...change }, services, token }) => changeCollection(services, token, name, change),
  }),
  route({
    id: "deleteCollection",
    method: "delete",
    path: "/collections/:name",
    summary: "Delete an empty collection",
    description: WHOLE_REACH,
    admin: true,
    input: z.object({ name }),
    output: z.object({ deleted: name }),
    async handle({ input, services, token }) {
      await deleteCollection(services, token, input.name);
      return { deleted: input.name };
    },
  }),
  route({
    id: "listTokens",
    method: "get",
    path: "/tokens",
    summary: "The named tokens, without their secrets",
    description: WHOLE_REACH,
    admin: true,
    input: z.object({}),
    output: z.object({ tokens: z.array(token.extend({ createdAt: z.string(), revokedAt: z.string().nullable() })) }),
    handle: async ({ services, token }) => ({ tokens: await listTokens(services.library.db, token) }),
  }),
  route({
    id: "createToken",
    method: "post",
    path: "/tokens",
    summary: "Make a named token",
    description: WHOLE_REACH,
    admin: true,
    status: 201,
    input: z.object({ name, role: z.enum(ROLES).default("ask"), collections: z.array(z.string()).default([]) }),
    output: token.extend({ token: z.string().describe("The secret, which is given only here") }),
    handle: ({ input, services, token }) => createToken(services.library.db, token, input),
  }),
  route({
    id: "revokeToken",
    method: "delete",
    // A name may be dots alone, which a path cannot hold.
    path: "/tokens",
    summary: "Revoke a named token",
    description: WHOLE_REACH,
    admin: true,
    input: z.object({ name }),
    output: z.object({ revoked: name }),
    async handle({ input, services, token }) {
      await revokeToken(services.library.db, token, input.name);
      return { revoked: input.name };
    },
  }),
];
