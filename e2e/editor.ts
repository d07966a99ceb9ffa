import { readFile } from "node:fs/promises";
import { AxeBuilder } from "@axe-core/playwright";
import { type Browser, test as base, expect, type Page } from "@playwright/test";
import { SHORT_LIVED } from "../apps/cli/test/short-lived.ts";
import { Server } from "./server.ts";

const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

/** One person's browser, in the editor's own words. */
export class Person {
  /** Uncaught errors, and requests that left our own origin. */
  readonly mishaps: string[] = [];

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    page.on("pageerror", (error) => this.mishaps.push(String(error)));
    page.on("request", (request) => request.url().includes(url) || this.mishaps.push(`Requested ${request.url()}`));
  }

  static async arrive(browser: Browser, url: string, device = {}) {
    return new Person(await (await browser.newContext(device)).newPage(), url);
  }

  button = (name: string | RegExp) => this.page.getByRole("button", { name, exact: true });
  row = (name: string) => this.page.getByRole("treeitem", { name, exact: true });
  field = (name: string) => this.page.getByRole("textbox", { name, exact: true });
  readout = (name: string) => this.page.getByRole("status", { name, exact: true });
  step = (name: string) => this.page.getByRole("navigation", { name: "Steps" }).getByRole("button", { name });
  alert = (text: string | RegExp) => this.page.getByRole("alert").filter({ hasText: text });
  tab = (name: string) => this.page.getByRole("tab", { name });

  choice = (name: string) => this.page.getByRole("combobox", { name, exact: true });
  /** Opens a folded block of the properties. */
  fold = (name: string) => this.page.locator("summary", { hasText: name }).click();

  async menu(button: string, item: string) {
    await this.button(button).click();
    await this.page.getByRole("menuitem", { name: item, exact: true }).click();
  }

  /** Runs the first thing that the palette finds. */
  async command(typed: string) {
    await this.page.keyboard.press("Control+k");
    await this.choice("Find a command or a part").fill(typed);
    await this.page.keyboard.press("Enter");
  }

  get canvas() {
    return this.page.locator("canvas");
  }

  async signUp(name: string, address = this.url) {
    await this.page.goto(address);
    await this.page.getByLabel("Name").fill(name);
    await this.page.getByLabel("Email").fill(`${crypto.randomUUID()}@example.com`);
    await this.page.getByLabel("Password").fill("a long enough password");
    await this.button("Create account").click();
  }

  /** Gives the question that `act` raises, once it is answered. */
  async asked(answer: "accept" | "dismiss", act: () => Promise<unknown>) {
    const raised = this.page.waitForEvent("dialog").then((dialog) => dialog[answer]().then(() => dialog.message()));
    return (await Promise.all([raised, act()]))[0];
  }

  /** Call it before the project is opened. What it gives holds back all that passes the socket during `act`. */
  async slowLine() {
    let held: (() => void)[] | undefined;
    await this.page.routeWebSocket(/\/sync\//, (page) => {
      const server = page.connectToServer();
      for (const [from, to] of [
        [page, server],
        [server, page],
      ])
        from.onMessage((message) => (held ? held.push(() => to.send(message)) : to.send(message)));
    });
    return async (act: () => Promise<void>) => {
      held = [];
      await act();
      for (const send of held.splice(0)) send();
      held = undefined;
    };
  }

  get projectId() {
    return new URL(this.page.url()).searchParams.get("id");
  }

  /** Picks these in the question that a product raises, and goes on. */
  async answer(...choices: (string | RegExp)[]) {
    const dialog = this.page.getByRole("dialog");
    for (const choice of choices) await dialog.getByLabel(choice).click();
    await dialog.getByRole("button", { name: "Continue" }).click();
  }

  choosePlastic = (name = "ABS") => this.answer(new RegExp(`^${name} `));

  async openSample() {
    await this.button(/Open the sample/).click();
    await this.settled();
  }

  async type(name: string, text: string) {
    await this.field(name).click();
    await this.field(name).fill(text);
    await this.field(name).press("Enter");
  }

  /** Until every edit is saved and the view shows the server's build of it. */
  async settled() {
    await expect(this.readout("Save state")).toHaveText(/^(Saved|View only)$/);
    await expect(this.readout("Build state")).toHaveText(/^Built/);
  }

  /** `fill` sets the link's terms. */
  async share(role: "an edit" | "a view" | "a supplier" | "a customer", fill = async () => {}) {
    await this.button("Share").click();
    await this.page.getByRole("toolbar", { name: "Kind of link" }).getByText(role.split(" ")[1]).click();
    await fill();
    return this.link();
  }

  /** Makes the link that the open dialog describes. */
  async link() {
    await this.button("Create the link").click();
    const address = await this.field("Link address").inputValue();
    await this.button("Close").click();
    return address;
  }

  async download(button: string, item?: string) {
    const [file] = await Promise.all([
      this.page.waitForEvent("download"),
      item ? this.menu(button, item) : this.button(button).click(),
    ]);
    return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
  }

  /** The drawn pixels whose red, green and blue pass a test: how many, and the one nearest their middle, on the page. */
  async pixels(passes: (r: number, g: number, b: number) => boolean) {
    const box = await this.canvas.boundingBox();
    if (!box) throw new Error("There is no 3D view");
    // Below the toolbars.
    const clip = { ...box, y: box.y + 50, height: box.height - 50 };
    const png = (await this.page.screenshot({ clip })).toString("base64");
    const { width, data } = await this.page.evaluate(async (base64) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return { width: image.width, data: new Uint8Array(data.buffer) };
    }, png);
    const found = [];
    for (let i = 0; i < data.length / 4; i++)
      if (passes(data[i * 4], data[i * 4 + 1], data[i * 4 + 2]))
        found.push({ x: clip.x + (i % width), y: clip.y + Math.floor(i / width) });
    const [x, y] = ["x", "y"].map((key) => found.reduce((sum, point) => sum + point[key], 0) / found.length);
    const away = (point) => Math.hypot(point.x - x, point.y - y);
    const middle = found.reduce((best, point) => (away(point) < away(best) ? point : best), found[0]);
    return { count: found.length, middle, found };
  }

  /** Fails on any serious or critical violation that axe finds, in the light theme or the dark. */
  async audit() {
    for (const colorScheme of ["dark", "light"] as const) {
      await this.page.emulateMedia({ colorScheme });
      const axe = new AxeBuilder({ page: this.page }).setLegacyMode().options({ resultTypes: ["violations"] });
      // The themes differ only in their colours.
      const { violations } = await (colorScheme === "dark" ? axe.withRules(COLOUR_RULES) : axe).analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      const found = serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
      expect(found, `in the ${colorScheme} theme`).toEqual([]);
    }
  }

  count = async (passes) => (await this.pixels(passes)).count;

  async clickOn(passes, { dx = 0 } = {}) {
    const { middle } = await this.pixels(passes);
    await this.page.mouse.click(middle.x + dx, middle.y);
    return middle;
  }
}

/** For someone who only watches the panels: WebGL is drawn in software, pixel by pixel. */
export const SMALL = { viewport: { width: 960, height: 540 } };

export const PLASTIC = (r, g, b) => r > 150 && r - g > 60 && g - b > 40;
export const CORE_STEEL = (r, g, b) => g - r > 40 && Math.abs(g - b) < 15;
export const CAVITY_STEEL = (r, g, b) => r - b > 55 && r - g < 35 && r - g > 5;
export const CLAMP_TOP = (r, g, b) => b - r > 20 && b - r < 40 && g > r && r > 160 && b < 215;
export const FEED_MOVE = (r, g, b) => b - r > 50 && b - g > 30;

// biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
async function serve({}, use: (server: Server) => Promise<void>) {
  const server = new Server(SHORT_LIVED);
  await server.start();
  await use(server);
  await server.remove();
}

/** A worker's stories share a server, and so the engine's cache. Each signs up its own people. */
export const test = base.extend<{ server: Server; arrive: (device?: object) => Promise<Person> }, { shared: Server }>({
  shared: [serve, { scope: "worker" }],
  server: ({ shared }, use) => use(shared),
  arrive: async ({ browser, server }, use) => {
    const people: Person[] = [];
    await use(async (device) => {
      people.push(await Person.arrive(browser, server.url, device));
      return people.at(-1);
    });
    for (const { page } of people) await page.context().close();
    expect(people.flatMap(({ mishaps }) => mishaps)).toEqual([]);
  },
});

/** For a story that stops its server. */
export const testAlone = test.extend({ server: serve });
