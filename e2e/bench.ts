// What the benchmarks in this folder share.
import { type Browser, chromium, type Page } from "@playwright/test";
import { WebSocket } from "ws";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import config from "../playwright.config.ts";
import { Person } from "./editor.ts";
import { Server } from "./server.ts";

export const RUNS = 3;
export const WINDOW = { viewport: config.use.viewport, reducedMotion: "reduce" };

export const median = (values: number[]) => Math.round(values.toSorted((a, b) => a - b)[values.length >> 1]);

export const printRow = (...cells: unknown[]) => console.log(cells.map((cell) => String(cell).padStart(18)).join(""));

export const built = (person: Person) =>
  person
    .readout("Build state")
    .getByText(/^Built/)
    .waitFor();

/** The processor time of a page's main thread so far, in ms. */
export async function clockOf(page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  return async () =>
    1000 * (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
}

export const cookieOf = async ({ page }: Person) =>
  (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");

/** Joins a project as that person, with Yjs alone and no editor. */
export async function bareClient(person: Person, id: string) {
  const [cookie, { url }] = [await cookieOf(person), person];
  class Socket extends WebSocket {
    constructor(address) {
      super(address, { headers: { cookie } });
    }
  }
  const doc = new Y.Doc();
  const options = { WebSocketPolyfill: Socket, disableBc: true };
  const provider = new WebsocketProvider(`${url.replace("http", "ws")}/sync`, id, doc, options);
  await new Promise((resolve) => provider.once("sync", resolve));
  doc.on("destroy", () => provider.destroy());
  return doc;
}

/** Gives `run` a new account on a server of its own. */
export async function benchInBrowser(run: (owner: Person, browser: Browser) => Promise<void>) {
  const server = new Server();
  await server.start();
  const browser = await chromium.launch(config.use.launchOptions);
  try {
    const owner = await Person.arrive(browser, server.url, WINDOW);
    owner.page.setDefaultTimeout(120_000);
    await owner.signUp("Bench");
    await owner.button(/New mould/).waitFor();
    await run(owner, browser);
  } finally {
    await browser.close();
    await server.remove();
  }
}
