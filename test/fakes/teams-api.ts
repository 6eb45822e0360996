import { constants, createHash, generateKeyPairSync, sign, verify, X509Certificate } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { z } from "zod";
import { type Answer, type Call, ChatServer, demand, Refusal } from "./chat-server.ts";

const Claim = z.object({
  "@type": z.literal("Claim"),
  position: z.number(),
  appearance: z.object({
    "@type": z.literal("DigitalDocument"),
    name: z.string().min(1).max(80),
    abstract: z.string().max(160).optional(),
    url: z.url().optional(),
  }),
});

const Root = z.object({
  type: z.literal("https://schema.org/Message"),
  "@type": z.literal("Message"),
  "@context": z.literal("https://schema.org"),
  additionalType: z.array(z.string()).optional(),
  citation: z.array(Claim).max(20).optional(),
});

const StreamInfo = z.object({
  type: z.literal("streaminfo"),
  streamType: z.enum(["informative", "streaming", "final"]),
  streamId: z.string().optional(),
  streamSequence: z.number().optional(),
});

const Card = z.object({
  type: z.literal("AdaptiveCard"),
  version: z.enum(["1.0", "1.1", "1.2", "1.3", "1.4", "1.5"]),
  body: z.array(
    z.discriminatedUnion("type", [
      z.object({
        type: z.literal("ActionSet"),
        actions: z.array(z.object({ type: z.literal("Action.Submit"), title: z.string(), data: z.unknown() })).max(6),
      }),
      z.object({ type: z.literal("Input.Text"), id: z.string(), label: z.string(), value: z.string().optional() }),
      z.object({
        type: z.literal("Input.Toggle"),
        id: z.string(),
        title: z.string(),
        valueOn: z.string(),
        valueOff: z.string(),
      }),
    ]),
  ),
});

const Activity = z.object({
  type: z.enum(["message", "typing"]),
  text: z.string().default(""),
  entities: z.array(z.union([Root, StreamInfo])).default([]),
  attachments: z
    .array(z.looseObject({ contentType: z.string(), name: z.string().optional(), content: z.unknown() }))
    .default([]),
  conversation: z.object({ id: z.string(), tenantId: z.string().min(1) }),
  suggestedActions: z
    .object({
      actions: z
        .array(z.object({ type: z.literal("imBack"), title: z.string(), value: z.string() }))
        .min(1)
        .max(3),
    })
    .optional(),
  channelData: z.object({ feedbackLoop: z.object({ type: z.enum(["default", "custom"]) }).optional() }).optional(),
});

export type TeamsPost = Omit<z.infer<typeof Activity>, "conversation"> & {
  id: string;
  /** With ";messageid=" and the thread, in a channel. */
  conversation: string;
  root?: z.infer<typeof Root>;
  /** What each button sends, by its title. */
  buttons: Record<string, unknown>;
  inputs: Exclude<z.infer<typeof Card>["body"][number], { type: "ActionSet" }>[];
  /** The questions that it offers, as suggested actions or in its card. */
  suggestions: string[];
  stream?: { sequence: number; at: number };
  /** Its reader has pressed Stop. */
  stopped?: boolean;
};

/** It has a method of its own, "working", so that it never uses up a fault that is meant for a reply. */
export const SIGN_OF_WORK = "Working on it…";

export const OUTSIDER = "aaaaaaaa-0000-4000-8000-000000000004";
export const OTHER_TENANT = "33333333-3333-4333-8333-333333333333";
const GROUP = "44444444-4444-4444-8444-444444444444";

let keys: ReturnType<typeof newKeys> | undefined;

function newKeys() {
  return generateKeyPairSync("rsa", { modulusLength: 2048 });
}

/**
 * Entra ID, the Bot Framework's keys, the connector, Graph, a managed identity and OneDrive. `fail` takes "token", "keys", "send", "typing",
 * "stream", "final", "update", "delete", "create", "member", "members", "team", "graph", "identity", "download"
 * and "upload".
 */
export class TeamsApi extends ChatServer {
  readonly appId = "11111111-1111-4111-8111-111111111111";
  readonly appPassword = "teams-app-password";
  readonly tenant = "22222222-2222-4222-8222-222222222222";
  readonly issuer = "https://api.botframework.com";
  readonly posts: TeamsPost[] = [];
  readonly sentFiles: { name: string; text: string }[] = [];
  /** What people have written in channels, whether or not the bot was told. */
  readonly written: { conversation: string; id: string; html: string }[] = [];
  /** How the roster lists a person, by their Entra id, where that is not as staff of this tenant. */
  readonly members: Record<string, object> = { [OUTSIDER]: { tenantId: OTHER_TENANT } };
  /** The Entra ids of a group chat's people, where those are not just one of the staff. */
  readonly rosters: Record<string, string[]> = {};
  /** Whether a team's owner has let the app read its channels. */
  readsChannels = true;
  /** Whether the app id has an Azure Bot. Entra ID gives tokens either way. */
  isRegistered = true;
  /** The certificate that is uploaded to the app's registration, as PEM. */
  certificate?: string;
  protected readonly files = new Map<string, Uint8Array>();
  #lastId = 0;

  get serviceUrl() {
    return `${this.url}/connector/`;
  }

  nextId() {
    this.#lastId = Math.max(this.#lastId + 1, Date.now());
    return String(this.#lastId);
  }

  /** A token as the Bot Framework signs it, or with `forged` as someone else does. */
  token(claims: object = {}, forged = false) {
    keys ??= newKeys();
    const payload = {
      iss: this.issuer,
      aud: this.appId,
      serviceurl: this.serviceUrl,
      exp: Date.now() / 1000 + 3600,
      ...claims,
    };
    const signed = [{ alg: "RS256", typ: "JWT", kid: "key" }, payload]
      .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
      .join(".");
    return `${signed}.${sign("sha256", Buffer.from(signed), (forged ? newKeys() : keys).privateKey).toString("base64url")}`;
  }

  protected parse({ url = "", method: verb }: IncomingMessage, raw: Buffer) {
    const [, area = "", name, , conversation, kind, id] = url.split(/[/?]/).map(decodeURIComponent);
    if (area === "login")
      return { method: "token", body: { ...Object.fromEntries(new URLSearchParams(`${raw}`)), tenant: name } };
    if (area === "graph") return { method: area, body: { path: decodeURIComponent(url) } };
    if (area === "identity") return { method: area, body: Object.fromEntries(new URL(url, this.url).searchParams) };
    if (url.startsWith("/connector/v3/teams/")) return { method: "team", body: {} };
    if (kind === "pagedmembers") return { method: "members", body: { conversation } };
    if (area !== "connector") return { method: area, body: { id: name, content: `${raw}` } };
    const activity = JSON.parse(`${raw}` || "{}");
    const streamType = activity.entities?.find((entity: { type: string }) => entity.type === "streaminfo")?.streamType;
    const plain = activity.type === "typing" ? "typing" : activity.text === SIGN_OF_WORK ? "working" : "send";
    const posting = streamType ? (streamType === "final" ? "final" : "stream") : plain;
    const method = { PUT: "update", DELETE: "delete", GET: "member" }[verb ?? ""] ?? (kind ? posting : "create");
    return { method, body: { activity, conversation, id } };
  }

  protected refusal({ message, status, words }: Refusal): Answer {
    return { status, body: { error: { code: message, message: words } } };
  }

  protected handle({ method, body, headers }: Call): Answer {
    const { id = "", conversation = "", content = "" } = body as Record<string, string | undefined>;
    keys ??= newKeys();
    switch (method) {
      case "token": {
        const isProven = body.client_assertion ? this.#isSigned(body) : body.client_secret === this.appPassword;
        const token = { [`${this.issuer}/.default`]: "bot-token", [`${this.url}/graph/.default`]: "graph-token" }[
          `${body.scope}`
        ];
        if (!isProven || body.client_id !== this.appId || body.tenant !== this.tenant || !token)
          return { status: 401, body: { error: "invalid_client" } };
        return { body: { token_type: "Bearer", access_token: token, expires_in: 3599 } };
      }
      case "identity":
        demand(
          headers["x-identity-header"] && body.client_id === this.appId && body.resource === this.issuer,
          "BadRequest",
        );
        return {
          body: {
            token_type: "Bearer",
            access_token: "bot-token",
            expires_on: `${Math.floor(Date.now() / 1000) + 3599}`,
          },
        };
      case "graph":
        demand(headers.authorization === "Bearer graph-token", "InvalidAuthenticationToken", 401);
        return this.readsChannels
          ? this.#thread(`${body.path}`)
          : { status: 403, body: { error: { code: "Forbidden" } } };
      case "openid":
        return { body: { issuer: this.issuer, jwks_uri: `${this.url}/keys` } };
      case "keys":
        return {
          body: { keys: [{ ...keys.publicKey.export({ format: "jwk" }), kid: "key", endorsements: ["msteams"] }] },
        };
      case "download":
        demand(!headers.authorization, "TokenSentToOneDrive");
        return this.files.has(id)
          ? { headers: { "content-type": "application/octet-stream" }, body: this.files.get(id) }
          : { status: 404 };
      case "upload": {
        const size = Buffer.byteLength(content);
        demand(headers["content-range"] === `bytes 0-${size - 1}/${size}` && !headers.authorization, "invalidRange");
        this.sentFiles.push({ name: id, text: content });
        return { status: 201, body: {} };
      }
    }
    demand(headers.authorization === "Bearer bot-token", "Unauthorized", 401);
    if (!this.isRegistered)
      return this.refusal(new Refusal("BotNotRegistered", 401, "No registration found for this bot."));
    if (method === "team") return { body: { aadGroupId: GROUP } };
    if (method === "member") return { body: this.#member(id.slice(3)) };
    if (method === "members")
      return { body: { members: (this.rosters[conversation] ?? ["staff"]).map((each) => this.#member(each)) } };
    if (method === "create") {
      const member = z
        .object({ members: z.tuple([z.object({ id: z.string() })]), tenantId: z.literal(this.tenant) })
        .parse(body.activity);
      return { status: 201, body: { id: `a:${member.members[0].id.replace("29:", "")}` } };
    }
    if (method === "delete") {
      this.posts.splice(this.posts.indexOf(this.#find(conversation, id)), 1);
      return {};
    }
    const post = postOf(body.activity, conversation);
    if (method === "typing") return { status: 202 };
    if (method === "stream" || method === "final") return this.#stream(post);
    const split = post.text !== "" && post.attachments.length > 0;
    if (method === "update") {
      demand(!split, "ActivityResultedIntoMultipleSkypeActivities");
      return { body: { id: Object.assign(this.#find(conversation, id), post).id } };
    }
    this.posts.push({ ...post, id: this.nextId() });
    return split ? { status: 202 } : { status: 201, body: { id: this.posts.at(-1)?.id } };
  }

  #member(aadObjectId: string) {
    return {
      id: `29:${aadObjectId}`,
      aadObjectId,
      tenantId: this.tenant,
      userRole: "user",
      ...this.members[aadObjectId],
    };
  }

  #isSigned({ client_assertion: assertion, client_assertion_type: type }: Call["body"]) {
    if (!this.certificate || type !== "urn:ietf:params:oauth:client-assertion-type:jwt-bearer") return false;
    const { raw, publicKey: key } = new X509Certificate(this.certificate);
    const [head = "", body = "", signature = ""] = `${assertion}`.split(".");
    const [header, claims] = [head, body].map((part) => JSON.parse(`${Buffer.from(part, "base64url")}`));
    const padding = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 };
    return (
      header.alg === "PS256" &&
      header["x5t#S256"] === createHash("sha256").update(raw).digest("base64url") &&
      claims.aud === `${this.url}/login/${this.tenant}/oauth2/v2.0/token` &&
      [claims.iss, claims.sub].every((each) => each === this.appId) &&
      claims.exp > Date.now() / 1000 &&
      verify("sha256", Buffer.from(`${head}.${body}`), { key, ...padding }, Buffer.from(signature, "base64url"))
    );
  }

  /** Only one thread can be asked for: a whole channel is refused. */
  #thread(path: string): Answer {
    const asked = new RegExp(
      `^/graph/v1.0/teams/${GROUP}/channels/([^/]+)/messages/(\\d+)(/replies\\?\\$top=50)?$`,
    ).exec(path);
    demand(asked, "BadRequest");
    const [, channel, root, replies] = asked;
    const isHere = ({ conversation }: { conversation: string }) => conversation === `${channel};messageid=${root}`;
    const posts = [
      ...this.written
        .filter(isHere)
        .map(({ id, html }) => ({ id, from: { application: null }, body: { contentType: "html", content: html } })),
      ...this.posts.filter(isHere).map(({ id, text }) => ({
        id,
        from: { application: { id: this.appId } },
        body: { contentType: "text", content: text },
      })),
    ].sort((a, b) => Number(b.id) - Number(a.id));
    return { body: replies ? { value: posts.filter(({ id }) => id !== root) } : posts.find(({ id }) => id === root) };
  }

  #find(conversation: string, id?: string) {
    const post = this.posts.find((each) => each.id === id && each.conversation === conversation);
    demand(post, "ActivityNotFoundInConversation", 404);
    return post;
  }

  #stream(update: Omit<TeamsPost, "id">): Answer {
    const info = update.entities.find((entity) => entity.type === "streaminfo");
    demand(info && update.conversation.startsWith("a:") && update.text, "ContentStreamNotAllowed", 403);
    const final = info.streamType === "final";
    demand(final === (update.type === "message") && final === (info.streamSequence === undefined), "BadRequest");
    demand(final || (update.attachments.length === 0 && !update.root), "BadRequest");
    const stream = final ? undefined : { sequence: info.streamSequence ?? 0, at: Date.now() };
    if (!info.streamId) {
      demand(info.streamSequence === 1, "BadRequest");
      this.posts.push({ ...update, id: this.nextId(), stream });
      return { status: 201, body: { id: this.posts.at(-1)?.id } };
    }
    const post = this.#find(update.conversation, info.streamId);
    if (post.stopped)
      return this.refusal(new Refusal("ContentStreamNotAllowed", 403, "Content stream was canceled by user."));
    demand(post.stream && update.text.startsWith(post.text), "ContentStreamNotAllowed", 403);
    demand(!stream || stream.sequence > post.stream.sequence, "ContentStreamSequenceOrderPreConditionFailed");
    demand(Date.now() - post.stream.at >= 990, "TooManyRequests", 429);
    Object.assign(post, update, { stream });
    return { status: 202, body: {} };
  }
}

function postOf(given: unknown, conversation: string): Omit<TeamsPost, "id"> {
  demand(JSON.stringify(given).length * 2 <= 80_000, "MessageSizeTooBig", 413);
  const { data: activity, error } = Activity.safeParse(given);
  demand(activity, `BadSyntax ${error?.message}`);
  demand(activity.type === "typing" || activity.text || activity.attachments.length > 0, "BadSyntax");
  const roots = activity.entities.filter((entity) => entity.type !== "streaminfo");
  demand(roots.length <= 1, "BadRequest");
  const cards = activity.attachments.filter(
    ({ contentType }) => contentType === "application/vnd.microsoft.card.adaptive",
  );
  demand(!activity.suggestedActions || activity.attachments.length === 0, "SuggestedActionsWithAttachments");
  const body = cards.flatMap(({ content }) => Card.parse(content).body);
  const all = body.flatMap((each) => (each.type === "ActionSet" ? each.actions : []));
  const actions = all.filter(({ data }) => !data.msteams);
  const offered = [...(activity.suggestedActions?.actions ?? []), ...all.flatMap(({ data }) => data.msteams ?? [])];
  const files = activity.attachments.some(({ contentType }) => contentType.includes("card.file"));
  demand(!files || conversation.startsWith("a:"), "BadArgument");
  return {
    ...activity,
    conversation,
    root: roots[0],
    inputs: body.filter((each) => each.type !== "ActionSet"),
    suggestions: offered.map(({ value }) => value),
    suggestedActions: activity.suggestedActions,
    buttons: Object.fromEntries(actions.map(({ title, data }) => [title, data])),
  };
}
