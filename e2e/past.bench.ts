// The first picture of a project whose room is not loaded: a new one, and the same design with a long past.
import { age } from "../apps/server/bench/ageing.ts";
import { largeMould } from "../apps/server/bench/setting.ts";
import { Caller } from "../apps/server/test/support/api.ts";
import { benchInBrowser, cookieOf, median, printRow, RUNS } from "./bench.ts";
import { newcomer } from "./first-picture.ts";
import { ROOM_IDLE_SECONDS } from "./server.ts";

await benchInBrowser(async (owner, browser) => {
  const caller = new Caller(owner.url, { cookie: await cookieOf(owner) });
  const { project, parts } = await largeMould(caller);
  const { id: aged } = await caller.post(`/api/projects/${project}/duplicate`, {});
  await age(caller, aged, 1);

  const times = [[], []];
  for (let run = 0; run < RUNS; run++)
    for (const [k, id] of [project, aged].entries()) {
      await owner.page.waitForTimeout((ROOM_IDLE_SECONDS + 2) * 1000);
      const { person, at } = await newcomer(browser, owner, `${owner.url}/project?id=${id}`);
      times[k].push(at);
      await person.page.context().close();
    }
  const [young, old] = times.map(median);
  console.log(
    `\nThe first picture of ${parts} parts, with the room unloaded: medians of ${RUNS}. Target: twice the new one.`,
  );
  printRow("New", "100,000 edits", "Of the new");
  printRow(`${young} ms`, `${old} ms`, `${(old / young).toFixed(2)} ×`);
});
