import { setTimeout } from "node:timers/promises";
import {
  type BuildStatus,
  MESSAGE_NEWS,
  MESSAGE_SAVED,
  MESSAGE_SERVER,
  MESSAGE_STATUS,
  type ServerState,
} from "@toolroom/model";
import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import { WebSocket } from "ws";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import type { Caller } from "./api.ts";

/** The time is only for a test that is going to fail. */
export async function until<T>(condition: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (const end = performance.now() + 100_000; performance.now() < end; await setTimeout(10)) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`This never came true: ${condition}`);
}

// The benchmarks use these clients too, and Vitest cannot be loaded there.
const onTestFinished = process.env.VITEST ? (await import("vitest")).onTestFinished : () => {};

export interface ClientOptions {
  headers?: Record<string, string>;
  params?: Record<string, string>;
  doc?: Y.Doc;
  /** Leaves out Toolroom's own messages. */
  stock?: boolean;
  /** Stays until `leave`. */
  lasting?: boolean;
}

/** The y-websocket client, until the end of the test. */
export class Client {
  readonly doc: Y.Doc;
  readonly provider: WebsocketProvider;
  readonly statuses: BuildStatus[] = [];
  readonly closeCodes: number[] = [];
  readonly savedMarks: number[] = [];
  readonly news: string[] = [];
  server: ServerState = {};
  private marks = 0;

  constructor(
    url: string,
    project: string,
    { headers, params, doc = new Y.Doc(), stock, lasting }: ClientOptions = {},
  ) {
    class Socket extends WebSocket {
      constructor(address: string) {
        super(address, { headers });
      }
    }
    this.doc = doc;
    this.provider = new WebsocketProvider(`${url.replace("http", "ws")}/sync`, project, doc, {
      WebSocketPolyfill: Socket as never,
      params: stock ? params : { extensions: "1", ...params },
      disableBc: true,
    });
    this.provider.on("connection-close", (event) => event && this.closeCodes.push(event.code));
    this.provider.messageHandlers[MESSAGE_SAVED] = (_, decoder) => this.savedMarks.push(decoding.readVarUint(decoder));
    this.provider.messageHandlers[MESSAGE_STATUS] = (_, decoder) =>
      this.statuses.push(JSON.parse(decoding.readVarString(decoder)));
    this.provider.messageHandlers[MESSAGE_NEWS] = (_, decoder) => this.news.push(decoding.readVarString(decoder));
    this.provider.messageHandlers[MESSAGE_SERVER] = (_, decoder) => {
      this.server = JSON.parse(decoding.readVarString(decoder));
    };
    if (!lasting) onTestFinished(() => this.leave());
  }

  /** A map that the design does not read. */
  get notes(): Y.Map<unknown> {
    return this.doc.getMap("notes");
  }

  get socket(): WebSocket {
    return this.provider.ws as unknown as WebSocket;
  }

  async synced(): Promise<this> {
    await until(() => this.provider.synced);
    return this;
  }

  mark(): number {
    const mark = ++this.marks;
    this.socket.send(
      encoding.encode((encoder) => {
        encoding.writeVarUint(encoder, MESSAGE_SAVED);
        encoding.writeVarUint(encoder, mark);
      }),
    );
    return mark;
  }

  async saved(): Promise<void> {
    const mark = this.mark();
    await until(() => this.savedMarks.includes(mark));
  }

  /** Once this resolves, the server has handled all that was sent, and its answers so far have arrived. */
  async roundTrip(): Promise<void> {
    for (let trip = 0; trip < 2; trip++) {
      await new Promise((resolve) => this.socket.once("pong", resolve).ping());
    }
  }

  leave(): void {
    this.provider.destroy();
    this.provider.awareness.destroy();
  }
}

/** With a link's token where a browser has to put it. */
export function socketFor({ url, headers: all }: Caller, project: string, options: ClientOptions = {}): Client {
  const { authorization, ...headers } = all;
  const params = { ...options.params, ...(authorization && { token: authorization.slice(7) }) };
  return new Client(url, project, { ...options, headers, params });
}

/** Connects, edits, and leaves once that is saved. It can be used outside a test. */
export async function editAs<T>(caller: Caller, project: string, edit: (doc: Y.Doc) => T): Promise<Awaited<T>> {
  const client = await socketFor(caller, project, { lasting: true }).synced();
  const result = await edit(client.doc);
  await client.saved();
  client.leave();
  return result;
}
