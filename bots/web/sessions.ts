import type { Request, Response } from "express";
import type { Identity } from "../../core/library/access/people.ts";
import { PERSON_SESSION_MS, PersonSessions, type SignInRules } from "../../core/library/access/person-sessions.ts";
import type { Caller, Tokens } from "../../core/library/access/tokens.ts";
import type { Db } from "../../core/library/database.ts";
import { sha256 } from "../../core/library/ids.ts";
import { Cookies } from "./cookies.ts";
import { Unauthorised } from "./failures.ts";

const COOKIE = { name: "pincite" };
const TOKEN_SESSION_MS = 7 * 86_400_000;
/** Starts the cookie of a person. That of a token starts with the token's hash. */
const PERSON = "person.";

/** Our own script sends it. Another site's page cannot, since no cross-origin request is ever allowed. */
const PAGE_HEADER = "x-pincite-page";

/**
 * Who is calling: by bearer token, or by the cookie that a browser got for a token or from signing in as a person. A
 * token's cookie ends when the token does.
 */
export class Sessions {
  readonly cookies: Cookies;
  readonly publicUrl?: string;
  readonly #tokens: Tokens;
  readonly #people?: PersonSessions;

  /** People can sign in only where there are `rules`. */
  constructor(db: Db, tokens: Tokens, publicUrl?: string, rules?: SignInRules) {
    this.cookies = new Cookies(db, Boolean(publicUrl?.startsWith("https:")));
    this.publicUrl = publicUrl;
    this.#tokens = tokens;
    this.#people = rules && new PersonSessions(db, rules);
  }

  get takesPeople(): boolean {
    return Boolean(this.#people);
  }

  /** For the API. */
  async caller(request: Request): Promise<Caller> {
    const byCookie = !bearerOf(request) && (request.method === "GET" || request.get(PAGE_HEADER));
    return (byCookie && (await this.visitor(request))) || this.bearer(request);
  }

  /** For programs alone: a cookie counts for nothing here. */
  async bearer(request: Request): Promise<Caller> {
    const token = await this.#bearerHolder(request);
    if (token) return token;
    throw new Unauthorised('Send a valid token as "Authorization: Bearer <token>". "pincite token" prints one.');
  }

  /** For pages. */
  async visitor(request: Request): Promise<Caller | undefined> {
    const secret = this.#personSecret(request);
    if (secret) return this.#people?.holder(secret);
    const hash = await this.cookies.signed(request, COOKIE.name);
    return hash ? this.#tokens.holder(hash) : undefined;
  }

  /** For a source link, which a browser or a program may open. */
  async reader(request: Request): Promise<Caller | undefined> {
    return (await this.#bearerHolder(request)) ?? this.visitor(request);
  }

  /** False if nobody holds that token. */
  async start(request: Request, response: Response, secret: string): Promise<boolean> {
    const hash = sha256(secret);
    if (!(await this.#tokens.holder(hash))) return false;
    await this.#endPerson(request);
    await this.cookies.setSigned(request, response, COOKIE, hash, TOKEN_SESSION_MS);
    return true;
  }

  async startPerson(request: Request, response: Response, identity: Identity, groups: string[]): Promise<Caller> {
    if (!this.#people) throw new Unauthorised("People cannot sign in here.");
    await this.#endPerson(request);
    const { secret, caller } = await this.#people.start(identity, groups);
    this.cookies.set(request, response, COOKIE, PERSON + secret, PERSON_SESSION_MS);
    return caller;
  }

  async end(request: Request, response: Response): Promise<void> {
    await this.#endPerson(request);
    response.clearCookie(COOKIE.name);
  }

  async #endPerson(request: Request): Promise<void> {
    const secret = this.#personSecret(request);
    if (secret) await this.#people?.end(secret);
  }

  #personSecret(request: Request): string | undefined {
    const cookie = this.cookies.get(request, COOKIE.name);
    return cookie.startsWith(PERSON) ? cookie.slice(PERSON.length) : undefined;
  }

  async #bearerHolder(request: Request): Promise<Caller | undefined> {
    const secret = bearerOf(request);
    return secret ? this.#tokens.holder(sha256(secret)) : undefined;
  }
}

function bearerOf(request: Request): string | undefined {
  return /^Bearer +(.+)$/i.exec(request.get("authorization") ?? "")?.[1];
}
