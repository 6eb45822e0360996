import { createHmac, timingSafeEqual } from "node:crypto";
import { parseCookie } from "cookie";
import type { Request, Response } from "express";
import { generatedKey } from "../../core/library/access/keys.ts";
import type { Db } from "../../core/library/database.ts";

export type CookieName = { name: string; path?: string };

/** Our cookies. The key that signs them is in the record, so each process reads those that another has set. */
export class Cookies {
  readonly #db: Db;
  readonly #secure: boolean;
  #key?: string;

  constructor(db: Db, secure: boolean) {
    this.#db = db;
    this.#secure = secure;
  }

  get(request: Request, name: string): string {
    return parseCookie(request.get("cookie") ?? "")[name] ?? "";
  }

  set(request: Request, response: Response, { name, path = "/" }: CookieName, value: string, maxAge: number): void {
    // Behind an https address, the server can still be opened over plain http on its own machine.
    const secure = this.#secure && !["127.0.0.1", "localhost", "[::1]"].includes(request.hostname);
    response.cookie(name, value, { httpOnly: true, sameSite: "lax", secure, maxAge, path });
  }

  /** The value, if we signed it and its time has not run out. */
  async signed(request: Request, name: string): Promise<string | undefined> {
    const cookie = this.get(request, name);
    const [value = "", ends = ""] = cookie.split(".");
    const [given, expected] = [Buffer.from(cookie), Buffer.from(await this.#sign(value, ends))];
    const valid = given.length === expected.length && timingSafeEqual(given, expected) && Number(ends) > Date.now();
    return valid ? value : undefined;
  }

  /** `value` has no full stop in it. */
  async setSigned(
    request: Request,
    response: Response,
    name: CookieName,
    value: string,
    maxAge: number,
  ): Promise<void> {
    this.set(request, response, name, await this.#sign(value, String(Date.now() + maxAge)), maxAge);
  }

  async #sign(value: string, ends: string): Promise<string> {
    this.#key ??= await generatedKey(this.#db, "session-key");
    return `${value}.${ends}.${createHmac("sha256", this.#key).update(`${value}.${ends}`).digest("hex")}`;
  }
}
