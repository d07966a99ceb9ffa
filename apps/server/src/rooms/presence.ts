import { WATCHES_STUDY } from "@toolroom/model";
import * as decoding from "lib0/decoding";
import { Awareness, applyAwarenessUpdate, encodeAwarenessUpdate, removeAwarenessStates } from "y-protocols/awareness";
import type * as Y from "yjs";
import { awarenessMessage } from "./messages.ts";
import { Peer } from "./peer.ts";

const MAX_UPDATE_BYTES = 256 * 1024;
/** More than one, since a stock client also speaks for the other tabs of its browser. */
const MAX_CLIENTS_A_PEER = 32;

type Changes = Record<"added" | "updated" | "removed", number[]>;

/** Who is in a room, and where they point. Nothing here is stored. */
export class Presence {
  /** Hears of the clients on this server's own sockets. */
  onOwnChange?: (clients: number[]) => void;
  private readonly awareness: Awareness;
  /** The socket that last spoke for each client. */
  private readonly speakers = new Map<number, Peer>();
  /** Those clients that show the study. */
  readonly watchers = new Set<number>();

  constructor(doc: Y.Doc, broadcast: (message: Uint8Array) => void, onWatchers: () => void) {
    this.awareness = new Awareness(doc);
    this.awareness.setLocalState(null);
    this.awareness.on("update", ({ added, updated, removed }: Changes, origin: unknown) => {
      for (const client of [...added, ...updated]) {
        if (origin instanceof Peer) this.speakers.set(client, origin);
        // It has moved to another server, and its old socket here must not take it away.
        else this.speakers.delete(client);
      }
      const own = [...added, ...updated, ...removed].filter((client) => this.speakers.has(client));
      if (own.length > 0) this.onOwnChange?.(own);
      for (const client of removed) this.speakers.delete(client);
      const watching = this.watchers.size;
      for (const client of [...added, ...updated, ...removed]) {
        if (this.speakers.has(client) && this.awareness.states.get(client)?.[WATCHES_STUDY]) this.watchers.add(client);
        else this.watchers.delete(client);
      }
      if (this.watchers.size !== watching) onWatchers();
      // To the sender too: a stock client that is alone takes the echo as the sign that the server lives.
      broadcast(awarenessMessage(this.awareness, [...added, ...updated, ...removed]));
    });
  }

  get ownClients(): number[] {
    return [...this.speakers.keys()];
  }

  /** For another server to `adopt`. */
  encode(clients: number[]): Uint8Array {
    return encodeAwarenessUpdate(this.awareness, clients);
  }

  adopt(update: Uint8Array): void {
    applyAwarenessUpdate(this.awareness, update, null);
  }

  tell(peer: Peer): void {
    const clients = [...this.awareness.getStates().keys()];
    if (clients.length > 0) peer.send(awarenessMessage(this.awareness, clients));
  }

  receive(peer: Peer, update: Uint8Array): void {
    if (update.length > MAX_UPDATE_BYTES) throw new Error("Too much presence in one message");
    const present = presentClients(update);
    applyAwarenessUpdate(this.awareness, update, peer);
    if (this.clientsOf(peer).length > MAX_CLIENTS_A_PEER) throw new Error("Too many clients on one socket");
    // A client that reconnects repeats its last clock, which everyone ignores. Told that it is gone, it counts on.
    const ignored = present.filter((client) => !this.awareness.states.has(client) && this.awareness.meta.has(client));
    if (ignored.length > 0) peer.send(awarenessMessage(this.awareness, ignored));
  }

  /** The name that a socket shows to others. */
  nameOf(peer: Peer): string | undefined {
    const name: unknown = this.awareness.getStates().get(this.clientsOf(peer)[0])?.name;
    return typeof name === "string" ? name : undefined;
  }

  speakerFor(client: number | undefined): Peer | undefined {
    return client === undefined ? undefined : this.speakers.get(client);
  }

  leave(peer: Peer): void {
    removeAwarenessStates(this.awareness, this.clientsOf(peer), null);
  }

  private clientsOf(peer: Peer): number[] {
    return [...this.speakers].filter(([, speaker]) => speaker === peer).map(([client]) => client);
  }
}

/** The clients that an update gives a state. Throws on a malformed one, before any of it is applied. */
function presentClients(update: Uint8Array): number[] {
  const decoder = decoding.createDecoder(update);
  const clients: number[] = [];
  for (let left = decoding.readVarUint(decoder); left > 0; left--) {
    const client = decoding.readVarUint(decoder);
    decoding.readVarUint(decoder);
    const state: unknown = JSON.parse(decoding.readVarString(decoder));
    if (typeof state !== "object") throw new Error("A presence state must be an object");
    if (state !== null) clients.push(client);
  }
  return clients;
}
