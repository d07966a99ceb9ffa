import { type BuildStatus, RELOAD_NEEDED, type ServerState, type Topic } from "@toolroom/model";
import * as Y from "yjs";
import { newsMessage, serverMessage, statusMessage, updateMessage } from "./messages.ts";
import type { Peer } from "./peer.ts";

/**
 * A write to a socket costs far more than the update in it. So after one, a room waits this long for each of its
 * sockets, and sends all that has come meanwhile as one: no wait in a small room, and 12 ms among a hundred.
 */
const HOLD_MS_A_PEER = 0.12;
const MAX_HOLD_MS = 20;
/** Each client asks for the history again when it hears of it. */
const NEWS_MS = 500;

/** The sockets of one room, and what is said to all of them. */
export class Audience {
  readonly peers = new Set<Peer>();
  private held: Uint8Array[] = [];
  private holding?: NodeJS.Timeout;
  /** The topics that have just been told, and whether each has changed again since. */
  private readonly recent = new Map<Topic, boolean>();
  private lastStatus = "";

  broadcast(message: Uint8Array, extensions = 0): void {
    for (const peer of this.peers) if (peer.rights.extensions >= extensions) peer.send(message);
  }

  relay(update: Uint8Array): void {
    this.held.push(update);
    if (!this.holding) this.flush();
  }

  tell(topic: Topic): void {
    const wasJustTold = this.recent.has(topic);
    this.recent.set(topic, wasJustTold);
    if (wasJustTold) return;
    this.broadcast(newsMessage(topic), 2);
    setTimeout(() => {
      const hasChanged = this.recent.get(topic);
      this.recent.delete(topic);
      if (hasChanged) this.tell(topic);
    }, NEWS_MS).unref();
  }

  announce(status: BuildStatus): void {
    const text = JSON.stringify(status);
    if (text === this.lastStatus) return;
    this.lastStatus = text;
    // A build is never called ready ahead of the edits that it is of.
    if (status.state !== "building" && this.held.length > 0) this.flush();
    const message = statusMessage(status);
    for (const peer of this.peers) if (peer.rights.extensions) peer.send(statusFor(peer, status, message));
  }

  report(state: ServerState): void {
    this.broadcast(serverMessage(state), 3);
  }

  greet(peer: Peer, status: BuildStatus, state: ServerState): void {
    // The newcomer has been told something else than the others, perhaps.
    this.lastStatus = "";
    if (peer.rights.extensions) peer.send(statusFor(peer, status, statusMessage(status)));
    if (peer.rights.extensions >= 3) peer.send(serverMessage(state));
  }

  private flush(): void {
    clearTimeout(this.holding);
    this.holding = undefined;
    if (this.held.length === 0) return;
    this.broadcast(updateMessage(Y.mergeUpdates(this.held.splice(0))));
    const hold = Math.min(Math.floor(this.peers.size * HOLD_MS_A_PEER), MAX_HOLD_MS);
    if (hold > 0) this.holding = setTimeout(() => this.flush(), hold);
  }
}

/** An editor from before `MESSAGE_SERVER` shows only one thing that the server says: why a build has failed. */
const statusFor = ({ rights }: Peer, status: BuildStatus, usual: Uint8Array): Uint8Array =>
  rights.isEarlyEditor ? statusMessage({ ...status, state: "failed", message: RELOAD_NEEDED }) : usual;
