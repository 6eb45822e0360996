import { z } from "zod";
import {
  ACTIONS,
  type Action,
  type Attachment,
  type Message,
  type Place,
  type Sender,
} from "../../core/chat/message.ts";
import { sha256 } from "../../core/library/ids.ts";
import { wordsOfHtml } from "./html.ts";

const Account = z.object({
  id: z.string(),
  name: z.string().optional(),
  aadObjectId: z.string().optional(),
});

const Entity = z.object({
  type: z.string(),
  text: z.string().optional(),
  mentioned: Account.optional(),
  quotedReply: z
    .object({ messageId: z.string().optional(), senderId: z.string().nullish(), preview: z.string().nullish() })
    .optional(),
});

const Incoming = z.object({
  type: z.enum(["message", "messageUpdate", "invoke", "conversationUpdate"]),
  id: z.string(),
  name: z.string().optional(),
  timestamp: z.coerce.date().optional().catch(undefined),
  serviceUrl: z.url(),
  from: Account,
  recipient: Account,
  conversation: z.object({ id: z.string(), conversationType: z.string().optional(), tenantId: z.string().optional() }),
  membersAdded: z.array(Account).optional(),
  locale: z.string().nullish(),
  replyToId: z.string().optional(),
  text: z.string().nullish(),
  value: z.unknown().optional(),
  entities: z.array(Entity).nullish(),
  attachments: z
    .array(z.object({ contentType: z.string(), name: z.string().nullish(), content: z.unknown().optional() }))
    .nullish(),
  channelData: z
    .object({
      tenant: z.object({ id: z.string() }).optional(),
      eventType: z.string().optional(),
      team: z.object({ id: z.string().optional(), aadGroupId: z.string().nullish() }).optional(),
      channel: z.object({ type: z.string().optional() }).optional(),
    })
    .nullish(),
});

type Incoming = z.infer<typeof Incoming>;

/** What was entered in the card's fields comes beside the button's own data. */
const Pressed = z.looseObject({ action: z.enum(ACTIONS), value: z.string() });

const Feedback = z.object({
  actionName: z.literal("feedback"),
  actionValue: z.object({ reaction: z.enum(["like", "dislike"]), feedback: z.string().optional() }),
});

const Consent = z.object({
  action: z.literal("accept"),
  context: z.object({ ticket: z.string() }),
  uploadInfo: z.object({
    name: z.string(),
    uploadUrl: z.string(),
    contentUrl: z.string(),
    uniqueId: z.string(),
    fileType: z.string(),
  }),
});

const Download = z.object({ downloadUrl: z.string() });

/** The id of a bot starts so, and that of a person with "29:". */
const BOT = "28:";

const ENTITIES: Record<string, string> = { "&nbsp;": " ", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };

/** A message or an edit of one, a pressed button, a vote, an accepted file, or the bot's own arrival. */
export function fromActivity(body: unknown): Message | undefined {
  const { data: activity } = Incoming.safeParse(body);
  if (!activity) return undefined;
  const { conversation, from, recipient, channelData, timestamp } = activity;
  const direct = conversation.conversationType === "personal";
  const action = actionOf(activity);
  const mentions = (activity.entities ?? []).flatMap(({ type, text, mentioned }) =>
    type === "mention" && mentioned ? [{ text, account: mentioned }] : [],
  );
  const ofBot = mentions.filter(({ account }) => account.id === recipient.id);
  const edited = activity.type === "messageUpdate" && channelData?.eventType === "editMessage";
  const written = (activity.type === "message" || edited) && (direct || ofBot.length > 0) && !from.id.startsWith(BOT);
  // A welcome in a personal chat would take the place of the prompt starters.
  const joined = !direct && activity.membersAdded?.some(({ id }) => id === recipient.id);
  if (!action && !written && !joined) return undefined;

  const place = placeOf(activity);
  // Only in a personal chat is the conversation's tenant the sender's.
  const sender = { ...senderOf(from), organisation: direct ? place.route?.tenantId : undefined };
  const files = filesOf(activity);
  const markup = ofBot.reduce((words, { text }) => (text ? words.replaceAll(text, " ") : words), activity.text ?? "");
  const words = wordsOf(activity, markup);
  return {
    // An edit keeps the id of its message.
    id: `${place.channel}:${activity.id}${edited ? `:${sha256(`${timestamp?.getTime()} ${markup}`)}` : ""}`,
    postId: action || joined ? undefined : activity.id,
    sentAt: timestamp && String(timestamp.getTime() * 1000),
    edited: edited || undefined,
    joined: joined || undefined,
    locale: activity.locale ?? undefined,
    place,
    sender,
    ...words,
    mentions: mentions.filter((mention) => !ofBot.includes(mention)).map(({ account }) => senderOf(account)),
    files,
    // Outside a personal chat Teams strips files and leaves an HTML attachment. Most messages have one, so this is a
    // guess.
    filesWithheld: !direct && files.length === 0 && htmlOf(activity) !== undefined,
    action,
  };
}

function placeOf({ conversation, from, recipient, channelData, serviceUrl }: Incoming): Place {
  const [channel = "", thread] = conversation.id.split(";messageid=");
  const isGroupChat = conversation.conversationType === "groupChat";
  const route = {
    serviceUrl,
    botId: recipient.id,
    tenantId: (channelData?.tenant?.id ?? conversation.tenantId)?.toLowerCase(),
    team: channelData?.team?.id,
    group: channelData?.team?.aadGroupId,
    isGroupChat: isGroupChat ? "yes" : undefined,
  };
  return {
    platform: "teams",
    channel,
    thread,
    directWith: conversation.conversationType === "personal" ? senderOf(from).id : undefined,
    shared: isGroupChat ? undefined : channelData?.channel?.type === "shared",
    route: Object.fromEntries(Object.entries(route).filter((entry): entry is [string, string] => Boolean(entry[1]))),
  };
}

/** A quoted message comes as an entity, or from an older client only in the message's HTML. */
function wordsOf(activity: Incoming, markup: string): Pick<Message, "text" | "quoted"> {
  const text = typedText(markup);
  const reply = activity.entities?.find(({ quotedReply }) => quotedReply)?.quotedReply;
  if (reply) {
    const fromBot = reply.senderId === activity.recipient.id;
    return { text, quoted: { text: typedText(reply.preview ?? ""), fromBot, postId: reply.messageId } };
  }
  const html = htmlOf(activity) ?? "";
  if (!html.includes("<blockquote")) return { text };
  const { own, embedded } = wordsOfHtml(html);
  if (!embedded) return { text };
  const name = activity.recipient.name;
  return { text: (name ? own.replace(`@${name}`, "").replace(name, "") : own).trim(), quoted: { text: embedded } };
}

function htmlOf({ attachments }: Incoming): string | undefined {
  const html = attachments?.find(({ contentType }) => contentType === "text/html");
  return html && String(html.content ?? "");
}

function senderOf({ id, name, aadObjectId }: z.infer<typeof Account>): Sender {
  return { id: aadObjectId?.toLowerCase() ?? id, name, address: id };
}

function typedText(markup: string): string {
  return markup
    .replace(/<at\b[^<>]*>/g, "@")
    .replace(/<\/at>|<\/?(?:attachment|quoted)\b[^<>]*>/g, "")
    .replace(/&(?:nbsp|lt|gt|quot|amp);/g, (entity) => ENTITIES[entity] ?? entity)
    .trim();
}

function filesOf({ attachments }: Incoming): Attachment[] {
  return (attachments ?? []).flatMap(({ contentType, name, content }) => {
    const url = Download.safeParse(content).data?.downloadUrl;
    const isFile = contentType === "application/vnd.microsoft.teams.file.download.info";
    return isFile && url ? [{ name: name ?? "the file", url }] : [];
  });
}

function actionOf({ type, name, value, replyToId: postId }: Incoming): Action | undefined {
  if (type === "message") {
    const pressed = Pressed.safeParse(value).data;
    if (!pressed) return undefined;
    const { action, value: subject, ...entered } = pressed;
    const fields = Object.entries(entered).filter((entry): entry is [string, string] => typeof entry[1] === "string");
    return { name: action, value: subject, postId, fields: Object.fromEntries(fields) };
  }
  if (name === "fileConsent/invoke") {
    const consent = Consent.safeParse(value).data;
    return consent && { name: "take-file", value: consent.context.ticket, postId, destination: consent.uploadInfo };
  }
  const vote = name === "message/submitAction" ? Feedback.safeParse(value).data?.actionValue : undefined;
  return (
    vote && { name: vote.reaction === "like" ? "up" : "down", value: "", postId, comment: commentOf(vote.feedback) }
  );
}

/** Teams sends what was typed as JSON inside a string. */
function commentOf(feedback = ""): string | undefined {
  try {
    return z.object({ feedbackText: z.string() }).parse(JSON.parse(feedback)).feedbackText || undefined;
  } catch {
    return undefined;
  }
}
