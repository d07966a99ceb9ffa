import { once } from "node:events";
import type { Server } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { createAdaptorServer } from "@hono/node-server";
import { InputError, messageOf } from "@toolroom/model";
import type { Hono } from "hono";
import { WebSocketServer } from "ws";
import { MAX_MESSAGE_BYTES } from "../rooms/peer.ts";
import type { Settings } from "../settings.ts";
import type { AppEnv } from "./route.ts";

/** How long answers and close frames that are on their way get when the server stops. */
const GRACE_MS = 1000;

export interface Listener {
  url: string;
  /** Takes no new connections, runs `windDown`, then ends the connections that are left. */
  close(windDown: () => Promise<void>): Promise<void>;
}

export async function listen(app: Hono<AppEnv>, { host, port }: Settings): Promise<Listener> {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const server = createAdaptorServer({ fetch: app.fetch, websocket: { server: sockets } }) as Server;
  await once(server.listen(port, host), "listening").catch((error: NodeJS.ErrnoException) => {
    throw new InputError(
      error.code === "EADDRINUSE"
        ? `Port ${port} on ${host} is in use. Stop what listens there, or set PORT.`
        : `Cannot listen on ${host} (HOST), port ${port} (PORT): ${messageOf(error)}`,
    );
  });
  const reachable = host === "0.0.0.0" || host === "::" ? "localhost" : isIPv6(host) ? `[${host}]` : host;
  return {
    url: `http://${reachable}:${(server.address() as AddressInfo).port}`,
    async close(windDown) {
      const closed = new Promise((resolve) => server.close(resolve));
      await windDown();
      const timer = setTimeout(() => {
        server.closeAllConnections();
        for (const socket of sockets.clients) socket.terminate();
      }, GRACE_MS);
      await closed;
      clearTimeout(timer);
    },
  };
}
