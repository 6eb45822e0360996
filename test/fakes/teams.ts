import { OTHER_TENANT, OUTSIDER, SIGN_OF_WORK, TeamsApi, type TeamsPost } from "./teams-api.ts";

/** Entra object ids. `env` makes the admin one, and the outsider belongs to another tenant. */
export const TEAMS_USERS = {
  staff: "aaaaaaaa-0000-4000-8000-000000000001",
  colleague: "aaaaaaaa-0000-4000-8000-000000000002",
  admin: "aaaaaaaa-0000-4000-8000-000000000003",
  outsider: OUTSIDER,
};

type TeamsSaid = {
  user?: string;
  /** By default the user's personal chat, "a:" + their id. "19:…@thread.tacv2" is a channel, "19:…@thread.v2" a group chat. */
  conversation?: string;
  files?: object[];
  /** The Entra ids of others to mention, each written in the text as <at>its id</at>. */
  mentions?: string[];
};

/** A Teams tenant: the services of teams-api.ts, and people who write to the bot at `botUrl`. */
export class FakeTeams extends TeamsApi {
  /** The bot's address, without a path. */
  botUrl = "";

  /** The settings for a `pincite` process. */
  get env() {
    return {
      TEAMS_APP_ID: this.appId,
      TEAMS_APP_PASSWORD: this.appPassword,
      TEAMS_TENANT_ID: this.tenant,
      TEAMS_LOGIN_URL: `${this.url}/login`,
      TEAMS_OPENID_URL: `${this.url}/openid`,
      TEAMS_GRAPH_URL: `${this.url}/graph`,
      PINCITE_ADMINS: TEAMS_USERS.admin,
    };
  }

  /** A file as a message holds it. */
  file(name: string, content: Uint8Array | string) {
    const uniqueId = `file-${this.files.size}`;
    this.files.set(uniqueId, Buffer.from(content));
    const downloadUrl = `${this.url}/download/${uniqueId}?tempauth=secret`;
    return {
      contentType: "application/vnd.microsoft.teams.file.download.info",
      name,
      content: { downloadUrl, uniqueId },
    };
  }

  /** A message, which outside a personal chat mentions the bot. `send` delivers it again. */
  activity(
    text: string,
    { user = TEAMS_USERS.staff, conversation = `a:${user}`, files = [], mentions = [] }: TeamsSaid = {},
  ) {
    const id = this.nextId();
    const personal = conversation.startsWith("a:");
    const inChannel = conversation.includes("@thread.tacv2");
    const bot = { id: `28:${this.appId}`, name: "Pincite" };
    const mentioned = [...(personal ? [] : [bot]), ...mentions.map((other) => ({ id: `29:${other}`, name: other }))];
    // A group chat or a channel names its host's tenant, whoever writes there.
    const tenantId = user === OUTSIDER && personal ? OTHER_TENANT : this.tenant;
    const thread = inChannel && !conversation.includes(";") ? `${conversation};messageid=${id}` : conversation;
    if (inChannel && text)
      this.written.push({ conversation: thread, id, html: `<p><at id="0">Pincite</at> ${text}</p>` });
    return {
      type: "message",
      id,
      timestamp: new Date(Number(id)).toISOString(),
      channelId: "msteams",
      serviceUrl: this.serviceUrl,
      from: { id: `29:${user}`, name: "A. Person", aadObjectId: user },
      recipient: bot,
      conversation: {
        id: thread,
        conversationType: personal ? "personal" : inChannel ? "channel" : "groupChat",
        tenantId,
      },
      text: personal ? text : `<at>Pincite</at>&nbsp;${text}`,
      entities: mentioned.map((account) => ({ type: "mention", text: `<at>${account.name}</at>`, mentioned: account })),
      // Files reach a bot only in a personal chat.
      attachments: [...(personal ? files : []), { contentType: "text/html", content: `<p>${text}</p>` }],
      channelData: {
        tenant: { id: tenantId },
        channel: conversation.includes("shared") ? { type: "shared" } : undefined,
      },
    };
  }

  /** The same message in new words. */
  edit(activity: ReturnType<FakeTeams["activity"]>, text: string) {
    const mention = activity.text.startsWith("<at>") ? "<at>Pincite</at>&nbsp;" : "";
    const channelData = { ...activity.channelData, eventType: "editMessage" };
    const timestamp = new Date(Number(this.nextId())).toISOString();
    return { ...activity, type: "messageUpdate", text: mention + text, timestamp, channelData };
  }

  async say(text: string, said: TeamsSaid = {}) {
    const activity = this.activity(text, said);
    return { ...(await this.send(activity)), activity, conversation: activity.conversation.id };
  }

  /** `button` is a title, or what a client might send in its place. */
  press(card: TeamsPost, button: string | object, user?: string, entries: Record<string, unknown> = {}) {
    const value = typeof button === "string" ? card.buttons[button] : button;
    if (!value) throw new Error(`No button "${button}" on that card`);
    const entered = card.inputs.map((input) => {
      const entry = entries[input.id];
      return [
        input.id,
        input.type === "Input.Toggle" ? (entry ? input.valueOn : input.valueOff) : (entry ?? input.value),
      ];
    });
    return this.#react(card, user, { value: { ...Object.fromEntries(entered), ...value } });
  }

  vote(post: TeamsPost, reaction: "like" | "dislike", user?: string, feedbackText = "") {
    const value = { actionName: "feedback", actionValue: { reaction, feedback: JSON.stringify({ feedbackText }) } };
    return this.#react(post, user, { type: "invoke", name: "message/submitAction", value });
  }

  acceptFile(offer: TeamsPost, user?: string, uploadUrl = `${this.url}/upload/${offer.attachments[0]?.name}`) {
    const [{ name, content } = {}] = offer.attachments;
    const uploadInfo = { name, uploadUrl, contentUrl: `${this.url}/saved/${name}`, uniqueId: "saved", fileType: "md" };
    const value = {
      type: "fileUpload",
      action: "accept",
      context: (content as { acceptContext: unknown }).acceptContext,
      uploadInfo,
    };
    return this.#react(offer, user, { type: "invoke", name: "fileConsent/invoke", value });
  }

  /** The finished posts with text in a conversation, once there are `count`. A card of buttons is none, nor is a sign of work. */
  replies(conversation: string, count = 1, timeoutMs?: number) {
    return this.until(() => {
      const found = this.posts.filter((post) => post.conversation === conversation && isReply(post));
      return found.length >= count && found;
    }, timeoutMs);
  }

  async send(activity: object, token = this.token()) {
    const headers = { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) };
    const response = await fetch(`${this.botUrl}/api/messages`, {
      method: "POST",
      headers,
      body: JSON.stringify(activity),
    });
    return { status: response.status, body: await response.text() };
  }

  #react({ conversation, id }: TeamsPost, user: string | undefined, fields: object) {
    const { text: _, ...activity } = this.activity("", { user, conversation });
    return this.send({ ...activity, entities: [], attachments: [], replyToId: id, ...fields });
  }
}

function isReply({ text, stream }: TeamsPost) {
  return text !== "" && text !== SIGN_OF_WORK && !stream;
}

export function startTeams() {
  return new FakeTeams().start();
}
