import { upgradeWebSocket } from "@hono/node-server";
import { CLOSE_FORBIDDEN, EXTENSIONS_PARAM } from "@toolroom/model";
import { HTTPException } from "hono/http-exception";
import type { WebSocket } from "ws";
import { credentialsOf } from "../access/credentials.ts";
import { Refusal } from "../access/refusal.ts";
import { authorOf } from "../access/scope.ts";
import { CLOSE_TRY_AGAIN, Peer } from "../rooms/peer.ts";
import type { Services } from "../services.ts";
import { type Call, paramOf } from "./route.ts";

/** Admits a socket to the room of the project `:id`, for as long as its access lasts. */
export async function openSync(c: Call, { access, grants, rooms, settings }: Services): Promise<Response> {
  if (c.req.header("upgrade")?.toLowerCase() !== "websocket") {
    throw new HTTPException(426, { message: "Connect to this address with a WebSocket." });
  }
  const credentials = credentialsOf(c, settings);
  // A browser cannot add a header to a socket.
  credentials.token ??= c.req.query("token");
  const grant = await access.toDocument(credentials, paramOf(c, "id")).catch((error) => {
    if (error instanceof Refusal) return error;
    throw error;
  });
  // A page cannot read a failed handshake's status and would retry for ever. A close code it can read.
  if (grant instanceof Refusal)
    return upgradeWebSocket(c, {
      onOpen: (_, ws) => ws.close(grant.status === 429 ? CLOSE_TRY_AGAIN : CLOSE_FORBIDDEN, grant.message),
    });

  // Loaded before the handshake ends, so no client can be "synced" with an empty room.
  const { room, release } = await rooms.hold(grant.project.id);
  const connection = c.env.incoming.socket;
  if (connection.destroyed) release();
  else connection.once("close", release);

  const extensions = Number(c.req.query(EXTENSIONS_PARAM)) || 0;
  const rights = {
    canEdit: grant.rights.includes("edit"),
    extensions,
    // Only a page names its origin, and no page but the editor has ours.
    isEarlyEditor: extensions < 3 && c.req.header("origin") !== undefined && !credentials.foreign,
    author: (claimed?: string) => authorOf(grant, claimed),
  };
  return upgradeWebSocket(c, {
    onOpen(_, { raw }) {
      const peer = new Peer(raw as WebSocket, rights);
      const unwatch = grants.watch(credentials, grant, (refusal) =>
        peer.close(refusal ? CLOSE_FORBIDDEN : CLOSE_TRY_AGAIN, refusal?.message ?? "Connect again."),
      );
      peer.once("end", unwatch);
      room.join(peer);
    },
  });
}
