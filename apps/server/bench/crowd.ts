import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import * as decoding from "lib0/decoding";
import { WebSocket } from "ws";
import { Awareness } from "y-protocols/awareness";
import { messageYjsUpdate } from "y-protocols/sync";
import * as Y from "yjs";
import { awarenessMessage, MESSAGE_SYNC, syncRequest, updateMessage } from "../src/rooms/messages.ts";
import type { Edit } from "./moves.ts";

/** How one server's messages differ from y-websocket's. */
export interface Dialect {
  address: string;
  /** Comes before every message, either way. */
  prefix: Uint8Array;
  greeting?: Uint8Array;
  afterEdit?(count: number): Uint8Array;
  /** Called once for each member, to give what hears the messages that are not updates. */
  listener?(): (message: Buffer) => void;
}

/**
 * A client that only notes when each update arrives. A hundred whole ones in one process would spend a core on applying
 * them, and that is what would be measured.
 */
class Member {
  readonly arrivals: { at: number; message: Buffer }[] = [];
  readonly sent: { at: number; clock: number }[] = [];
  readonly doc = new Y.Doc();
  readonly socket: WebSocket;
  private readonly awareness = new Awareness(this.doc);

  constructor(
    private readonly dialect: Dialect,
    state: Uint8Array,
  ) {
    Y.applyUpdate(this.doc, state);
    const hear = dialect.listener?.();
    this.socket = new WebSocket(dialect.address).on("message", (whole: Buffer) => {
      const message = whole.subarray(dialect.prefix.length);
      const isUpdate = message[0] === MESSAGE_SYNC && message[1] === messageYjsUpdate;
      if (isUpdate) this.arrivals.push({ at: performance.now(), message });
      else hear?.(message);
    });
    this.doc.on("update", (update) => {
      this.sent.push({ at: performance.now(), clock: Y.getState(this.doc.store, this.doc.clientID) });
      this.send(updateMessage(update));
      this.send(dialect.afterEdit?.(this.sent.length));
    });
  }

  async join(name: string): Promise<void> {
    await once(this.socket, "open");
    this.send(this.dialect.greeting);
    this.send(syncRequest(this.doc));
    this.awareness.setLocalState({ name });
    this.send(awarenessMessage(this.awareness, [this.doc.clientID]));
    await once(this.socket, "message");
  }

  leave(): void {
    this.socket.close();
    this.doc.destroy();
  }

  private send(message: Uint8Array | undefined): void {
    if (message) this.socket.send(Buffer.concat([this.dialect.prefix, message]));
  }
}

/** For each edit and each other member, how long it took to arrive. One that never did counts as endless. */
function delaysAmong(members: Member[]): number[] {
  const delays: number[] = [];
  for (const { arrivals, doc } of members) {
    const due = new Map(members.map(({ doc: { clientID }, sent }) => [clientID, [...sent]]));
    due.delete(doc.clientID);
    for (const { at, message } of arrivals) {
      const update = decoding.readVarUint8Array(decoding.createDecoder(new Uint8Array(message.subarray(2))));
      for (const [client, clock] of Y.parseUpdateMeta(update).to) {
        const edits = due.get(client) ?? [];
        while (edits.length > 0 && edits[0].clock <= clock) delays.push(at - (edits.shift()?.at ?? 0));
      }
    }
    for (const _ of [...due.values()].flat()) delays.push(Infinity);
  }
  return delays;
}

/** Members of one room, which already holds `state`. */
export class Crowd {
  private readonly members: Member[] = [];

  static async gather(dialect: Dialect, state: Uint8Array, size: number): Promise<Crowd> {
    const crowd = new Crowd();
    for (let index = 0; index < size; index++) {
      const member = new Member(dialect, state);
      await member.join(`Person ${index + 1}`);
      crowd.members.push(member);
    }
    return crowd;
  }

  /** Each member makes its own list of edits, one in each period, at a moment of its own. */
  async edit(lists: Edit[][], periodMs: number): Promise<void> {
    for (const { arrivals, sent } of this.members) arrivals.length = sent.length = 0;
    const start = performance.now();
    const play = async ({ doc }: Member, index: number) => {
      for (const [round, edit] of lists[index].entries()) {
        await sleep(Math.max(start + (round + Math.random()) * periodMs - performance.now(), 0));
        edit(doc);
      }
    };
    await Promise.all(this.members.map(play));
  }

  /** Waits for stragglers, leaves, and gives the delays of the last `edit`. */
  async disperse(): Promise<number[]> {
    const arrived = () => this.members.reduce((sum, { arrivals }) => sum + arrivals.length, 0);
    for (let last = -1; last < arrived(); await sleep(1000)) last = arrived();
    const delays = delaysAmong(this.members);
    for (const member of this.members) member.leave();
    return delays;
  }
}
