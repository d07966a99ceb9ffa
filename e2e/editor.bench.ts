import { loadCatalog } from "@toolroom/catalog";
import { createEngine } from "@toolroom/engine";
import { benchProduct } from "../packages/engine/bench/given.ts";
import { bareClient, benchInBrowser, built, clockOf, median, printRow, RUNS, WINDOW } from "./bench.ts";
import { Person } from "./editor.ts";

const IDLE_MS = 3000;
/** For the server and the owner's tab to store a new build, and for one window to close and the next to start. */
const [STORING_MS, STARTING_MS] = [7000, 1500];

/** Counts WebGL's draw calls itself, frame by frame. Reading a pixel back waits until the frame is really drawn. */
const COUNT_DRAWS = `
  window.drawn = [];
  let calls = 0;
  for (const name of ["drawArrays", "drawElements", "drawArraysInstanced", "drawElementsInstanced"]) {
    const draw = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...given) {
      if (calls++ === 0)
        queueMicrotask(() => {
          if (drawn.length === 0) this.readPixels(0, 0, 1, 1, this.RGBA, this.UNSIGNED_BYTE, new Uint8Array(4));
          drawn.push({ calls, at: performance.now() });
          calls = 0;
        });
      return draw.apply(this, given);
    };
  }`;

/** The same account, in a browser that has nothing cached. The owner's tab keeps the build in the server's memory. */
async function newcomer(browser, owner) {
  const storageState = { cookies: await owner.page.context().cookies(), origins: [] };
  const person = await Person.arrive(browser, owner.url, { ...WINDOW, storageState });
  await person.page.addInitScript(COUNT_DRAWS);
  const clock = await clockOf(person.page);
  await person.page.waitForTimeout(STARTING_MS);
  await person.page.goto(owner.page.url(), { waitUntil: "commit" });
  await person.page.waitForFunction(() => "drawn" in window && drawn.length > 0, null, { polling: 50 });
  return { person, cpu: await clock(), ...(await person.page.evaluate("drawn[0]")) };
}

async function idleFrames({ page }) {
  await page.waitForTimeout(500);
  const frames = await page.evaluate("drawn.length");
  await page.waitForTimeout(IDLE_MS);
  return (await page.evaluate("drawn.length")) - frames;
}

async function opening(browser, owner) {
  await owner.page.waitForTimeout(STORING_MS);
  const runs = [];
  for (let run = 0; run < RUNS; run++) {
    await runs.at(-1)?.person.page.context().close();
    runs.push(await newcomer(browser, owner));
  }
  const { person } = runs.at(-1);
  const [at, cpu, calls] = ["at", "cpu", "calls"].map((key) => median(runs.map((run) => run[key])));
  const parts = /\d+/.exec(await person.readout("Build state").innerText())[0];
  printRow(parts, `${at} ms`, `${cpu} ms`, calls, await idleFrames(person));
  return person;
}

/** Resolves, by the machine's clock, when the page first draws with that value in its field. */
const watchFor = (value) => `new Promise((resolve) => {
  const push = drawn.push;
  drawn.push = (frame) => {
    if (document.querySelector('input[aria-label="Thickness"]').value !== "${value}") return;
    drawn.push = push;
    resolve(Date.now());
  };
})`;

async function peerEdit(owner, peer) {
  const bare = await bareClient(owner, new URL(owner.page.url()).searchParams.get("id"));
  await owner.page.evaluate(`addEventListener("keydown", () => (window.pressed = Date.now()), true)`);
  for (const person of [owner, peer]) await person.row("Top clamp plate").click();
  const thickness = Number(await owner.field("Thickness").inputValue());
  const clock = await clockOf(peer.page);
  const runs = [];
  for (let run = 1; run <= RUNS; run++) {
    await owner.field("Thickness").fill(String(thickness + run));
    const before = await clock();
    const relayed = new Promise((resolve) => bare.once("update", () => resolve(Date.now())));
    const seen = peer.page.evaluate(watchFor(thickness + run));
    await owner.field("Thickness").press("Enter");
    const times = await Promise.all([relayed, seen]);
    const pressed = await owner.page.evaluate("pressed");
    runs.push([...times.map((time) => time - pressed), (await clock()) - before]);
    for (const person of [owner, peer]) await built(person);
    await peer.page.waitForTimeout(500);
  }
  bare.destroy();
  console.log("\nFrom Enter on a plate's thickness in that mould. The baseline is a Yjs client with no editor.");
  printRow("Bare client", "Peer's page", "Its main thread");
  printRow(...[0, 1, 2].map((k) => `${median(runs.map((run) => run[k]))} ms`));
}

await benchInBrowser(async (owner, browser) => {
  const { bytes, fileName } = benchProduct(await createEngine(loadCatalog()));
  await owner.button(/New mould/).click();
  const file = { name: fileName, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) };
  await owner.page.locator("input[type=file]").setInputFiles(file);
  await owner.button("Design this mould").click();
  await owner.step("Cooling").getByText("circuit").waitFor();
  await built(owner);
  console.log(`\nOpening the built mould of ${fileName}: medians of ${RUNS}. The baseline is one cavity.`);
  console.log(`Targets for 200 parts: 2 s, under 150 draw calls, and no frame in ${IDLE_MS / 1000} idle seconds.`);
  printRow("Parts", "First picture", "Main thread", "Draw calls", "Idle frames");
  await (await opening(browser, owner)).page.context().close();

  await owner.step("Layout").click();
  await owner.choice("Cavities").selectOption("4");
  await owner.step("Feed").getByText("gate").waitFor();
  await built(owner);
  await peerEdit(owner, await opening(browser, owner));
});
