import { z } from "zod";
import { ACTIONS, type Action, type Attachment, type Message, type Sender } from "../../core/chat/message.ts";

const Account = z.object({
  id: z.string(),
  name: z.string().optional(),
  aadObjectId: z.string().optional(),
  tenantId: z.string().optional(),
});

const Incoming = z.object({
  type: z.enum(["message", "invoke", "conversationUpdate"]),
  id: z.string(),
  name: z.string().optional(),
  timestamp: z.coerce.date().optional().catch(undefined),
  serviceUrl: z.url(),
  from: Account,
  recipient: Account,
  conversation: z.object({ id: z.string(), conversationType: z.string().optional(), tenantId: z.string().optional() }),
  membersAdded: z.array(Account).optional(),
  replyToId: z.string().optional(),
  text: z.string().nullish(),
  value: z.unknown().optional(),
  entities: z
    .array(z.object({ type: z.string(), text: z.string().optional(), mentioned: Account.optional() }))
    .nullish(),
  attachments: z
    .array(z.object({ contentType: z.string(), name: z.string().nullish(), content: z.unknown().optional() }))
    .nullish(),
  channelData: z
    .object({
      tenant: z.object({ id: z.string() }).optional(),
      channel: z.object({ type: z.string().optional() }).optional(),
    })
    .nullish(),
});

type Incoming = z.infer<typeof Incoming>;

const Pressed = z.object({ action: z.enum(ACTIONS), value: z.string() });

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

const ENTITIES: Record<string, string> = { "&nbsp;": " ", "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };

/** A message, a pressed button, a vote or an accepted file. Being added to a chat counts as an empty message. */
export function fromActivity(body: unknown): Message | undefined {
  const { data: activity } = Incoming.safeParse(body);
  if (!activity) return undefined;
  const { conversation, from, recipient, channelData } = activity;
  const direct = conversation.conversationType === "personal";
  const action = actionOf(activity);
  const mentions = (activity.entities ?? []).flatMap(({ type, text, mentioned }) =>
    type === "mention" && mentioned ? [{ text, account: mentioned }] : [],
  );
  const ofBot = mentions.filter(({ account }) => account.id === recipient.id);
  const written = activity.type === "message" && (direct || ofBot.length > 0);
  const installed = activity.membersAdded?.some(({ id }) => id === recipient.id);
  if (!action && !written && !installed) return undefined;

  const [channel = "", thread] = conversation.id.split(";messageid=");
  const organisation = (from.tenantId ?? channelData?.tenant?.id ?? conversation.tenantId)?.toLowerCase();
  const sender = { ...senderOf(from), organisation };
  const files = filesOf(activity);
  return {
    id: `${channel}:${activity.id}`,
    postId: action ? undefined : activity.id,
    sentAt: activity.timestamp && String(activity.timestamp.getTime() * 1000),
    place: {
      platform: "teams",
      channel,
      thread,
      directWith: direct ? sender.id : undefined,
      shared: channelData?.channel?.type === "shared",
      route: { serviceUrl: activity.serviceUrl, botId: recipient.id },
    },
    sender,
    text: typedText(
      ofBot.reduce((words, { text }) => (text ? words.replaceAll(text, " ") : words), activity.text ?? ""),
    ),
    mentions: mentions.filter((mention) => !ofBot.includes(mention)).map(({ account }) => senderOf(account)),
    files,
    // Outside a personal chat Teams strips files and leaves an HTML attachment. Most messages have one, so this is a
    // guess.
    filesWithheld:
      !direct && files.length === 0 && activity.attachments?.some(({ contentType }) => contentType === "text/html"),
    action,
  };
}

function senderOf({ id, name, aadObjectId }: z.infer<typeof Account>): Sender {
  return { id: aadObjectId?.toLowerCase() ?? id, name, address: id };
}

function typedText(markup: string): string {
  return markup
    .replace(/<at\b[^<>]*>/g, "@")
    .replace(/<\/at>|<attachment\b[^<>]*>|<\/attachment>/g, "")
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
    return pressed && { name: pressed.action, value: pressed.value, postId };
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
