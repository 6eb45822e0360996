import { createHmac, timingSafeEqual } from "node:crypto";
import { parseCookie } from "cookie";
import type { Request, Response } from "express";
import { generatedKey } from "../../core/library/access/keys.ts";
import type { Caller, Tokens } from "../../core/library/access/tokens.ts";
import type { Db } from "../../core/library/database.ts";
import { sha256 } from "../../core/library/ids.ts";
import { Unauthorised } from "./failures.ts";

const COOKIE = "pincite";
const SESSION_MS = 7 * 86_400_000;

/** Our own script sends it. Another site's page cannot, since no cross-origin request is ever allowed. */
const PAGE_HEADER = "x-pincite-page";

/** Who is calling: by bearer token, or by the cookie that a browser got for one. A cookie ends when its token does. */
export class Sessions {
  readonly #db: Db;
  readonly #tokens: Tokens;
  readonly #secure: boolean;
  #key?: string;

  constructor(db: Db, tokens: Tokens, secure: boolean) {
    this.#db = db;
    this.#tokens = tokens;
    this.#secure = secure;
  }

  /** For the API. */
  async caller(request: Request): Promise<Caller> {
    const byCookie = !bearerOf(request) && (request.method === "GET" || request.get(PAGE_HEADER));
    return (byCookie && (await this.visitor(request))) || this.bearer(request);
  }

  /** For programs alone: a cookie counts for nothing here. */
  async bearer(request: Request): Promise<Caller> {
    const secret = bearerOf(request);
    const token = secret && (await this.#tokens.holder(sha256(secret)));
    if (token) return token;
    throw new Unauthorised('Send a valid token as "Authorization: Bearer <token>". "pincite token" prints one.');
  }

  /** For pages. */
  async visitor(request: Request): Promise<Caller | undefined> {
    const cookie = parseCookie(request.get("cookie") ?? "")[COOKIE] ?? "";
    const [hash = "", ends = ""] = cookie.split(".");
    const [given, expected] = [Buffer.from(cookie), Buffer.from(await this.#signed(hash, ends))];
    const valid = given.length === expected.length && timingSafeEqual(given, expected) && Number(ends) > Date.now();
    return valid ? this.#tokens.holder(hash) : undefined;
  }

  /** False if nobody holds that token. */
  async start(request: Request, response: Response, secret: string): Promise<boolean> {
    const hash = sha256(secret);
    if (!(await this.#tokens.holder(hash))) return false;
    const value = await this.#signed(hash, String(Date.now() + SESSION_MS));
    // Behind an https address, the server can still be opened over plain http on its own machine.
    const secure = this.#secure && !["127.0.0.1", "localhost", "[::1]"].includes(request.hostname);
    response.cookie(COOKIE, value, { httpOnly: true, sameSite: "lax", secure, maxAge: SESSION_MS });
    return true;
  }

  end(response: Response): void {
    response.clearCookie(COOKIE);
  }

  async #signed(hash: string, ends: string): Promise<string> {
    this.#key ??= await generatedKey(this.#db, "session-key");
    return `${hash}.${ends}.${createHmac("sha256", this.#key).update(`${hash}.${ends}`).digest("hex")}`;
  }
}

function bearerOf(request: Request): string | undefined {
  return /^Bearer +(.+)$/i.exec(request.get("authorization") ?? "")?.[1];
}
