import type { FakeSlack } from "../../fakes/slack.ts";
import type { SlackPost } from "../../fakes/slack-api.ts";
import { buttonsOf, liveMarkup } from "../../fakes/slack-blocks.ts";
import { type FakeTeams, TEAMS_USERS } from "../../fakes/teams.ts";
import type { TeamsPost } from "../../fakes/teams-api.ts";

export type Person = keyof typeof TEAMS_USERS;

/** `channel` is left out for the speaker's direct messages. `thread` is set by the first message. */
export type Room = { channel?: string; thread?: string };

export type Saying = {
  as?: Person;
  files?: Record<string, string | Uint8Array>;
  mention?: Person;
  /** A message that is forwarded or replied to: a colleague's words, or a post of the bot's. */
  quoting?: string | Seen;
  /** The language of the speaker's client. */
  locale?: string;
};

/** Delivers a message, and may be called again. `edit` delivers it in new words. */
export type Written = (() => Promise<{ status: number }>) & { edit(text: string): Promise<unknown> };

/** A message of the bot's, as it came over HTTP, in terms that both platforms share. */
export type Seen = {
  id: string;
  /** As a reader sees it, with ~struck~ words marked. */
  text: string;
  /** The targets of all that the platform would make a link or a mention of. */
  live: string[];
  buttons: string[];
  channel: string;
  thread?: string;
  /** The one person who can read it, if only one can. */
  reader?: Person;
  streaming: boolean;
};

/** One platform, seen through its fake. */
type Driver = {
  fake: FakeSlack | FakeTeams;
  /** The fake's names for posting, for starting a stream and for ending one. */
  methods: { post: string; startStream: string; endStream: string; edit: string };
  idOf(person: Person): string;
  channel(shared?: boolean): Room;
  write(room: Room, text: string, saying: Saying): Written;
  /** A colleague writes in a channel without mentioning the bot, which is not told. */
  chatter(room: Room, text: string): void;
  /** `entries` are typed into the message's form first. */
  press(seen: Seen, label: string, as: Person, entries?: Record<string, unknown>): Promise<unknown>;
  /** Presses Stop on a message that is streaming. */
  stop(seen: Seen): void;
  /** Sends what a client might send that was changed by its user. */
  pressWith(seen: Seen, action: string, value: string, as: Person): Promise<unknown>;
  vote(seen: Seen, up: boolean, as: Person): Promise<unknown>;
  /** Agrees to take any file that is on offer. */
  acceptFiles(as: Person): Promise<unknown>;
  seen(): Seen[];
};

const SLACK_USERS = { staff: "USTAFF", colleague: "UCOLLEAGUE", admin: "UADMIN", outsider: "UOUTSIDER" };
let rooms = 0;

const personWith = (ids: Record<Person, string>, id?: string) =>
  (Object.keys(ids) as Person[]).find((person) => ids[person] === id);

export function slackDriver(fake: FakeSlack): Driver {
  const postOf = (seen: Seen) => fake.posts.find((post) => post.ts === seen.id) as SlackPost;
  return {
    fake,
    methods: {
      post: "chat.postMessage",
      startStream: "chat.startStream",
      endStream: "chat.stopStream",
      edit: "chat.update",
    },
    idOf: (person) => SLACK_USERS[person],
    channel(shared) {
      const channel = `C${++rooms}`;
      fake.channels[channel] = { is_ext_shared: shared };
      return { channel };
    },
    write(room, text, { as = "staff", files, mention, quoting, locale }) {
      const user = SLACK_USERS[as];
      if (locale) fake.users[user] = { ...fake.users[user], locale };
      const shared =
        typeof quoting === "object"
          ? { text: quoting.text, author_id: fake.botUser, channel_id: quoting.channel, ts: quoting.id }
          : { text: quoting, author_id: "UCOLLEAGUE" };
      const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
      const markup = escaped.replace(/https?:\/\/\S+/g, "<$&>") + (mention ? ` <@${SLACK_USERS[mention]}>` : "");
      const attached = files && Object.entries(files).map(([name, content]) => fake.file(name, content));
      const envelope = fake.event(markup, {
        user,
        channel: room.channel ?? `D${user}`,
        thread: room.thread,
        files: attached,
        more: quoting ? { attachments: [{ is_share: true, is_msg_unfurl: true, ...shared }] } : {},
      });
      if (room.channel) room.thread ??= envelope.event.ts;
      let retry = 0;
      const edit = (words: string) => fake.send(fake.edit(envelope, words));
      return Object.assign(() => fake.send(envelope, { retry: retry++ }), { edit });
    },
    chatter(room, text) {
      const ts = fake.nextTs();
      fake.written.push({ channel: room.channel ?? "", ts, thread_ts: room.thread, user: "UCOLLEAGUE", text });
      room.thread ??= ts;
    },
    press: (seen, label, as, entries) => fake.press(postOf(seen), label, SLACK_USERS[as], entries),
    stop: (seen) => void Object.assign(postOf(seen), { streaming: false, stopped: true }),
    pressWith: (seen, action_id, value, as) => fake.press(postOf(seen), { action_id, value }, SLACK_USERS[as]),
    vote: (seen, up, as) => fake.press(postOf(seen), up ? "Helpful" : "Not helpful", SLACK_USERS[as]),
    acceptFiles: async () => {},
    seen: () =>
      fake.posts.map((post) => ({
        id: post.ts,
        text: post.text
          .replace(/<[^<>|]+\|([^<>]*)>/g, "$1")
          .replace(/[*`\u2060]|^>/gm, "")
          .replaceAll("&lt;", "<")
          .replaceAll("&gt;", ">")
          .replaceAll("&amp;", "&"),
        live: liveMarkup(post.blocks, post.fallback),
        buttons: Object.keys(buttonsOf(post.blocks)).filter(
          (label) => buttonsOf(post.blocks)[label]?.action_id !== "vote",
        ),
        channel: post.channel,
        thread: post.thread,
        reader: personWith(SLACK_USERS, post.ephemeralFor ?? post.channel.slice(1)),
        streaming: Boolean(post.streaming),
      })),
  };
}

export function teamsDriver(fake: FakeTeams): Driver {
  const postOf = (seen: Seen) => fake.posts.find((post) => post.id === seen.id) as TeamsPost;
  /** The buttons of a message are in the card that follows it. */
  const cardOf = (post: TeamsPost) => {
    const next = fake.posts
      .slice(fake.posts.indexOf(post) + 1)
      .find((other) => other.conversation === post.conversation);
    return next && !next.text ? next : undefined;
  };
  return {
    fake,
    methods: { post: "send", startStream: "stream", endStream: "final", edit: "update" },
    idOf: (person) => TEAMS_USERS[person],
    channel: (shared) => ({ channel: `19:${shared ? "shared" : "room"}${++rooms}@thread.tacv2` }),
    write(room, text, { as = "staff", files = {}, mention, quoting, locale }) {
      const mentions = mention ? [TEAMS_USERS[mention]] : [];
      const activity = fake.activity([text, ...mentions.map((id) => `<at>${id}</at>`)].join(" "), {
        user: TEAMS_USERS[as],
        conversation: room.thread ? `${room.channel};messageid=${room.thread}` : room.channel,
        files: Object.entries(files).map(([name, content]) => fake.file(name, content)),
        mentions,
      });
      if (room.channel) room.thread ??= activity.id;
      if (quoting) {
        const quotedReply =
          typeof quoting === "object"
            ? { messageId: quoting.id, senderId: activity.recipient.id, preview: quoting.text.slice(0, 200) }
            : { messageId: "1", senderId: `29:${TEAMS_USERS.colleague}`, preview: quoting };
        activity.text = `<quoted messageId="${quotedReply.messageId}"/>\n${activity.text}`;
        activity.entities.push({ type: "quotedReply", quotedReply });
      }
      const edit = (words: string) => fake.send(fake.edit(activity, words));
      return Object.assign(() => fake.send({ ...activity, locale }), { edit });
    },
    chatter(room, text) {
      const id = fake.nextId();
      room.thread ??= id;
      fake.written.push({ conversation: `${room.channel};messageid=${room.thread}`, id, html: `<p>${text}</p>` });
    },
    press: (seen, label, as, entries) => fake.press(cardOf(postOf(seen)) as TeamsPost, label, TEAMS_USERS[as], entries),
    stop: (seen) => void Object.assign(postOf(seen), { stream: undefined, stopped: true }),
    pressWith: (seen, action, value, as) => fake.press(postOf(seen), { action, value }, TEAMS_USERS[as]),
    vote: (seen, up, as) => fake.vote(postOf(seen), up ? "like" : "dislike", TEAMS_USERS[as]),
    async acceptFiles(as) {
      const offer = fake.posts.findLast((post) => post.attachments[0]?.contentType.includes("card.file"));
      if (offer?.attachments[0]?.contentType.endsWith("consent")) await fake.acceptFile(offer, TEAMS_USERS[as]);
    },
    seen: () =>
      fake.posts
        .filter((post) => post.text)
        .map((post) => {
          const [channel = "", thread] = post.conversation.split(";messageid=");
          const outsideCode = post.text.replace(/`[^`]*`/g, "");
          return {
            id: post.id,
            text: post.text
              .replace(/\[((?:[^[\]])*)\]\([^)]*\)/g, "$1")
              .replace(/[*`\u2060]|^> /gm, "")
              .replaceAll("~~", "~")
              .replace(/&#91;[−+]|[−+]&#93;/g, "")
              .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
            live: [...outsideCode.matchAll(/\]\(([^)]*)\)|<[^>]*>|https?:\/\/\S+/g)].map(
              (found) => found[1] ?? found[0],
            ),
            buttons: Object.keys(cardOf(post)?.buttons ?? {}),
            channel,
            thread,
            reader: personWith(TEAMS_USERS, channel.slice(2)),
            streaming: Boolean(post.stream),
          };
        }),
  };
}
