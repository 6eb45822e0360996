import { App, HTTPReceiver, type Receiver, type ReceiverEvent, SocketModeReceiver } from "@slack/bolt";
import { Router } from "express";
import type { Inbox } from "../../core/chat/inbox.ts";
import type { Message } from "../../core/chat/message.ts";
import { messageOf, PinciteError } from "../../core/errors.ts";
import { socketDispatcher } from "../../core/network/dispatchers.ts";
import { currentProxies } from "../../core/network/outbound.ts";
import type { Listener } from "../chat-bot.ts";
import { type SlackClient, type SlackOptions, slackError } from "./client.ts";
import { fromCommand, fromEvent, fromForm, fromPress } from "./incoming.ts";
import { refusalForm, UPLOAD_FORM, uploadForm } from "./upload-form.ts";

const ROUTE = "/slack/events";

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
    // The socket's client changes the options that it is given.
    const installerOptions = { clientOptions: { slackApiUrl: client.apiUrl.href, timeout: client.timeoutMs, fetch } };
    const tunnels = currentProxies().inUse ? socketDispatcher(currentProxies()) : undefined;
    const receiver = new SocketModeReceiver({
      appToken: options.appToken,
      logger,
      installerOptions,
      dispatcher: tunnels?.dispatcher,
    });
    route(receiver, client, inbox);
    await receiver.start().catch((error) => Promise.reject(slackError(error)));
    return { stop: () => receiver.client.disconnect().finally(tunnels?.destroy) };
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
  void client.identity().catch((error) => client.log.warn({ platform: "slack" }, messageOf(error)));

  app.event(/^(app_mention|message)$/, async ({ body }) => {
    const message = fromEvent(body, await botUserId());
    if (message && message.sender.id !== (await botUserId())) await inbox.receive(message);
  });
  app.command(/./, async ({ body, ack }) => {
    const message = fromCommand(body, await botUserId());
    if (inbox.asksForForm(message)) return openForm(client, inbox, message, body.trigger_id);
    await inbox.receive(message);
    await ack({ response_type: "ephemeral", text: "Working on it…" });
  });
  app.action(/./, async ({ body }) => {
    const message = fromPress(body);
    if (message) await inbox.receive(message);
  });
  app.view(UPLOAD_FORM, ({ body }) => inbox.receive(fromForm(body)));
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
