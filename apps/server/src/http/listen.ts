import { once } from "node:events";
import type { Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { createAdaptorServer } from "@hono/node-server";
import { InputError, messageOf } from "@toolroom/model";
import type { Hono } from "hono";
import { WebSocketServer } from "ws";
import { MAX_MESSAGE_BYTES } from "../rooms/peer.ts";
import type { Settings } from "../settings.ts";
import type { AppEnv } from "./route.ts";

/** How long requests that have begun get to finish when the server stops. */
const DRAIN_MS = 5000;
/** How long answers and close frames that are on their way get after that. */
const GRACE_MS = 1000;
/** Longer than a proxy keeps an idle connection, or it would send a request down one that is just closing. */
const KEEP_ALIVE_MS = 75_000;

export interface Listener {
  url: string;
  /** Takes no new connections, lets requests finish, runs `windDown`, then ends the connections that are left. */
  close(windDown?: () => Promise<void>): Promise<void>;
}

export async function listen(
  app: Hono<AppEnv>,
  { host, port }: Pick<Settings, "host" | "port">,
  variable = "PORT",
): Promise<Listener> {
  // A `Peer` answers pings itself, so that the answers count towards its backlog.
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES, autoPong: false });
  const server = createAdaptorServer({ fetch: app.fetch, websocket: { server: sockets } }) as Server;
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  let requests = 0;
  server.on("request", (_, response) => {
    requests++;
    response.once("close", () => requests--);
  });
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new InputError(
      error.code === "EADDRINUSE"
        ? `Port ${port} on ${host} is in use. Stop what listens there, or set ${variable}.`
        : `Cannot listen on ${host} (HOST), port ${port} (${variable}): ${messageOf(error)}`,
    );
  });
  const reachable = host === "0.0.0.0" || host === "::" ? "localhost" : isIPv6(host) ? `[${host}]` : host;
  return {
    url: `http://${reachable}:${(server.address() as AddressInfo).port}`,
    async close(windDown) {
      const closed = new Promise((resolve) => server.close(resolve));
      for (const end = performance.now() + DRAIN_MS; requests > 0 && performance.now() < end; ) await sleep(20);
      server.closeIdleConnections();
      await windDown?.();
      const timer = setTimeout(() => {
        server.closeAllConnections();
        for (const socket of sockets.clients) socket.terminate();
      }, GRACE_MS);
      await closed;
      clearTimeout(timer);
    },
  };
}
