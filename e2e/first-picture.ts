import { clockOf, WINDOW } from "./bench.ts";
import { Person } from "./editor.ts";

/** For one window to close and the next to start. */
const STARTING_MS = 1500;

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

/** The same account, in a browser that has nothing cached. `at` is when it first shows the mould. */
export async function newcomer(browser, owner, address) {
  const storageState = { cookies: await owner.page.context().cookies(), origins: [] };
  const person = await Person.arrive(browser, owner.url, { ...WINDOW, storageState });
  await person.page.addInitScript(COUNT_DRAWS);
  const clock = await clockOf(person.page);
  await person.page.waitForTimeout(STARTING_MS);
  await person.page.goto(address, { waitUntil: "commit" });
  await person.page.waitForFunction(() => "drawn" in window && drawn.length > 0, null, { polling: 50 });
  return { person, cpu: await clock(), ...(await person.page.evaluate("drawn[0]")) };
}
