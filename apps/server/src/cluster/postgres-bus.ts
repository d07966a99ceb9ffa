import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import type { Log } from "../log.ts";
import { metrics } from "../metrics.ts";
import { newId, sha256 } from "../storage/ids.ts";
import { IN_USE_LOCK } from "../storage/migrations.ts";
import { connectionTo } from "../storage/postgres.ts";
import type { Bus, Subscriber } from "./bus.ts";

/** A payload must be shorter than 8,000 bytes, its heading included. */
const PIECE_LENGTH = 7800;
/** While the database is away. Past this, messages are dropped. */
const MAX_OUTBOX_LENGTH = 8 * 1024 * 1024;
/** A connection that only listens would never notice that it had been cut. */
const PING_MS = 5000;
const ANSWER_MS = 15_000;
const RETRY_MS = 500;

/** A channel's name is an identifier of at most 63 bytes. */
const identifierOf = (channel: string): string => `toolroom_${sha256(channel).slice(0, 32)}`;

/** LISTEN and NOTIFY, on one connection that is made again whenever it is lost. */
export class PostgresBus implements Bus {
  readonly isShared = true;
  private readonly id = newId();
  private readonly subscribers = new Map<string, Subscriber<never>>();
  /** Channels to listen to, or to leave. */
  private readonly changed = new Set<string>();
  private outbox: { channel: string; payload: string }[] = [];
  private outboxLength = 0;
  private count = 0;
  /** A message's pieces share a transaction, so they arrive together and in order. */
  private pieces: string[] = [];
  private wake = () => {};
  private isClosing = false;
  private readonly running: Promise<void>;

  constructor(
    private readonly url: string,
    private readonly log: Log,
  ) {
    this.running = this.keepConnected();
  }

  publish(channel: string, message: unknown): void {
    const text = Buffer.from(JSON.stringify(message)).toString("base64");
    if (this.outboxLength + text.length > MAX_OUTBOX_LENGTH) return;
    this.outboxLength += text.length;
    const pieces = Math.ceil(text.length / PIECE_LENGTH);
    for (let piece = 0; piece < pieces; piece++) {
      // Numbered, since Postgres delivers equal payloads of one transaction only once.
      const heading = `${this.id} ${this.count++} ${piece} ${pieces}`;
      const payload = `${heading} ${text.slice(piece * PIECE_LENGTH, (piece + 1) * PIECE_LENGTH)}`;
      this.outbox.push({ channel: identifierOf(channel), payload });
    }
    this.wake();
  }

  subscribe<Message>(channel: string, subscriber: Subscriber<Message>): () => void {
    const name = identifierOf(channel);
    const note = () => {
      this.changed.add(name);
      this.wake();
    };
    this.subscribers.set(name, subscriber);
    note();
    return () => {
      if (this.subscribers.get(name) === subscriber) this.subscribers.delete(name);
      note();
    };
  }

  async close(): Promise<void> {
    this.isClosing = true;
    this.wake();
    await this.running;
  }

  private async keepConnected(): Promise<void> {
    let isReported = false;
    while (!this.isClosing) {
      const client = new pg.Client({ ...connectionTo(this.url), query_timeout: ANSWER_MS });
      client.on("error", () => this.wake()).on("notification", (each) => this.receive(each));
      try {
        await client.connect();
        // For as long as this connection lasts, no restore can begin.
        await client.query("select pg_advisory_lock_shared($1)", [IN_USE_LOCK]);
        isReported = false;
        await this.serve(client);
      } catch (error) {
        if (!isReported) this.log.warn({ error }, "The connection that hears other servers was lost");
        isReported = true;
        metrics.listenerLosses.inc();
        if (!this.isClosing) await sleep(RETRY_MS);
      }
      // A peer that has fallen silent would never answer the goodbye.
      await Promise.race([client.end(), sleep(RETRY_MS, undefined, { ref: false })]);
      client.connection.stream.destroy();
    }
  }

  private async serve(client: pg.Client): Promise<void> {
    for (const name of this.subscribers.keys()) this.changed.add(name);
    for (;;) {
      await this.listen(client);
      await this.send(client);
      if (this.outbox.length > 0 || this.changed.size > 0) continue;
      if (this.isClosing) return;
      let ping: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        ping = setTimeout(resolve, PING_MS);
      }).finally(() => clearTimeout(ping));
    }
  }

  private async listen(client: pg.Client): Promise<void> {
    const names = [...this.changed];
    if (names.length === 0) return;
    this.changed.clear();
    await client.query(names.map((name) => `${this.subscribers.has(name) ? "listen" : "unlisten"} ${name}`).join(";"));
    for (const name of names) this.subscribers.get(name)?.onListening?.();
  }

  /** With nothing to send, this is the ping. */
  private async send(client: pg.Client): Promise<void> {
    const [batch, length] = [[...this.outbox], this.outboxLength];
    await client.query(
      "select count(pg_notify(channel, payload)) from unnest($1::text[], $2::text[]) as t(channel, payload)",
      [batch.map(({ channel }) => channel), batch.map(({ payload }) => payload)],
    );
    this.outbox = this.outbox.slice(batch.length);
    this.outboxLength -= length;
  }

  private receive({ channel, payload = "" }: pg.Notification): void {
    const [sender, , piece, pieces, text] = payload.split(" ");
    if (sender === this.id) return;
    if (piece === "0") this.pieces = [];
    if (this.pieces.push(text) !== Number(pieces)) return;
    try {
      this.subscribers
        .get(channel)
        ?.onMessage(JSON.parse(Buffer.from(this.pieces.join(""), "base64").toString()) as never);
    } catch (error) {
      this.log.warn({ error }, "Another server's message could not be used");
    }
  }
}
