import { z } from "zod";
import { ACTIONS, type Attachment, type Message, type Place, type Sender } from "../../core/chat/message.ts";
import { VOTE_ACTION } from "./blocks.ts";
import { typedText } from "./markup.ts";

const File = z.object({
  id: z.string(),
  name: z.string().nullish(),
  url_private: z.string().nullish(),
  url_private_download: z.string().nullish(),
});

const Envelope = z.object({
  is_ext_shared_channel: z.boolean().optional(),
  event: z.object({
    type: z.string(),
    // Edits, deletions, joins and other bots' messages have other subtypes.
    subtype: z.enum(["file_share", "thread_broadcast"]).nullish(),
    bot_id: z.null().optional(),
    user: z.string(),
    team: z.string().nullish(),
    user_team: z.string().nullish(),
    channel: z.string(),
    channel_type: z.string().optional(),
    ts: z.string(),
    thread_ts: z.string().nullish(),
    text: z.string().default(""),
    files: z.array(File).default([]),
  }),
});

const Command = z.object({
  trigger_id: z.string(),
  response_url: z.string(),
  channel_id: z.string(),
  user_id: z.string(),
  text: z.string().default(""),
});

const User = z.object({ id: z.string(), team_id: z.string().optional() });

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
  actions: z.tuple([z.object({ action_id: z.string(), action_ts: z.string(), value: z.string() })]),
});

const Entry = z.object({
  value: z.string().nullish(),
  selected_date: z.string().nullish(),
  files: z.array(File).nullish(),
});

const Submission = z.object({
  user: User,
  view: z.object({ id: z.string(), state: z.object({ values: z.record(z.string(), z.record(z.string(), Entry)) }) }),
});

/** A mention or a direct message. Anything else that is said in a channel is not for us. */
export function fromEvent(body: unknown, botUserId: string): Message | undefined {
  const { data } = Envelope.safeParse(body);
  if (!data) return undefined;
  const { event, is_ext_shared_channel: shared } = data;
  const direct = event.channel_type === "im";
  if (!direct && event.type !== "app_mention" && !event.text.includes(`<@${botUserId}`)) return undefined;
  return {
    // A mention can come as two events with different ids, so its channel and time identify it.
    id: `${event.channel}:${event.ts}`,
    postId: event.ts,
    sentAt: event.ts.replace(".", ""),
    place: {
      platform: "slack",
      channel: event.channel,
      thread: event.thread_ts ?? event.ts,
      directWith: direct ? event.user : undefined,
      shared,
    },
    // In a shared channel, `team` can name our workspace even when an outsider wrote, so it is not trusted there.
    sender: { id: event.user, organisation: event.user_team ?? (shared ? undefined : (event.team ?? undefined)) },
    files: event.files.map(attachmentOf),
    ...typed(event.text, botUserId),
  };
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
  const action = { name, value: subject, postId: is_ephemeral ? undefined : message_ts };
  return { id: `${sender.id}:${action_ts}`, place, sender, text: "", action };
}

export function fromForm(body: unknown): Message {
  const { user, view } = Submission.parse(body);
  const entries = Object.values(view.state.values).flatMap((block) => Object.entries(block));
  const filled = entries.map(([name, entry]) => [name, (entry.value ?? entry.selected_date)?.trim()]);
  const sender = { id: user.id, organisation: user.team_id };
  return {
    id: view.id,
    // Slack takes a person's id for their direct messages with the bot.
    place: { platform: "slack", channel: user.id, directWith: user.id },
    sender,
    text: "upload",
    files: entries.flatMap(([, entry]) => entry.files ?? []).map(attachmentOf),
    fields: Object.fromEntries(filled.filter(([, value]) => value)),
  };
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
