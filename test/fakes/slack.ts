import { createHmac, randomUUID } from "node:crypto";
import { type WebSocket, WebSocketServer } from "ws";
import { SlackApi, type SlackPost } from "./slack-api.ts";
import { buttonsOf, stateOf } from "./slack-blocks.ts";

type SlackFile = { id: string; name: string; url_private?: string };

type Said = {
  /** By default "USTAFF". "UADMIN" is a workspace admin, and "UOUTSIDER" an admin of another workspace. */
  user?: string;
  /** By default "CGENERAL". "CSHARED" is a Slack Connect channel, and "D" + a user's id their direct messages. */
  channel?: string;
  thread?: string;
  files?: SlackFile[];
  /** More fields of the event. */
  more?: object;
};

/** A Slack workspace: the API of slack-api.ts, and people who write to the bot at `botUrl` or over its socket. */
export class FakeSlack extends SlackApi {
  readonly signingSecret = "slack-signing-secret";
  /** The bot's address, without a path. */
  botUrl = "";
  #socket?: WebSocket;
  readonly #acks = new Map<string, (payload: unknown) => void>();
  readonly #sockets = new WebSocketServer({ server: this.server }).on("connection", (socket) => {
    this.#socket = socket;
    socket.on("message", (data) => {
      const { envelope_id, payload } = JSON.parse(String(data));
      this.#acks.get(envelope_id)?.(payload);
    });
    socket.send(JSON.stringify({ type: "hello" }));
  });

  /** The settings for a `pincite` process. Add SLACK_APP_TOKEN for Socket Mode. */
  get env() {
    return {
      SLACK_BOT_TOKEN: this.botToken,
      SLACK_SIGNING_SECRET: this.signingSecret,
      SLACK_API_URL: `${this.url}/api/`,
    };
  }

  override close() {
    for (const socket of this.#sockets.clients) socket.terminate();
    super.close();
  }

  /** A file as a message holds it. */
  file(name: string, content: Uint8Array | string): SlackFile {
    const id = `F${this.files.size}`;
    this.files.set(id, Buffer.from(content));
    this.fileNames.set(id, name);
    return { id, name, url_private: `${this.url}/download/${id}` };
  }

  /** A mention, or in a "D" channel a direct message. `send` delivers it again. */
  event(text: string, { user = "USTAFF", channel = "CGENERAL", thread, files, more }: Said = {}) {
    if (thread) this.threads.add(thread);
    const kind = channel.startsWith("D")
      ? { type: "message", channel_type: "im", text, subtype: files && "file_share" }
      : { type: "app_mention", text: `<@${this.botUser}> ${text}` };
    // An upload comes without `team`.
    const event = {
      ...kind,
      user,
      channel,
      ts: this.nextTs(),
      thread_ts: thread,
      files,
      team: files ? undefined : this.team,
      ...more,
    };
    this.written.push(event);
    return this.envelope(event);
  }

  envelope<Event extends { channel: string }>(event: Event) {
    return {
      type: "event_callback",
      team_id: this.team,
      event_id: `Ev${randomUUID()}`,
      is_ext_shared_channel: this.channels[event.channel]?.is_ext_shared ?? false,
      event,
    };
  }

  /** In a channel the mention comes again, and in a direct message a change comes. */
  edit({ event }: ReturnType<FakeSlack["event"]>, text: string) {
    const edited = { user: event.user, ts: this.nextTs() };
    if (event.type === "app_mention") return this.envelope({ ...event, text: `<@${this.botUser}> ${text}`, edited });
    const { channel, channel_type: _, ...message } = event as typeof event & { channel_type: string };
    const change = { type: "message", subtype: "message_changed", channel, channel_type: "im", ts: edited.ts };
    return this.envelope({ ...change, message: { ...message, text, edited }, previous_message: message });
  }

  /** "Ask Pincite" in a message's menu. */
  shortcut(text: string, { user = "USTAFF", channel = "CGENERAL" }: Said = {}) {
    const message = { type: "message", user: "UCOLLEAGUE", ts: this.nextTs(), text };
    const where = { channel: { id: channel }, message, ...this.#handles(channel, user) };
    return this.send({ type: "message_action", callback_id: "ask", ...this.#person(user), ...where });
  }

  openTab(tab: "home" | "messages", user = "USTAFF") {
    return this.send(this.envelope({ type: "app_home_opened", user, channel: `D${user}`, tab }));
  }

  pressInHome(label: string, user = "USTAFF") {
    const pressed = buttonsOf(this.homes.get(user) ?? [])[label];
    const { trigger_id } = this.#handles("", user);
    const actions = [{ type: "button", ...pressed, action_ts: this.nextTs() }];
    return this.send({
      type: "block_actions",
      ...this.#person(user),
      container: { type: "view" },
      trigger_id,
      actions,
    });
  }

  /** Ends the socket from Slack's side, which makes the bot connect again. */
  refreshSocket() {
    this.#socket?.send(JSON.stringify({ type: "disconnect", reason: "refresh_requested" }));
    this.#socket?.close();
    this.#socket = undefined;
  }

  get isConnected() {
    return this.#socket?.readyState === 1;
  }

  async say(text: string, said: Said = {}) {
    const envelope = this.event(text, said);
    return { ...(await this.send(envelope)), envelope, thread: said.thread ?? envelope.event.ts };
  }

  command(text: string, { user = "USTAFF", channel = "CGENERAL" }: Said = {}) {
    const ids = { team_id: this.team, channel_id: channel, user_id: user };
    return this.send({ command: "/pincite", text, ...ids, ...this.#handles(channel, user) });
  }

  /** `button` is a label, or what a client might send in its place. */
  press(post: SlackPost, button: string | { action_id: string; value: string }, user = "USTAFF", entries = {}) {
    const pressed = typeof button === "string" ? buttonsOf(post.blocks)[button] : button;
    if (!pressed) throw new Error(`No button "${button}" on: ${post.text}`);
    return this.send({
      type: "block_actions",
      ...this.#person(user),
      channel: { id: post.channel },
      container: { message_ts: post.ts, thread_ts: post.thread, is_ephemeral: Boolean(post.ephemeralFor) },
      actions: [{ type: "button", ...pressed, action_ts: this.nextTs() }],
      state: stateOf(post.blocks, entries),
      ...this.#handles(post.channel, user),
    });
  }

  /** Fills in the form that was opened last, by its blocks' ids. */
  submit(entries: { files: SlackFile[] } & Record<string, unknown>, user = "UADMIN") {
    const modal = this.modals.findLast((each) => each.submit);
    if (!modal) throw new Error("No form is open");
    const view = { ...modal, id: `V${randomUUID()}`, state: stateOf(modal.blocks, entries) };
    return this.send({ type: "view_submission", ...this.#person(user), view });
  }

  /** The finished posts in a thread, once there are `count`. */
  replies(thread: string, count = 1, timeoutMs?: number) {
    return this.until(() => {
      const found = this.posts.filter((post) => post.thread === thread && !post.streaming);
      return found.length >= count && found;
    }, timeoutMs);
  }

  /** Delivers a payload as Slack would: over the socket if the bot has opened one, else signed, over HTTP. */
  async send(payload: Record<string, unknown>, { secret = this.signingSecret, ageSeconds = 0, retry = 0 } = {}) {
    const type = payload.command ? "slash_commands" : payload.user ? "interactive" : "events_api";
    if (this.#socket) return this.#sendBySocket(this.#socket, type, payload);
    const form = type === "interactive" ? { payload: JSON.stringify(payload) } : (payload as Record<string, string>);
    const body = type === "events_api" ? JSON.stringify(payload) : new URLSearchParams(form).toString();
    const timestamp = String(Math.floor(Date.now() / 1000) - ageSeconds);
    const headers = {
      "content-type": type === "events_api" ? "application/json" : "application/x-www-form-urlencoded",
      "x-slack-request-timestamp": timestamp,
      "x-slack-signature": `v0=${createHmac("sha256", secret).update(`v0:${timestamp}:${body}`).digest("hex")}`,
      ...(retry > 0 && { "x-slack-retry-num": `${retry}`, "x-slack-retry-reason": "http_timeout" }),
    };
    const response = await fetch(`${this.botUrl}/slack/events`, { method: "POST", headers, body });
    return { status: response.status, body: await response.text() };
  }

  /** Status 504 stands for no acknowledgement within Slack's three seconds. */
  #sendBySocket(socket: WebSocket, type: string, payload: object) {
    const envelope_id = randomUUID();
    return new Promise<{ status: number; body: string }>((resolve) => {
      setTimeout(resolve, 3000, { status: 504, body: "" }).unref();
      this.#acks.set(envelope_id, (body) => resolve({ status: 200, body: JSON.stringify(body ?? "") }));
      socket.send(JSON.stringify({ envelope_id, type, payload, accepts_response_payload: type !== "events_api" }));
    });
  }

  #person(id: string) {
    return { team: { id: this.team }, user: { id, team_id: this.team, ...this.users[id] } };
  }

  #handles(channel: string, user: string) {
    const id = randomUUID();
    this.triggers.set(id, Date.now());
    this.responses.set(id, { channel, user, uses: 0 });
    return { trigger_id: id, response_url: `${this.url}/respond/${id}` };
  }
}

export function startSlack() {
  return new FakeSlack().start();
}
