import { EventEmitter } from "node:events";
import type { WebSocket } from "ws";
import type { Author } from "../access/scope.ts";
import { metrics } from "../metrics.ts";

export const MAX_MESSAGE_BYTES = 16 * 1024 * 1024;
/** A client this far behind is dropped. It catches up in one step when it reconnects. */
const MAX_UNSENT_BYTES = 32 * 1024 * 1024;
/** Once all sockets together are this far behind, a much smaller backlog is enough. */
const MAX_UNSENT_BYTES_OF_ALL = 256 * 1024 * 1024;
const SMALL_BACKLOG_BYTES = 1024 * 1024;
/** A rough figure for what a waiting message costs beside its bytes, which is most of a small one's. */
const MESSAGE_BYTES = 512;
const HEARTBEAT_MS = 30_000;

// RFC 6455, section 7.4
export const CLOSE_GOING_AWAY = 1001;
const CLOSE_MALFORMED = 1007;
export const CLOSE_TRY_AGAIN = 1013;

interface Rights {
  canEdit: boolean;
  /** How many sets of Toolroom's own messages the client understands: 0 for a stock client. */
  extensions: number;
  /** A page of the editor from before it could be told of upgrades. */
  isEarlyEditor?: boolean;
  /** Who its edits are by, given the name that it shows to others. */
  author(claimed?: string): Author;
}

let unsentOfAll = 0;

/** One socket in a room. After `end`, which comes once, it neither hears nor is heard. */
export class Peer extends EventEmitter<{ message: [Uint8Array]; end: [] }> {
  private ended = false;
  private unsent = 0;
  private readonly heartbeat: NodeJS.Timeout;

  constructor(
    private readonly socket: WebSocket,
    readonly rights: Rights,
  ) {
    super();
    metrics.sockets.inc();
    let answered = true;
    this.heartbeat = setInterval(() => {
      if (!answered) return this.drop("silent");
      answered = false;
      socket.ping();
    }, HEARTBEAT_MS);
    socket.on("pong", () => {
      answered = true;
    });
    socket.on("ping", (data) => this.write(data.length, (done) => socket.pong(data, false, done)));
    socket.on("message", (data: Buffer, isBinary) => {
      if (this.ended) return;
      if (isBinary) this.emit("message", data);
      else this.refuse("Messages must be binary.");
    });
    // `ws` closes the socket itself after an error, such as a message over the limit.
    socket.on("error", () => {
      if (!this.ended) metrics.socketsDropped.inc({ cause: "malformed" });
      this.end();
    });
    socket.on("close", () => this.end());
  }

  send(message: Uint8Array): void {
    this.write(message.length, (done) => this.socket.send(message, done));
  }

  refuse(reason: string): void {
    metrics.socketsDropped.inc({ cause: "malformed" });
    this.close(CLOSE_MALFORMED, reason);
  }

  /** Takes effect at once, whether or not the client answers the close frame. */
  close(code: number, reason: string): void {
    this.socket.close(code, reason);
    this.end();
  }

  /** `done` comes when the system has taken the bytes, or the socket has gone. */
  private write(length: number, write: (done: () => void) => void): void {
    if (this.ended) return;
    if (this.unsent > (unsentOfAll > MAX_UNSENT_BYTES_OF_ALL ? SMALL_BACKLOG_BYTES : MAX_UNSENT_BYTES)) {
      this.drop("slow");
      return;
    }
    this.count(length + MESSAGE_BYTES);
    write(() => this.count(-length - MESSAGE_BYTES));
  }

  private count(bytes: number): void {
    this.unsent += bytes;
    unsentOfAll += bytes;
    metrics.unsentBytes.set(unsentOfAll);
  }

  private drop(cause: "slow" | "silent"): void {
    metrics.socketsDropped.inc({ cause });
    this.socket.terminate();
    this.end();
  }

  private end(): void {
    if (this.ended) return;
    this.ended = true;
    metrics.sockets.dec();
    clearInterval(this.heartbeat);
    this.emit("end");
  }
}
