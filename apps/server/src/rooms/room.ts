import { CLOSE_TOO_LARGE, InputError, MESSAGE_SAVED, type ServerState, type Topic } from "@toolroom/model";
import * as decoding from "lib0/decoding";
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from "y-protocols/sync";
import * as Y from "yjs";
import type { Builder } from "../builds/builder.ts";
import { STOPPING } from "../errors.ts";
import type { Log } from "../log.ts";
import { Audience } from "./audience.ts";
import type { Cause, HistoryRecorder } from "./history-recorder.ts";
import {
  MESSAGE_AWARENESS,
  MESSAGE_QUERY_AWARENESS,
  MESSAGE_SYNC,
  ownEditMessage,
  savedMessage,
  syncAnswer,
  syncRequest,
} from "./messages.ts";
import { CLOSE_GOING_AWAY, CLOSE_TRY_AGAIN, type Peer } from "./peer.ts";
import { Presence } from "./presence.ts";
import { MAX_DOCUMENT_BYTES, SizeLimit } from "./size-limit.ts";
import { objectsTouched } from "./touched.ts";
import type { UpdateLog } from "./update-log.ts";

const TOO_LARGE = `This edit would take the project over its limit of ${MAX_DOCUMENT_BYTES / 2 ** 20} MB.`;

const BACKLOG = "Too much is waiting to be saved. Send it again later.";
/** Only while storage is away can so many wait. */
const MAX_WAITING_MARKS = 50_000;
const UNPACED_PEERS = 10;
const REST_MS_A_PEER = 15;

/** One open project: its document, the sockets that share it, and its builds. */
export class Room {
  readonly presence: Presence;
  private readonly audience = new Audience();
  private waitingMarks = 0;
  /** Viewers that sent a write. It was dropped, so they are never told "saved". */
  private readonly unheard = new WeakSet<Peer>();
  private readonly size: SizeLimit;
  private closed = false;

  constructor(
    readonly doc: Y.Doc,
    readonly updates: UpdateLog,
    readonly builder: Builder,
    private readonly recorder: HistoryRecorder,
    private readonly editor: string | undefined,
    private readonly log: Log,
  ) {
    this.presence = new Presence(
      doc,
      (message) => this.audience.broadcast(message),
      () => this.attendStudy(),
    );
    this.size = new SizeLimit(doc, updates.loadedBytes);
    updates.recorder = recorder;
    updates.on("committed", (hasHistory) => hasHistory && this.tell("history"));
    updates.on("trouble", () => this.audience.report(this.state));
    doc.on("update", (update) => {
      // To the sender too: its update may have released others' that were waiting for it.
      this.audience.relay(update);
      builder.invalidate();
    });
    builder.on("status", (status) => this.audience.announce(status));
  }

  private get state(): ServerState {
    return { editor: this.editor, trouble: this.updates.trouble };
  }

  /** Resolves once every edit so far is committed, with its history. */
  saved(): Promise<void> {
    return this.updates.committed();
  }

  /** An edit that the server makes on request. The author's browser, if it names its Yjs `client`, can undo it. */
  async edit(cause: Cause, client: number | undefined, change: (doc: Y.Doc) => void): Promise<void> {
    const draft = new Y.Doc();
    Y.applyUpdate(draft, Y.encodeStateAsUpdate(this.doc));
    const updates: Uint8Array[] = [];
    draft.on("update", (update) => updates.push(update));
    change(draft);
    if (updates.length === 0) return;
    const update = Y.mergeUpdates(updates);
    if (!this.size.admits(update)) throw new InputError(TOO_LARGE);
    const asker = this.presence.speakerFor(client);
    if (asker && asker.rights.extensions >= 2 && asker.rights.author().id === cause.author.id)
      asker.send(ownEditMessage(update));
    this.recorder.attribute(cause);
    Y.applyUpdate(this.doc, update);
    await this.saved();
  }

  tell(topic: Topic): void {
    this.audience.tell(topic);
  }

  join(peer: Peer): void {
    // A handshake can end after the room has closed, when nothing would be saved any more.
    if (this.closed) {
      peer.close(CLOSE_GOING_AWAY, STOPPING);
      return;
    }
    this.builder.start();
    if (peer.rights.canEdit) peer.once("end", this.builder.attend());
    this.audience.peers.add(peer);
    this.paceBuilds();
    this.attendStudy();
    peer.on("message", (message) => {
      // Its author has not heard "saved", and sends it to the next server.
      if (this.closed) return;
      try {
        this.receive(peer, message);
      } catch (error) {
        this.log.info({ error }, "Closed a socket for a malformed message");
        peer.refuse("A message was malformed.");
      }
    });
    peer.once("end", () => {
      this.audience.peers.delete(peer);
      this.paceBuilds();
      this.presence.leave(peer);
      this.attendStudy();
    });
    // Before any answer, so that a client has sent its offline edits by the time it is "synced".
    if (peer.rights.canEdit) peer.send(syncRequest(this.doc));
    this.presence.tell(peer);
    this.audience.greet(peer, this.builder.status, this.state);
  }

  async close(): Promise<void> {
    this.closed = true;
    const stored = this.builder.close();
    // The sockets stay until then, so that their authors hear "saved".
    await this.updates.close();
    for (const peer of this.audience.peers) peer.close(CLOSE_GOING_AWAY, STOPPING);
    await stored;
    this.doc.destroy();
  }

  /** Every peer fetches every build, so a crowd is given fewer of them. */
  private paceBuilds(): void {
    this.builder.restMs = Math.max(this.audience.peers.size - UNPACED_PEERS, 0) * REST_MS_A_PEER;
  }

  private attendStudy(): void {
    const isOpen = this.audience.peers.size > 0;
    this.builder.study?.attend(this.presence.watchers.size > 0 ? "watched" : isOpen ? "open" : "none");
  }

  private receive(peer: Peer, message: Uint8Array): void {
    // A copy: lib0 checks lengths against the buffer behind a view, and `ws` shares buffers between messages.
    const decoder = decoding.createDecoder(new Uint8Array(message));
    const type = decoding.readVarUint(decoder);
    if (type === MESSAGE_SYNC) this.sync(peer, decoding.readVarUint(decoder), decoding.readVarUint8Array(decoder));
    else if (type === MESSAGE_AWARENESS) this.presence.receive(peer, decoding.readVarUint8Array(decoder));
    else if (type === MESSAGE_QUERY_AWARENESS) this.presence.tell(peer);
    else if (type === MESSAGE_SAVED) this.acknowledge(peer, decoding.readVarUint(decoder));
    else throw new Error(`Unknown message type ${type}`);
  }

  /** In place of y-protocols' reader, which swallows errors and knows no viewers. */
  private sync(peer: Peer, step: number, payload: Uint8Array): void {
    if (step === messageYjsSyncStep1) peer.send(syncAnswer(this.doc, payload, this.updates.untouched));
    else if (step !== messageYjsSyncStep2 && step !== messageYjsUpdate) throw new Error(`Unknown sync step ${step}`);
    else if (!peer.rights.canEdit) this.unheard.add(peer);
    else if (this.updates.isFull) peer.close(CLOSE_TRY_AGAIN, BACKLOG);
    else this.apply(peer, payload);
  }

  private apply(peer: Peer, update: Uint8Array): void {
    // Yjs applies as it reads, so an update with a broken end would be half applied.
    const decoded = Y.decodeUpdate(update);
    if (!this.size.admits(update)) {
      peer.close(CLOSE_TOO_LARGE, TOO_LARGE);
      return;
    }
    const author = peer.rights.author(this.presence.nameOf(peer));
    this.recorder.attribute({ author }, objectsTouched(this.doc, decoded));
    Y.applyUpdate(this.doc, update);
    // Yjs holds back, without an event, what depends on updates that it has not seen. That must be saved too.
    if (!this.doc.store.pendingStructs && !this.doc.store.pendingDs) return;
    this.updates.append(update);
    this.size.heldBack(update);
  }

  /** Waits for the whole room's updates: this peer's may have been repeats of another's, not yet committed. */
  private acknowledge(peer: Peer, mark: number): void {
    if (!peer.rights.extensions || this.unheard.has(peer)) return;
    if (this.waitingMarks >= MAX_WAITING_MARKS) {
      peer.close(CLOSE_TRY_AGAIN, BACKLOG);
      return;
    }
    this.waitingMarks++;
    void this.updates.committed().then(() => {
      this.waitingMarks--;
      peer.send(savedMessage(mark));
    });
  }
}
