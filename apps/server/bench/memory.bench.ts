// What a room and a socket cost a server, and that it gets the memory back.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { until } from "../test/support/client.ts";
import { designMould } from "../test/support/products.ts";
import { megabytes, row } from "./figures.ts";
import { plateThicknesses } from "./moves.ts";
import { largeMould, open, timeEdit, withServer } from "./setting.ts";

const ROOMS = 10;
const SOCKETS = 500;
const REBUILDS = 1000;

await withServer(
  async (server, owner) => {
    async function note(label: string, each?: { since: number; count: number }): Promise<number> {
      // Buffers are freed a collection later than their owners.
      for (let pass = 0; pass < 2; pass++) {
        process.kill(server.pid, "SIGUSR2");
        await sleep(300);
      }
      const names = ["nodejs_heap_size_used_bytes", "nodejs_external_memory_bytes", "process_resident_memory_bytes"];
      const [heap, buffers, resident] = await Promise.all(names.map((name) => server.metric(name)));
      const share = each ? `${((heap + buffers - each.since) / each.count / 1024).toFixed(0)} kB` : "";
      row(label, megabytes(heap + buffers), share, megabytes(resident));
      return heap + buffers;
    }
    const unloaded = () => until(async () => (await server.metric("toolroom_rooms")) === 0);

    console.log("\nThe server's memory after collecting garbage. The baseline is the row before.");
    row("", "relay's thread", "each", "whole process");
    await note("Started");
    const { project, parts } = await largeMould(owner);
    await unloaded();
    const empty = await note(`A mould of ${parts} parts built and unloaded`);

    const addresses = [];
    const sockets: WebSocket[] = [];
    const connect = (address: string) => once(sockets[sockets.push(new WebSocket(address)) - 1], "message");
    for (let room = 0; room < ROOMS; room++) {
      const { id } = await owner.post<{ id: string }>(`/api/projects/${project}/duplicate`, {});
      const { token } = await owner.newLink(id, "view");
      addresses.push(`${server.url.replace("http", "ws")}/sync/${id}?extensions=3&token=${token}`);
      await connect(addresses[room]);
      await owner.get(`/api/projects/${id}/build`);
    }
    const loaded = await note(`${ROOMS} such rooms`, { since: empty, count: ROOMS });
    for (let socket = 0; socket < SOCKETS; socket++) await connect(addresses[socket % ROOMS]);
    await note(`${SOCKETS} more sockets`, { since: loaded, count: SOCKETS });
    for (const socket of sockets) socket.close();
    await unloaded();
    await note("All have left, and the rooms unloaded");

    const base = await owner.newProject();
    await designMould(owner, base);
    const [author, peer] = [await open(owner, base), await open(owner, base)];
    for (const [index, edit] of plateThicknesses(author.doc, REBUILDS, 0.01).entries()) {
      await timeEdit(peer, () => edit(author.doc));
      if ((index + 1) % (REBUILDS / 4) === 0) await note(`A bare base after ${index + 1} new thicknesses`);
    }
    for (const client of [author, peer]) client.leave();
  },
  { ROOM_IDLE_SECONDS: "1", NODE_OPTIONS: `--import ${new URL("./collect.mjs", import.meta.url)}` },
);
