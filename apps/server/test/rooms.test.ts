import { EventEmitter, once } from "node:events";
import type { AddressInfo } from "node:net";
import { initDocument, readName } from "@toolroom/document";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { WebSocketServer } from "ws";
import * as Y from "yjs";
import type { Builder } from "../src/builds/builder.ts";
import { ALONE } from "../src/cluster/bus.ts";
import { createLog } from "../src/log.ts";
import { updateMessage } from "../src/rooms/messages.ts";
import { Peer } from "../src/rooms/peer.ts";
import { Rooms } from "../src/rooms/rooms.ts";
import { FOLD_ROWS, UpdateLog } from "../src/rooms/update-log.ts";
import type { DocumentStore, StoredUpdate } from "../src/storage/documents.ts";
import { Client, type ClientOptions, until } from "./support/client.ts";

/** Storage that a test can hold up or break. */
class FaultyStore implements DocumentStore {
  snapshot: Uint8Array;
  rows: StoredUpdate[] = [];
  foldedTo = 0;
  gate: Promise<void> = Promise.resolve();
  broken = false;
  loads = 0;
  appends = 0;

  constructor() {
    const doc = new Y.Doc();
    initDocument(doc, "Stored");
    this.snapshot = Y.encodeStateAsUpdate(doc);
  }

  /** Returns the way to let storage go on. */
  stall(): () => void {
    let open = () => {};
    this.gate = new Promise((resolve) => (open = resolve));
    return open;
  }

  async read(_: string, after: number) {
    this.loads++;
    await this.pass();
    return [{ id: this.foldedTo, update: this.snapshot }, ...this.rows].filter(({ id }) => id > after);
  }

  async append(_: string, { update }) {
    const id = ++this.appends;
    await this.pass();
    this.rows.push({ id, update });
    return id;
  }

  async fold(_: string, { id, update }: StoredUpdate) {
    await this.pass();
    [this.snapshot, this.foldedTo] = [update, id];
    this.rows = this.rows.filter((row) => row.id > id);
  }

  /** What a restart would find, once `late` updates have come too. */
  notes(...late: Uint8Array[]) {
    const doc = new Y.Doc();
    for (const update of [this.snapshot, ...this.rows.map((row) => row.update), ...late]) Y.applyUpdate(doc, update);
    return doc.getMap("notes").toJSON();
  }

  private async pass() {
    await this.gate;
    if (this.broken) throw new Error("No space left on device");
  }
}

const catalog = { items: [], bases: [], plastics: [], metals: [] };
const log = createLog("silent");
let store: FaultyStore;
let rooms: Rooms;
let sockets: WebSocketServer;
let arrivals: number;
let unloads: number;

beforeEach(async () => {
  store = new FaultyStore();
  arrivals = unloads = 0;
  const idleBuilder = {
    status: { state: "ready", programs: [] },
    start() {},
    attend: () => () => {},
    invalidate() {},
    close: () => unloads++,
  };
  const builderFor = () => Object.assign(new EventEmitter(), idleBuilder) as unknown as Builder;
  rooms = new Rooms({ store, bus: ALONE, catalog, builderFor, idleMs: 1, log });
  sockets = new WebSocketServer({ host: "127.0.0.1", port: 0, autoPong: false }).on(
    "connection",
    async (socket, { url = "" }) => {
      arrivals++;
      socket.pause();
      const { room, release } = await rooms.hold("project");
      socket.once("close", release);
      const [canEdit, extensions] = [!url.includes("viewer"), Number(url.includes("extensions"))];
      room.join(new Peer(socket, { canEdit, extensions, author: () => ({ id: "ada", name: "Ada" }) }));
      socket.resume();
    },
  );
  await once(sockets, "listening");
});

afterEach(async () => {
  await rooms.close();
  sockets.close();
});

const connect = (options?: ClientOptions) =>
  new Client(`http://127.0.0.1:${(sockets.address() as AddressInfo).port}`, "project", options);

describe("loading", () => {
  test("two clients on a cold room and slow storage share one room, synced only with its content", async () => {
    const open = store.stall();
    const clients = [connect(), connect()];
    const namesAtSync: string[] = [];
    for (const { provider, doc } of clients) provider.on("sync", (synced) => synced && namesAtSync.push(readName(doc)));
    await until(() => arrivals === 2);
    open();
    await Promise.all(clients.map((client) => client.synced()));
    expect(namesAtSync).toEqual(["Stored", "Stored"]);
    expect(store.loads).toBe(1);
    clients[0].notes.set("a", 1);
    await until(() => clients[1].notes.get("a") === 1);
  });

  test("a latecomer gets the edits made since the room was read, saved or not", async () => {
    const author = await connect().synced();
    const open = store.stall();
    author.notes.set("a", 1);
    await author.roundTrip();
    const late = await connect().synced();
    open();
    expect([readName(late.doc), late.notes.toJSON()]).toEqual(["Stored", { a: 1 }]);
  });

  test("a client that was waiting for a room when the server stopped is turned away", async () => {
    const open = store.stall();
    const client = connect();
    await until(() => arrivals === 1);
    const closed = rooms.close();
    open();
    await closed;
    await until(() => client.closeCodes.length || client.provider.synced);
    client.leave();
    expect(client.closeCodes).toEqual([1001]);
  });

  test("a failed load is not remembered", async () => {
    store.broken = true;
    await expect(rooms.hold("project")).rejects.toThrow("No space");
    store.broken = false;
    expect(await rooms.use("project", ({ doc }) => readName(doc))).toBe("Stored");
  });

  test("an empty room unloads, but not while it has unsaved edits", async () => {
    const client = await connect().synced();
    store.broken = true;
    client.notes.set("a", 1);
    await client.roundTrip();
    client.leave();
    await until(() => sockets.clients.size === 0);
    const attempts = store.appends;
    await until(() => store.appends >= attempts + 2);
    expect(unloads).toBe(0);
    store.broken = false;
    await until(() => unloads === 1);
    expect((await connect().synced()).notes.toJSON()).toEqual({ a: 1 });
    expect(store).toMatchObject({ loads: 2, rows: [] });
  });
});

describe("saving", () => {
  test("peers see an edit before its commit, and its author hears 'saved' only after", async () => {
    const [author, peer] = [await connect().synced(), await connect().synced()];
    const open = store.stall();
    author.notes.set("a", 1);
    author.mark();
    await until(() => peer.notes.has("a") && store.appends > 0);
    // The peer now holds the edit too, so its own mark must wait for the same commit.
    peer.mark();
    await Promise.all([author.roundTrip(), peer.roundTrip()]);
    expect([author.savedMarks, peer.savedMarks]).toEqual([[], []]);
    open();
    await until(() => author.savedMarks.length && peer.savedMarks.length);
    expect(store.notes()).toEqual({ a: 1 });
  });

  test("a failed commit is tried again and not acknowledged, even for a bare deletion", async () => {
    const client = await connect().synced();
    client.notes.set("a", 1);
    await client.saved();
    store.broken = true;
    client.notes.delete("a");
    client.mark();
    await until(() => store.appends >= 3);
    await client.roundTrip();
    expect(client.savedMarks).toEqual([1]);
    store.broken = false;
    await until(() => client.savedMarks.includes(2));
    expect(store.notes()).toEqual({});
  });

  test("an update that waits for an earlier one is stored before it is acknowledged", async () => {
    const elsewhere = new Y.Doc();
    const updates: Uint8Array[] = [];
    elsewhere.on("update", (update) => updates.push(update));
    elsewhere.getMap("notes").set("first", 1);
    elsewhere.getMap("notes").set("second", 2);
    const client = await connect().synced();
    client.socket.send(updateMessage(updates[1]));
    await client.saved();
    expect(store.notes(updates[0])).toEqual({ first: 1, second: 2 });
  });

  test("edits that come together share a commit, and a long log is folded", async () => {
    vi.useFakeTimers({ toFake: ["performance"] });
    onTestFinished(() => void vi.useRealTimers());
    const doc = new Y.Doc();
    const updates = await UpdateLog.open("project", doc, { store, isShared: false, log });
    for (let commit = 0; commit < FOLD_ROWS + 3; commit++) {
      for (const key of ["a", "b", "c"]) doc.getMap("notes").set(key, commit);
      await updates.committed();
      // Past the rest that follows a shared commit.
      vi.advanceTimersByTime(100);
    }
    expect(store.appends).toBe(FOLD_ROWS + 3);
    expect(store.rows).toHaveLength(3);
    expect(store.notes()).toEqual(doc.getMap("notes").toJSON());
  });

  test("a snapshot holds nothing that the log lacks, which another server would never hear of", async () => {
    const doc = new Y.Doc();
    const updates = await UpdateLog.open("project", doc, { store, isShared: true, log });
    const logged = new Y.Doc();
    const [append, fold] = [store.append.bind(store), store.fold.bind(store)];
    Y.applyUpdate(logged, store.snapshot);
    store.append = async (project, commit) => {
      // Another edit comes while each commit is on its way.
      if (store.appends < FOLD_ROWS) doc.getMap("notes").set("late", store.appends);
      Y.applyUpdate(logged, commit.update);
      return append(project, commit);
    };
    const unlogged = new Promise((resolve) => {
      store.fold = (project, snapshot) => {
        resolve(Y.decodeUpdate(Y.diffUpdate(snapshot.update, Y.encodeStateVector(logged))).structs);
        return fold(project, snapshot);
      };
    });
    doc.getMap("notes").set("first", 1);
    expect(await unlogged).toEqual([]);
    await updates.close();
  });

  test("while storage is away, what waits for it is bounded, and is sent again later", async () => {
    const client = await connect().synced();
    store.broken = true;
    for (let edit = 0; edit < 40; edit++) client.notes.set("large", String(edit).padEnd(2 ** 20));
    expect(await until(() => client.closeCodes[0])).toBe(1013);
    store.broken = false;
    await until(() => store.rows.length > 0 || store.foldedTo > 0);
    await (await client.synced()).saved();
    expect(store.notes().large.trim()).toBe("39");
  });

  test("opening a project writes nothing", async () => {
    const client = await connect().synced();
    client.notes.set("a", 1);
    client.notes.delete("a");
    await client.saved();
    const { appends } = store;
    await (await connect({ doc: client.doc }).synced()).saved();
    expect(store.appends).toBe(appends);
  });
});

describe("sockets", () => {
  test("a viewer's writes are dropped in both kinds of message, and never called saved", async () => {
    const editor = await connect().synced();
    const offline = new Y.Doc();
    offline.getMap("notes").set("offline", 1);
    const viewer = await connect({ params: { viewer: "1" }, doc: offline }).synced();
    await viewer.saved();
    const stepTwo = updateMessage(Y.encodeStateAsUpdate(offline));
    stepTwo[1] = 1;
    viewer.socket.send(stepTwo);
    viewer.socket.send(updateMessage(Y.encodeStateAsUpdate(offline)));
    viewer.mark();
    await viewer.roundTrip();
    editor.notes.set("editor", 1);
    await editor.saved();
    await until(() => viewer.notes.has("editor"));
    expect([editor.notes.toJSON(), store.notes()]).toEqual([{ editor: 1 }, { editor: 1 }]);
    expect(viewer.savedMarks).toEqual([1]);
  });

  test("a stock client gets none of Toolroom's own messages", async () => {
    const [stock, extended] = [await connect({ stock: true }).synced(), await connect().synced()];
    await rooms.use("project", ({ builder }) => builder.emit("status", { state: "building", programs: [] }));
    stock.mark();
    await Promise.all([stock.roundTrip(), extended.roundTrip()]);
    expect([stock.statuses, stock.savedMarks]).toEqual([[], []]);
    expect(extended.statuses.map(({ state }) => state)).toEqual(["ready", "building"]);
  });

  test("presence reaches a latecomer, goes with its socket, and returns with it", async () => {
    const first = await connect().synced();
    first.provider.awareness.setLocalState({ name: "Ada" });
    await first.roundTrip();
    const second = await connect().synced();
    const seen = () => second.provider.awareness.getStates().get(first.doc.clientID);
    expect(seen()).toEqual({ name: "Ada" });
    await second.roundTrip();
    // Without its 15 s renewal, only the server can bring the first client back.
    clearInterval(first.provider.awareness._checkInterval);
    first.provider.shouldConnect = false;
    first.socket.terminate();
    await until(() => !seen());
    first.provider.connect();
    await until(seen);
  });

  const stranger = new Y.Doc();
  stranger.getMap("notes").set("half", 1);

  test.each([
    ["text", "hello"],
    ["nothing", new Uint8Array()],
    ["an unknown type", Uint8Array.of(77)],
    ["a length past the end", Uint8Array.of(0, 2, 100, 1)],
    ["an update with no end", updateMessage(Y.encodeStateAsUpdate(stranger).slice(0, -1))],
    ["presence that is not JSON", Uint8Array.of(1, 5, 1, 9, 1, 1, 123)],
  ])("%s closes its own socket, and changes nothing", async (_, message) => {
    const [bad, good] = [await connect().synced(), await connect().synced()];
    bad.socket.send(message);
    expect(await until(() => bad.closeCodes[0])).toBe(1007);
    good.notes.set("a", 1);
    await good.saved();
    expect(good.closeCodes).toEqual([]);
    expect(store.notes()).toEqual({ a: 1 });
  });
});
