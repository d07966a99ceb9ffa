import type { Topic } from "@toolroom/model";
import type { StudyOrder } from "../builds/room-study.ts";
import type { Bus } from "../cluster/bus.ts";
import type { Room } from "./room.ts";

/** The log is read this often even with no word of a commit: its server may have died before it could say. */
const POLL_MS = 10_000;
/** Pointers that move within this time share a message. */
const PRESENCE_MS = 25;
const LENDING_MS = 3000;

export type RoomMessage =
  | { type: "hello" | "welcome" | "committed" }
  | { type: "presence"; update: string }
  | { type: "news"; topic: Topic }
  | ({ type: "study" } & StudyOrder)
  | { type: "wanted" | "stored"; mesh: string };

export const roomChannel = (projectId: string): string => `room ${projectId}`;

/** Keeps a room the same as its copies on other servers. */
export class OtherServers {
  /** Presence is not sent to nobody, as when a proxy keeps each project on one server. */
  private hasCompany = false;
  private readonly moved = new Set<number>();
  private presenceTimer?: NodeJS.Timeout;
  private readonly poll: NodeJS.Timeout;
  private readonly borrowers = new Set<{ mesh: string; resolve(): void }>();
  private readonly unsubscribe: () => void;

  constructor(
    private readonly bus: Bus,
    private readonly projectId: string,
    private readonly room: Room,
  ) {
    room.updates.on("committed", (hasHistory) => {
      this.say({ type: "committed" });
      if (hasHistory) this.say({ type: "news", topic: "history" });
    });
    room.presence.onOwnChange = (clients) => this.share(clients);
    room.builder.meshes.askOthers = (mesh) => this.borrow(mesh);
    room.builder.study?.on("order", (order) => this.say({ type: "study", ...order }));
    this.poll = setInterval(() => this.catchUp(), POLL_MS);
    this.unsubscribe = bus.subscribe<RoomMessage>(roomChannel(projectId), {
      onMessage: (message) => this.receive(message),
      onListening: () => {
        this.say({ type: "hello" });
        this.catchUp();
        for (const topic of ["history", "versions", "threads", "quotes"] as const)
          if (this.hasCompany) room.tell(topic);
      },
    });
  }

  close(): void {
    this.sendPresence();
    clearInterval(this.poll);
    this.unsubscribe();
  }

  private receive(message: RoomMessage): void {
    const { room } = this;
    if (message.type === "hello" || message.type === "welcome") {
      this.hasCompany = true;
      if (message.type === "hello") this.say({ type: "welcome" });
      this.share(room.presence.ownClients);
      this.catchUp();
    } else if (message.type === "committed") this.catchUp();
    else if (message.type === "presence") room.presence.adopt(Buffer.from(message.update, "base64"));
    else if (message.type === "news") room.tell(message.topic);
    else if (message.type === "study") room.builder.study?.obey(message);
    else if (message.type === "wanted")
      void room.builder.meshes
        .lend(message.mesh)
        .then((isThere) => isThere && this.say({ ...message, type: "stored" }));
    else if (message.type === "stored")
      for (const { mesh, resolve } of this.borrowers) if (mesh === message.mesh) resolve();
  }

  /** Resolves once a server that has the mesh has stored it, or none has in time. */
  private async borrow(mesh: string): Promise<void> {
    const borrower = { mesh, resolve: () => {} };
    const timer = setTimeout(() => borrower.resolve(), LENDING_MS);
    await new Promise<void>((resolve) => {
      this.borrowers.add(Object.assign(borrower, { resolve }));
      this.say({ type: "wanted", mesh });
    });
    clearTimeout(timer);
    this.borrowers.delete(borrower);
  }

  private share(clients: number[]): void {
    if (!this.hasCompany) return;
    for (const client of clients) this.moved.add(client);
    this.presenceTimer ??= setTimeout(() => this.sendPresence(), PRESENCE_MS);
  }

  private sendPresence(): void {
    clearTimeout(this.presenceTimer);
    this.presenceTimer = undefined;
    if (this.moved.size === 0) return;
    this.say({ type: "presence", update: Buffer.from(this.room.presence.encode([...this.moved])).toString("base64") });
    this.moved.clear();
  }

  /** After a failure, the next poll tries again. */
  private catchUp(): void {
    this.room.updates.catchUp().catch(() => {});
  }

  private say(message: RoomMessage): void {
    this.bus.publish(roomChannel(this.projectId), message);
  }
}
