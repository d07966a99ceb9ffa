// A real page in a room of a hundred people, who each edit twice a second.
import { addObject, setField } from "@toolroom/document";
import * as Y from "yjs";
import { Crowd } from "../apps/server/bench/crowd.ts";
import { percentile } from "../apps/server/bench/figures.ts";
import { ejectorMoves } from "../apps/server/bench/moves.ts";
import { bareClient, benchInBrowser, built, median, printRow } from "./bench.ts";

const [PERIOD_MS, ROUNDS] = [500, 30];

/** Notes, by the machine's clock, when each new name of one row is first in the page. */
const WATCH_ROW = `{
  window.named = [];
  const row = document.querySelector('[data-id="top-clamp"]');
  new MutationObserver(() => named.push([row.ariaLabel, Date.now()])).observe(row, { attributeFilter: ["aria-label"] });
}`;

await benchInBrowser(async (owner) => {
  await owner.button(/Open the sample/).click();
  await built(owner);
  await owner.step("Layout").click();
  await owner.choice("Cavities").selectOption("4");
  await owner.step("Feed").getByText("gate").waitFor();
  await built(owner);
  const id = new URL(owner.page.url()).searchParams.get("id");
  const link = await owner.page.request.post(`${owner.url}/api/projects/${id}/links`, { data: { role: "edit" } });
  const address = `${owner.url.replace("http", "ws")}/sync/${id}?token=${(await link.json()).token}`;
  const doc = await bareClient(owner, id);
  await owner.page.evaluate(WATCH_ROW);

  console.log(`\nFrom renaming a plate until another person's tree has that name or a later one, ${ROUNDS} times.`);
  console.log("The others each change a parameter. The baseline is the one author alone.");
  printRow("People editing", "One moves pins", "Median", "95 %", "Slowest");
  for (const [people, isMoving] of [
    [1, false],
    [100, false],
    [100, true],
  ]) {
    const each = (edit) => Array.from({ length: ROUNDS }, (_, round) => (own) => edit(own, round));
    const sent = [];
    const lists = [
      each((own, round) => {
        sent.push(Date.now());
        setField(own, "top-clamp", "name", `Plate ${people}${isMoving ? "m" : ""} ${round}`);
      }),
      ...(isMoving ? [ejectorMoves(doc, ROUNDS)] : []),
    ];
    while (lists.length < people) {
      const name = `figure_${Number(isMoving)}_${lists.length}`;
      const parameter = addObject(doc, { type: "parameter", name, params: { value: "0" } });
      lists.push(each((own, round) => setField(own, parameter, "params.value", `${round + 1}`)));
    }
    const crowd = await Crowd.gather({ address, prefix: new Uint8Array() }, Y.encodeStateAsUpdate(doc), people);
    await built(owner);
    await owner.page.waitForTimeout(2000);
    await owner.page.evaluate("named.length = 0");
    await crowd.edit(lists, PERIOD_MS);
    await owner.page.waitForFunction((last) => named.at(-1)?.[0].endsWith(last), ` ${ROUNDS - 1}`);
    await crowd.disperse();
    const named = await owner.page.evaluate("named");
    const delays = sent.map((at, round) => named.find(([name]) => Number(name.split(" ")[2]) >= round)[1] - at);
    const figures = [median(delays), percentile(delays, 0.95), Math.max(...delays)];
    printRow(people, isMoving ? "yes" : "no", ...figures.map((ms) => `${ms} ms`));
  }
  doc.destroy();
});
