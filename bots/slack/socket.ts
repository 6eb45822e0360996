import { setTimeout as pause } from "node:timers/promises";
import { SocketModeReceiver } from "@slack/bolt";
import { socketDispatcher } from "../../core/network/dispatchers.ts";
import { currentProxies } from "../../core/network/outbound.ts";
import type { Listener } from "../chat-bot.ts";
import { type SlackClient, slackError } from "./client.ts";

/** Each pause before another try is twice as long as the last, up to the longest. */
const PAUSE_MS = { first: 1000, longest: 60_000 };
/** The server opens its port after this long, whether or not Slack has answered. */
const FIRST_TRY_MS = 3000;

export type Socket = { receiver: SocketModeReceiver; open(): Promise<Listener> };

/** Socket Mode that keeps trying in the background, so that Slack's trouble holds up nothing else. */
export function slackSocket(client: SlackClient, appToken: string): Socket {
  const tunnels = currentProxies().inUse ? socketDispatcher(currentProxies()) : undefined;
  // The socket's client changes the options that it is given, and by default tries a hundred times in silence.
  const clientOptions = { ...client.settings, fetch };
  const { logger } = client.settings;
  const dispatcher = tunnels?.dispatcher;
  const receiver = new SocketModeReceiver({ appToken, logger, installerOptions: { clientOptions }, dispatcher });
  const socket = receiver.client;
  const connect = socket.start.bind(socket);
  const stopping = new AbortController();
  let onFailure = (): void => {};
  let isPausing = false;

  // The SDK reconnects by calling `start` where nothing catches an error, so a revoked token would end the process.
  socket.start = async () => {
    for (let wait = PAUSE_MS.first; !isPausing && !stopping.signal.aborted; ) {
      try {
        return await connect();
      } catch (cause) {
        if (stopping.signal.aborted) break;
        const error = slackError(cause);
        client.log.error(
          { platform: "slack", error: error.message },
          "Slack's socket is down, and will be tried again",
        );
        onFailure();
        isPausing = true;
        await pause(error.retryAfterMs ?? wait, undefined, { signal: stopping.signal }).catch(() => {});
        isPausing = false;
        wait = Math.min(wait * 2, PAUSE_MS.longest);
      }
    }
    return { ok: false };
  };

  async function open(): Promise<Listener> {
    await new Promise<unknown>((resolve) => {
      onFailure = () => resolve(undefined);
      setTimeout(resolve, FIRST_TRY_MS).unref();
      void socket.start().then(resolve);
    });
    return {
      isWell: () => Boolean(socket.websocket?.isActive()),
      async stop(): Promise<void> {
        stopping.abort();
        const wasOpen = socket.websocket?.isActive();
        // A socket that is closed already never says so again.
        const closing = socket.disconnect();
        if (wasOpen) await closing;
        await tunnels?.destroy();
      },
    };
  }

  return { receiver, open };
}
