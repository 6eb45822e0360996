import type { Socket } from "node:net";
import { Agent, buildConnector, type Dispatcher } from "undici";
import { isSecure } from "./address.ts";
import type { Proxies, ProxyServer } from "./proxies.ts";
import { proxyRefusal } from "./proxy-fault.ts";
import { connectThrough, connectToProxy } from "./tunnel.ts";

/* How `fetch` and WebSocket follow the proxies. undici's own EnvHttpProxyAgent reads no ranges in NO_PROXY. */

/** Tunnels https. Plain http is handed to the proxy as curl does it, since most proxies tunnel only to port 443. */
export function fetchDispatcher(proxies: Proxies): Dispatcher {
  const direct = buildConnector({});
  const agent = new Agent({
    connect(options, done) {
      const url = urlOf(options);
      const proxy = proxies.forAddress(url);
      if (proxy) settle(isSecure(url) ? connectThrough(proxy, url) : connectToProxy(proxy), done);
      else direct(options, done);
    },
  });
  return agent.compose((dispatch) => (options, handler) => {
    const url = new URL(options.origin ?? "");
    const proxy = proxies.forAddress(url);
    if (!proxy || isSecure(url)) return dispatch(options, handler);
    // `fetch` always gives its headers as a plain object.
    const headers = { ...(options.headers as Record<string, string>), ...proxy.headers };
    return dispatch({ ...options, path: url.origin + options.path, headers }, namingRefusal(handler, proxy, url));
  });
}

/** For WebSockets. A dispatcher lets go of a socket once it is upgraded, so `destroy` is what ends a stalled one. */
export function socketDispatcher(proxies: Proxies): { dispatcher: Dispatcher; destroy(): void } {
  const open = new Set<Socket>();
  async function connect(url: URL): Promise<Socket> {
    const socket = await connectThrough(proxies.forAddress(url), url);
    open.add(socket.once("close", () => open.delete(socket)));
    return socket;
  }
  return {
    dispatcher: new Agent({ connect: (options, done) => settle(connect(urlOf(options)), done) }),
    destroy() {
      for (const socket of open) socket.destroy();
    },
  };
}

function urlOf({ protocol, host }: buildConnector.Options): URL {
  return new URL(`${protocol}//${host}`);
}

function settle(connecting: Promise<Socket>, done: buildConnector.Callback): void {
  connecting.then(
    (socket) => done(null, socket),
    (error) => done(error, null),
  );
}

/** `fetch` turns a 407 into an error with no message. */
function namingRefusal(handler: Dispatcher.DispatchHandler, proxy: ProxyServer, url: URL): Dispatcher.DispatchHandler {
  return {
    onRequestStart: (...given) => handler.onRequestStart?.(...given),
    onResponseStart(controller, status, ...rest) {
      if (status === 407) controller.abort(proxyRefusal(proxy, url, status));
      else handler.onResponseStart?.(controller, status, ...rest);
    },
    onResponseData: (...given) => handler.onResponseData?.(...given),
    onResponseEnd: (...given) => handler.onResponseEnd?.(...given),
    onResponseError: (...given) => handler.onResponseError?.(...given),
  };
}
