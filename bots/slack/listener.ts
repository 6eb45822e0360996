import { App, HTTPReceiver, type Receiver, type ReceiverEvent } from "@slack/bolt";
import { Router } from "express";
import { z } from "zod";
import { ASK_SHORTCUT } from "../../config/slack-manifest.ts";
import type { Inbox } from "../../core/chat/inbox.ts";
import type { Message } from "../../core/chat/message.ts";
import { messageOf, PinciteError } from "../../core/errors.ts";
import type { Listener } from "../chat-bot.ts";
import type { SlackClient, SlackOptions } from "./client.ts";
import { HOME_ASK, HOME_UPLOAD, homeMessage, openTab } from "./home.ts";
import { fromCommand, fromEvent, fromForm, fromJoining, fromPress, fromShortcut } from "./incoming.ts";
import { slackPeople } from "./people.ts";
import { slackSocket } from "./socket.ts";
import { refusalForm, UPLOAD_FORM, uploadForm } from "./upload-form.ts";

const ROUTE = "/slack/events";

const HomePress = z.object({
  trigger_id: z.string(),
  user: z.object({ id: z.string() }),
  actions: z.tuple([z.object({ action_id: z.string(), value: z.string().default("") })]),
});

/** Bolt acknowledges an event before its listener runs. This holds the acknowledgement until the job is stored. */
class StoreFirstApp extends App {
  override async processEvent(event: ReceiverEvent): Promise<void> {
    let response: unknown;
    await super.processEvent({
      ...event,
      ack: async (body): Promise<void> => {
        response = body;
      },
    });
    await event.ack(response);
  }
}

export async function listenToSlack(client: SlackClient, options: SlackOptions, inbox: Inbox): Promise<Listener> {
  const { logger } = client.settings;
  if (options.appToken) {
    const socket = slackSocket(client, options.appToken);
    route(socket.receiver, client, inbox);
    return socket.open();
  }
  if (!options.signingSecret) {
    throw new PinciteError("bad_setting", "Slack needs SLACK_SIGNING_SECRET, or SLACK_APP_TOKEN for Socket Mode.");
  }
  const receiver = new HTTPReceiver({
    signingSecret: options.signingSecret,
    endpoints: ROUTE,
    logger,
    // Bolt's own handler answers 404 after three seconds, and then fails on the real answer.
    unhandledRequestHandler: () => client.log.warn({ platform: "slack" }, "An event was not stored within 3 seconds"),
  });
  route(receiver, client, inbox);
  return {
    router: Router({ strict: true, caseSensitive: true }).post(ROUTE, receiver.requestListener),
    isWell: () => client.identity().then(Boolean, () => false),
    stop: async () => {},
  };
}

function route(receiver: Receiver, client: SlackClient, inbox: Inbox): void {
  const app = new StoreFirstApp({
    receiver,
    logger: client.settings.logger,
    clientOptions: { ...client.settings },
    convoStore: false,
    // Given a token, Bolt asks Slack who it is only once, and stays broken if that call fails.
    authorize: async () => ({ botToken: client.token }),
    ignoreSelf: false,
  });
  // Rethrowing makes the request fail, so that Slack sends the event again.
  app.error((error) => {
    client.log.error({ platform: "slack", error: messageOf(error) }, "A message could not be stored");
    return Promise.reject(error);
  });
  const botUserId = async (): Promise<string> => (await client.identity()).userId;
  const warn = (error: unknown): void => client.log.warn({ platform: "slack" }, messageOf(error));
  const people = slackPeople(client);
  void client.identity().catch(warn);

  app.event(/^(app_mention|message)$/, async ({ body }) => {
    const message = fromEvent(body, await botUserId());
    // An app can post in a person's name, or in its own.
    if (message && !(message.throughApp && (await people.isBot(message.sender)))) await inbox.receive(message);
  });
  app.event("member_joined_channel", async ({ body }) => {
    const message = fromJoining(body, await botUserId());
    if (message) await inbox.receive(message);
  });
  app.event("app_home_opened", async ({ body, event: { user, channel, tab } }) => {
    // Nothing is lost if this fails, so the acknowledgement does not wait for it.
    void openTab(client, inbox, homeMessage(body.event_id, user, channel), tab).catch(warn);
  });
  app.event("agent_session_stopped", async ({ event: { channel, thread_ts, user } }) => {
    await inbox.stop({ ...homeMessage("", user, channel).place, thread: thread_ts });
    const session = { channel_id: channel, thread_ts, status: "active" };
    void client.call("agents.sessions.setStatus", (api) => api.agents.sessions.setStatus(session)).catch(warn);
  });
  app.shortcut(ASK_SHORTCUT, async ({ body }) => inbox.receive(fromShortcut(body, await botUserId())));
  app.command(/./, async ({ body, ack }) => {
    const message = fromCommand(body, await botUserId());
    if (inbox.asksForForm(message)) return openForm(client, inbox, message, body.trigger_id);
    await inbox.receive(message);
    await ack({ response_type: "ephemeral", text: "Working on it…" });
  });
  app.action(/./, async ({ body }) => {
    const message = fromPress(body);
    await (message ? inbox.receive(message) : pressInHome(client, inbox, body));
  });
  app.view(UPLOAD_FORM, ({ body }) => inbox.receive(fromForm(body)));
}

async function pressInHome(client: SlackClient, inbox: Inbox, body: unknown): Promise<void> {
  const { data } = HomePress.safeParse(body);
  if (!data) return;
  const { trigger_id, user, actions } = data;
  const [{ action_id, value }] = actions;
  if (action_id === HOME_UPLOAD) {
    return openForm(client, inbox, homeMessage(trigger_id, user.id, user.id, "upload"), trigger_id);
  }
  if (!action_id.startsWith(HOME_ASK)) return;
  const { channel } = await client.call("conversations.open", (api) => api.conversations.open({ users: user.id }));
  await inbox.receive(homeMessage(trigger_id, user.id, channel?.id ?? user.id, value));
}

/** Slack allows three seconds to open a form, so it opens before the admin check, and shows a refusal if that fails. */
async function openForm(client: SlackClient, inbox: Inbox, message: Message, trigger: string): Promise<void> {
  const opened = await client
    .call("views.open", (api) => api.views.open({ trigger_id: trigger, view: uploadForm() }))
    .catch(() => undefined);
  const id = opened?.view?.id;
  // If the form did not open, the command is handled as a message, whose reply lists the other ways to upload.
  if (!id) return inbox.receive(message);
  void inbox
    .refusalOfForm(message)
    .then(async (reason) => {
      if (reason)
        await client.call("views.update", (api) => api.views.update({ view_id: id, view: refusalForm(reason) }));
    })
    .catch((error) => client.log.warn({ platform: "slack" }, messageOf(error)));
}
