import type { IncomingMessage } from "node:http";
import { SLACK_SCOPES } from "../../config/slack-manifest.ts";
import { type Answer, type Call, ChatServer, demand, type Refusal } from "./chat-server.ts";
import {
  checkedBlocks,
  checkedHome,
  checkedModal,
  decoded,
  liveMarkup,
  type SlackBlock,
  type SlackModal,
  shownText,
} from "./slack-blocks.ts";

export type SlackPost = {
  channel: string;
  ts: string;
  thread?: string;
  /** Set when only this person sees it. */
  ephemeralFor?: string;
  /** All its words, as mrkdwn. */
  text: string;
  fallback: string;
  blocks: SlackBlock[];
  streaming?: boolean;
  /** Its reader has pressed Stop. */
  stopped?: boolean;
  /** `performance.now()` when it was posted. */
  at: number;
};

type Fields = Record<string, string | undefined>;

const SCOPE_OF: Record<string, string> = {
  chat: "chat:write",
  reactions: "reactions:write",
  users: "users:read",
  "files.info": "files:read",
  files: "files:write",
  "conversations.open": "im:write",
  "conversations.info": "channels:read",
  conversations: "channels:history",
  agents: "assistant:write",
  assistant: "assistant:write",
};

/** Slack's Web API, response URLs and file hosts. Besides method names, `fail` takes "respond" and "download". */
export class SlackApi extends ChatServer {
  readonly botToken = "xoxb-test";
  readonly appToken = "xapp-test";
  readonly team = "THOME";
  readonly botUser = "UBOT";
  scopes: string[] = Object.values(SLACK_SCOPES).flat();
  /** Set for a workspace of an Enterprise Grid. */
  enterprise?: string;
  /** Anyone else is an ordinary member. */
  readonly users: Record<string, object> = {
    UADMIN: { is_admin: true },
    UOUTSIDER: { team_id: "TOTHER", is_admin: true },
  };
  /** The bot is in any other channel, and none is shared. */
  readonly channels: Record<string, { is_ext_shared?: boolean; is_member?: boolean }> = {
    CSHARED: { is_ext_shared: true },
  };
  readonly posts: SlackPost[] = [];
  /** What people have written, whether or not the bot was told. */
  readonly written: { channel: string; ts: string; thread_ts?: string; [field: string]: unknown }[] = [];
  /** "channel ts name" for each that is showing. */
  readonly reactions = new Set<string>();
  /** The status of each agent session, by its thread. */
  readonly sessions = new Map<string, string>();
  /** By user. */
  readonly homes = new Map<string, SlackBlock[]>();
  /** By channel. */
  readonly prompts = new Map<string, { title: string; message: string }[]>();
  readonly modals: SlackModal[] = [];
  readonly sentFiles: { name: string; text: string; channel?: string; thread?: string }[] = [];
  /** Where the file host sends a request for a file id. */
  readonly redirects = new Map<string, string>();
  protected readonly threads = new Set<string>();
  protected readonly files = new Map<string, Uint8Array>();
  protected readonly fileNames = new Map<string, string>();
  protected readonly triggers = new Map<string, number>();
  protected readonly responses = new Map<string, { channel: string; user: string; uses: number }>();
  #lastMicros = 0;

  nextTs() {
    this.#lastMicros = Math.max(this.#lastMicros + 1, Date.now() * 1000);
    return String(this.#lastMicros).replace(/\d{6}$/, ".$&");
  }

  protected parse(request: IncomingMessage, body: Buffer) {
    const [, area = "", name = ""] = (request.url ?? "").split(/[/?]/);
    if (area === "api") return { method: name, body: Object.fromEntries(new URLSearchParams(body.toString())) };
    const fields = area === "respond" ? JSON.parse(body.toString()) : { content: body.toString() };
    return { method: area, body: { ...fields, id: name } };
  }

  protected refusal({ message }: Refusal): Answer {
    return message === "used_url" ? { status: 404, body: message } : { body: { ok: false, error: message } };
  }

  protected handle({ method, body, headers }: Call): Answer {
    const fields = body as Fields;
    const token = fields.token ?? headers.authorization?.replace("Bearer ", "");
    if (method === "download") return this.#download(fields, token);
    if (method === "upload") return this.#upload(fields);
    if (method === "respond") return this.#respond(fields);
    demand(token === (method.startsWith("apps.") ? this.appToken : this.botToken), "invalid_auth");
    const scope = SCOPE_OF[method] ?? SCOPE_OF[method.split(".")[0] ?? ""];
    if (scope && !this.scopes.includes(scope)) return { body: { ok: false, error: "missing_scope", needed: scope } };
    const run = this.#methods[method];
    demand(run, "unknown_method");
    return { headers: { "x-oauth-scopes": this.scopes.join(",") }, body: { ok: true, ...run(fields) } };
  }

  readonly #methods: Record<string, (fields: Fields) => object | undefined> = {
    "auth.test": () => ({
      team: "Example",
      team_id: this.team,
      user_id: this.botUser,
      bot_id: "BBOT",
      enterprise_id: this.enterprise,
    }),
    "apps.connections.open": () => ({ url: this.url.replace("http", "ws") }),
    "users.info": ({ user = "", include_locale }) => {
      const { locale = "en-US", ...known } = (this.users[user] ?? {}) as { locale?: string };
      const found = { id: user, team_id: this.team, real_name: `Name of ${user}`, ...known };
      return { user: include_locale === "true" ? { ...found, locale } : found };
    },
    "conversations.open": ({ users }) => ({ channel: { id: `D${users}` } }),
    "conversations.info": ({ channel = "" }) => ({
      channel: { id: channel, is_member: true, ...this.channels[channel] },
    }),
    "conversations.history": ({ channel }) => this.#history(channel, undefined),
    "conversations.replies": ({ channel, ts, latest = "9e9" }) => {
      const people = this.written.filter((each) => each.channel === channel && (each.thread_ts ?? each.ts) === ts);
      const all = [...people, ...this.#history(channel, ts).messages].sort((a, b) => Number(a.ts) - Number(b.ts));
      return { messages: all.filter((each) => Number(each.ts) < Number(latest) || each.ts === ts) };
    },
    "reactions.add": ({ channel, timestamp, name }) => {
      demand(channel && timestamp && name, "invalid_arguments");
      const reaction = `${channel} ${timestamp} ${name}`;
      return this.reactions.has(reaction) ? { ok: false, error: "already_reacted" } : void this.reactions.add(reaction);
    },
    "reactions.remove": ({ channel, timestamp, name }) =>
      this.reactions.delete(`${channel} ${timestamp} ${name}`) ? {} : { ok: false, error: "no_reaction" },
    "agents.sessions.setStatus": ({ channel_id, thread_ts = "", status = "" }) => {
      demand(
        channel_id && thread_ts && ["active", "processing", "suspended", "closed"].includes(status),
        "invalid_arguments",
      );
      this.sessions.set(thread_ts, status);
      return {};
    },
    "assistant.threads.setSuggestedPrompts": ({ channel_id = "", prompts }) => {
      demand(channel_id.startsWith("D") && decoded(prompts).length <= 4, "invalid_arguments");
      this.prompts.set(channel_id, decoded(prompts));
      return {};
    },
    "views.publish": ({ user_id = "", view }) => void this.homes.set(user_id, checkedHome(view)),
    "chat.getPermalink": ({ channel, message_ts }) => ({
      permalink: `https://example.slack.com/archives/${channel}/p${message_ts}`,
    }),
    "chat.postMessage": (fields) => {
      demand(fields.unfurl_links === "false" && fields.unfurl_media === "false", "links_would_unfurl");
      return this.#add(fields);
    },
    "chat.postEphemeral": (fields) => {
      // Slack takes it, and shows it to nobody.
      demand(!fields.thread_ts || this.threads.has(fields.thread_ts), "thread_not_started");
      return { message_ts: this.#add(fields, { ephemeralFor: fields.user }).ts };
    },
    "chat.update": (fields) => {
      const post = this.#find(fields);
      demand(!post.streaming, "streaming_state_conflict");
      demand((fields.text ?? "").length <= 4000, "msg_too_long");
      Object.assign(post, contentOf(fields));
      return { ts: post.ts };
    },
    "chat.delete": (fields) => void this.posts.splice(this.posts.indexOf(this.#find(fields)), 1),
    "chat.startStream": (fields) => {
      demand(fields.thread_ts, "invalid_thread_ts");
      demand(
        fields.channel?.startsWith("D") || (fields.recipient_user_id && fields.recipient_team_id),
        "missing_recipient_user_id",
      );
      return this.#add({ ...fields, text: streamedText(fields) }, { streaming: true });
    },
    "chat.appendStream": (fields) => {
      const post = this.#find(fields);
      if (post.stopped) return { ok: false, error: "stopped_by_user" };
      demand(post.streaming, "message_not_in_streaming_state");
      post.text += streamedText(fields);
      return {};
    },
    "chat.stopStream": (fields) => {
      const post = this.#find(fields);
      if (!post.streaming)
        return { ok: false, error: post.stopped ? "stopped_by_user" : "message_not_in_streaming_state" };
      const blocks = checkedBlocks(fields.blocks);
      // A stream has no way to turn previews off.
      demand(liveMarkup(blocks, streamedText(fields)).length === 0, "links_would_unfurl");
      Object.assign(post, {
        blocks,
        streaming: false,
        text: `${post.text}${streamedText(fields)}\n${shownText(blocks)}`,
      });
      return {};
    },
    "views.open": ({ trigger_id = "", view }) => {
      demand(Date.now() - (this.triggers.get(trigger_id) ?? 0) < 3000, "expired_trigger_id");
      this.triggers.delete(trigger_id);
      return { view: { id: `V${this.modals.push(checkedModal(view)) - 1}` } };
    },
    "views.update": ({ view_id = "", view }) =>
      void this.modals.splice(Number(view_id.slice(1)), 1, checkedModal(view)),
    "files.info": ({ file = "" }) => ({
      file: { id: file, name: this.fileNames.get(file), url_private: `${this.url}/download/${file}` },
    }),
    "files.getUploadURLExternal": ({ filename = "", length }) => {
      demand(filename && Number(length) > 0, "invalid_arguments");
      const id = this.sentFiles.push({ name: filename, text: "" }) - 1;
      return { file_id: `${id}`, upload_url: `${this.url}/upload/${id}` };
    },
    "files.completeUploadExternal": ({ files, channel_id, thread_ts }) => {
      demand(/^[CDG]/.test(channel_id ?? ""), "invalid_channel");
      for (const { id } of decoded(files))
        Object.assign(this.sentFiles[Number(id)] ?? {}, { channel: channel_id, thread: thread_ts });
      return { files: decoded(files) };
    },
  };

  #add(fields: Fields, more: Partial<SlackPost> = {}) {
    const channel = fields.channel?.replace(/^(?=U)/, "D") ?? "";
    demand(/^[CDG]/.test(channel), "channel_not_found");
    demand(this.channels[channel]?.is_member !== false || fields.response_type, "not_in_channel");
    if (fields.thread_ts && !more.ephemeralFor) this.threads.add(fields.thread_ts);
    const ts = this.nextTs();
    this.posts.push({ channel, ts, thread: fields.thread_ts, at: performance.now(), ...contentOf(fields), ...more });
    return { channel, ts };
  }

  #find({ channel, ts }: Fields) {
    const post = this.posts.findLast((each) => each.ts === ts && each.channel === channel && !each.ephemeralFor);
    demand(post, "message_not_found");
    return post;
  }

  #history(channel?: string, thread?: string) {
    return {
      messages: this.posts
        .filter((post) => post.channel === channel && post.thread === thread && !post.ephemeralFor)
        .map((post) => ({ ...post, user: this.botUser, bot_id: "BBOT" })),
    };
  }

  #respond(fields: Fields): Answer {
    const response = this.responses.get(fields.id ?? "");
    if (!response || ++response.uses > 5) return { status: 404, body: "used_url" };
    const ephemeralFor = fields.response_type === "in_channel" ? undefined : response.user;
    this.#add({ ...fields, channel: response.channel }, { ephemeralFor });
    return { body: "ok" };
  }

  #download({ id = "" }: Fields, token?: string): Answer {
    const allowed = token === this.botToken && this.scopes.includes("files:read");
    if (!allowed)
      return { headers: { "content-type": "text/html" }, body: "<html><body>Sign in to Slack</body></html>" };
    const location = this.redirects.get(id);
    if (location) return { status: 302, headers: { location } };
    const body = this.files.get(id);
    return body ? { headers: { "content-type": "application/octet-stream" }, body } : { status: 404 };
  }

  #upload({ id, content = "" }: Fields): Answer {
    const file = this.sentFiles[Number(id)];
    demand(file, "file_not_found");
    file.text = /\r\n\r\n(.*)\r\n--/s.exec(content)?.[1] ?? content;
    return { body: "OK" };
  }
}

function contentOf(fields: Fields) {
  const blocks = checkedBlocks(fields.blocks);
  const fallback = fields.text ?? "";
  demand(fallback || blocks.length > 0, "no_text");
  demand(fallback.length <= 40_000, "msg_too_long");
  return { blocks, fallback, text: blocks.length > 0 ? shownText(blocks) : fallback };
}

function streamedText({ chunks, markdown_text = "" }: Fields) {
  const text = markdown_text + (decoded(chunks) ?? []).map((chunk: { text: string }) => chunk.text).join("");
  demand(text.length <= 12_000, "msg_too_long");
  return text;
}
