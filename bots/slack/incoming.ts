import { z } from "zod";
import { ACTIONS, type Attachment, type Message, type Place, type Said, type Sender } from "../../core/chat/message.ts";
import { VOTE_ACTION } from "./blocks.ts";
import { typedText } from "./markup.ts";

const File = z.object({
  id: z.string(),
  name: z.string().nullish(),
  url_private: z.string().nullish(),
  url_private_download: z.string().nullish(),
});

/** A message that is forwarded, or whose link Slack has opened. */
const Shared = z.object({
  is_share: z.boolean().optional(),
  is_msg_unfurl: z.boolean().optional(),
  author_id: z.string().optional(),
  channel_id: z.string().optional(),
  ts: z.coerce.string().optional(),
  text: z.string().optional(),
});

const Written = z.object({
  // Deletions, joins and the messages of bots that have no user have other subtypes.
  subtype: z.enum(["file_share", "thread_broadcast"]).nullish(),
  bot_id: z.string().nullish(),
  user: z.string(),
  team: z.string().nullish(),
  user_team: z.string().nullish(),
  ts: z.string(),
  thread_ts: z.string().nullish(),
  edited: z.object({ ts: z.string() }).nullish(),
  text: z.string().default(""),
  files: z.array(File).default([]),
  attachments: z.array(Shared).catch([]),
});

const Envelope = z.object({
  is_ext_shared_channel: z.boolean().optional(),
  event: z.looseObject({
    type: z.string(),
    subtype: z.string().nullish(),
    channel: z.string(),
    channel_type: z.string().optional(),
    message: z.unknown().optional(),
    previous_message: z.object({ text: z.string().optional() }).nullish(),
  }),
});

const Joining = z.object({
  event_id: z.string(),
  is_ext_shared_channel: z.boolean().optional(),
  event: z.object({ user: z.string(), channel: z.string(), inviter: z.string().optional() }),
});

/** Slack's own notices come from these. */
const SLACK_ITSELF = ["USLACK", "USLACKBOT"];

const Command = z.object({
  trigger_id: z.string(),
  response_url: z.string(),
  channel_id: z.string(),
  user_id: z.string(),
  text: z.string().default(""),
});

const User = z.object({ id: z.string(), team_id: z.string().optional() });

const Entry = z.object({
  value: z.string().nullish(),
  selected_date: z.string().nullish(),
  selected_options: z.array(z.object({ value: z.string() })).nullish(),
  files: z.array(File).nullish(),
});

const State = z.object({ values: z.record(z.string(), z.record(z.string(), Entry)) });

const Shortcut = z.object({
  trigger_id: z.string(),
  response_url: z.string(),
  user: User,
  channel: z.object({ id: z.string() }),
  message: z.looseObject({ thread_ts: z.string().optional() }),
});

const Press = z.object({
  user: User,
  response_url: z.string(),
  channel: z.object({ id: z.string() }),
  container: z.object({
    message_ts: z.string(),
    thread_ts: z.string().optional(),
    is_ephemeral: z.boolean().optional(),
  }),
  message: z.object({ thread_ts: z.string().optional() }).optional(),
  state: State.optional(),
  actions: z.tuple([z.object({ action_id: z.string(), action_ts: z.string(), value: z.string() })]),
});

const Submission = z.object({
  user: User,
  view: z.object({ id: z.string(), state: State }),
});

/** A mention or a direct message, or an edit of one. Anything else that is said in a channel is not for us. */
export function fromEvent(body: unknown, botUserId: string): Message | undefined {
  const { data } = Envelope.safeParse(body);
  if (!data) return undefined;
  const { event, is_ext_shared_channel: shared } = data;
  const isChange = event.subtype === "message_changed";
  const { data: written } = Written.safeParse(isChange ? event.message : event);
  if (!written || [botUserId, ...SLACK_ITSELF].includes(written.user)) return undefined;
  const { ts, user, edited } = written;
  // A message also changes when a link in it is previewed, or its thread gets a reply.
  if (isChange && (!edited || event.previous_message?.text === written.text)) return undefined;
  const direct = event.channel_type === "im";
  if (!direct && event.type !== "app_mention" && !written.text.includes(`<@${botUserId}`)) return undefined;
  return {
    // A mention can come as two events with different ids, so its channel and time identify it.
    id: `${event.channel}:${ts}${edited ? `:${edited.ts}` : ""}`,
    postId: ts,
    sentAt: (edited?.ts ?? ts).replace(".", ""),
    edited: edited ? true : undefined,
    throughApp: written.bot_id ? true : undefined,
    place: {
      platform: "slack",
      channel: event.channel,
      thread: written.thread_ts ?? ts,
      directWith: direct ? user : undefined,
      shared,
    },
    // In a shared channel, `team` can name our workspace even when an outsider wrote, so it is not trusted there.
    sender: { id: user, organisation: written.user_team ?? (shared ? undefined : (written.team ?? undefined)) },
    files: written.files.map(attachmentOf),
    quoted: forwardedIn(written, botUserId, event.channel),
    ...typed(written.text, botUserId),
  };
}

function forwardedIn({ attachments }: z.infer<typeof Written>, botUserId: string, channel?: string): Said | undefined {
  const shared = attachments.find(({ is_share, is_msg_unfurl, text }) => (is_share || is_msg_unfurl) && text);
  if (!shared) return undefined;
  const { text = "", author_id, channel_id, ts } = shared;
  const postId = channel_id === channel ? ts : undefined;
  return { text: typedText(text, botUserId).text, fromBot: author_id === botUserId, postId };
}

/** A message as Slack gives it back, with any that it forwards. A workflow's form counts: it is a person's question. */
export function saidIn(given: unknown, botUserId: string): Said | undefined {
  const isWorkflow = z.object({ subtype: z.literal("bot_message") }).safeParse(given).success;
  const { data } = Written.safeParse(isWorkflow ? { user: "", ...(given as object), subtype: null } : given);
  if (!data || SLACK_ITSELF.includes(data.user)) return undefined;
  const words = [forwardedIn(data, botUserId)?.text, typedText(data.text, botUserId).text];
  return { text: words.filter(Boolean).join("\n"), fromBot: data.user === botUserId, postId: data.ts };
}

/** The bot itself has come into a channel. */
export function fromJoining(body: unknown, botUserId: string): Message | undefined {
  const { data } = Joining.safeParse(body);
  if (data?.event.user !== botUserId) return undefined;
  const { channel, inviter } = data.event;
  const place: Place = { platform: "slack", channel, shared: data.is_ext_shared_channel };
  return { id: data.event_id, place, sender: { id: inviter || botUserId }, text: "", joined: true };
}

/** "Ask Pincite" on a message, which can be anywhere, so only the sender sees the reply. */
export function fromShortcut(body: unknown, botUserId: string): Message {
  const { trigger_id, response_url, user, channel, message } = Shortcut.parse(body);
  const sender = { id: user.id, organisation: user.team_id };
  const place = { ...privatePlace(channel.id, sender, response_url), thread: message.thread_ts };
  return { id: trigger_id, place, sender, text: "", quoted: saidIn(message, botUserId) ?? { text: "" } };
}

export function fromCommand(body: unknown, botUserId: string): Message {
  const command = Command.parse(body);
  const sender = { id: command.user_id };
  return {
    id: command.trigger_id,
    place: privatePlace(command.channel_id, sender, command.response_url),
    sender,
    ...typed(command.text, botUserId),
  };
}

export function fromPress(body: unknown): Message | undefined {
  const { data } = Press.safeParse(body);
  if (!data) return undefined;
  const [{ action_id, action_ts, value }] = data.actions;
  const [id, subject = ""] = action_id === VOTE_ACTION ? value.split(":") : [action_id, value];
  const name = ACTIONS.find((known) => known === id);
  if (!name) return undefined;
  const sender = { id: data.user.id, organisation: data.user.team_id };
  const { message_ts, thread_ts = data.message?.thread_ts, is_ephemeral } = data.container;
  const place = { ...privatePlace(data.channel.id, sender, data.response_url), thread: thread_ts };
  // In a direct message an ordinary reply is just as private as an ephemeral one, and does not vanish.
  if (place.directWith && !is_ephemeral) place.onlyFor = undefined;
  const fields = data.state && fieldsOf(data.state);
  const action = { name, value: subject, postId: is_ephemeral ? undefined : message_ts, fields };
  return { id: `${sender.id}:${action_ts}`, place, sender, text: "", action };
}

export function fromForm(body: unknown): Message {
  const { user, view } = Submission.parse(body);
  const sender = { id: user.id, organisation: user.team_id };
  return {
    id: view.id,
    // Slack takes a person's id for their direct messages with the bot.
    place: { platform: "slack", channel: user.id, directWith: user.id },
    sender,
    text: "upload",
    files: entriesOf(view.state)
      .flatMap(([, entry]) => entry.files ?? [])
      .map(attachmentOf),
    fields: fieldsOf(view.state),
  };
}

function entriesOf({ values }: z.infer<typeof State>): [string, z.infer<typeof Entry>][] {
  return Object.values(values).flatMap((block) => Object.entries(block));
}

function fieldsOf(state: z.infer<typeof State>): Record<string, string> {
  const filled = entriesOf(state).map(([name, entry]) => [
    name,
    (entry.value ?? entry.selected_date ?? entry.selected_options?.[0]?.value)?.trim(),
  ]);
  return Object.fromEntries(filled.filter(([, value]) => value));
}

function privatePlace(channel: string, sender: Sender, responseUrl: string): Place {
  const directWith = channel.startsWith("D") ? sender.id : undefined;
  return { platform: "slack", channel, directWith, onlyFor: sender, route: { responseUrl } };
}

function typed(markup: string, botUserId: string): Pick<Message, "text" | "mentions"> {
  const { text, mentioned } = typedText(markup, botUserId);
  return { text, mentions: mentioned.map((id) => ({ id })) };
}

function attachmentOf(file: z.infer<typeof File>): Attachment {
  return {
    id: file.id,
    name: file.name ?? "the file",
    url: file.url_private_download ?? file.url_private ?? undefined,
  };
}
