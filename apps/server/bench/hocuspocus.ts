// The relay's peer, as a process of its own: Hocuspocus as it comes, with no storage, accounts or history.
import type { AddressInfo } from "node:net";
import { Hocuspocus } from "@hocuspocus/server";
import { WebSocketServer } from "ws";

const hocuspocus = new Hocuspocus({ quiet: true });
const server = new WebSocketServer({ host: "127.0.0.1", port: 0 })
  .on("connection", (socket, request) => hocuspocus.handleConnection(socket, request))
  .on("listening", () => process.send?.(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`));
process.on("message", () => process.send?.(performance.eventLoopUtilization().active));
process.on("disconnect", () => process.exit());
