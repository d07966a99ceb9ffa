// One edit in a large mould, through a real server, beside the engine by itself.
import { readFileSync } from "node:fs";
import { loadCatalog } from "@toolroom/catalog";
import { readDesign, setField } from "@toolroom/document";
import { createEngine } from "@toolroom/engine";
import type { Build } from "@toolroom/model";
import * as Y from "yjs";
import { median, ms, row, timed } from "./figures.ts";
import { ejectorMoves, plateThicknesses } from "./moves.ts";
import { largeMould, open, timeEdit, withServer } from "./setting.ts";

await withServer(async (server, owner) => {
  const { project, parts } = await largeMould(owner);
  const [author, peer] = [await open(owner, project), await open(owner, project)];

  const catalog = loadCatalog();
  const engine = await createEngine(catalog);
  const { bytes } = engine.sample();
  const copy = new Y.Doc();
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(author.doc));
  const buildHere = () => timed(() => engine.build(readDesign(copy), async () => bytes));
  const cold = await buildHere();
  const onThread = async () => 1000 * (await server.metric("toolroom_job_seconds_sum", 'worker="solids"'));

  console.log(`\nOne edit in a mould of ${parts} parts, from its author to a peer's socket. Medians.`);
  console.log(`The baseline is the engine alone in this process, where the cold build took ${ms(cold)}.`);
  row("", "edit seen", "slowest seen", "solids ready", "off the thread", "engine alone", "target");
  // The code that only a rebuild runs is compiled during the first few.
  const moves = ejectorMoves(copy, 60);
  for (const [label, edits, target] of [
    ["An ejector moved: the first 20 times", moves.slice(0, 20), "50, 200 ms"],
    ["An ejector moved: the next 40", moves.slice(20), "50, 200 ms"],
    ["A sleeve moved, which needs a boolean", ejectorMoves(copy, 15, "ejector-sleeve"), "50, 200 ms"],
    ["The A plate thickened", plateThicknesses(copy, 7), "50, 1000 ms"],
  ] as const) {
    const [seen, built, overhead, alone]: number[][] = [[], [], [], []];
    for (const edit of edits) {
      const before = await onThread();
      const times = await timeEdit(peer, () => edit(author.doc));
      seen.push(times.seen);
      built.push(times.built);
      overhead.push(times.built - ((await onThread()) - before));
    }
    // Afterwards, so that this process does not compile and collect garbage beside the server's build.
    for (const edit of edits) {
      edit(copy);
      alone.push(await buildHere());
    }
    row(label, ...[median(seen), Math.max(...seen), ...[built, overhead, alone].map(median)].map(ms), target);
  }

  // Linux counts nanoseconds for each thread.
  const busy = () => Number.parseInt(readFileSync(`/proc/${server.pid}/schedstat`, "utf8"), 10) / 1e6;
  async function relayTime(label: string, count: number, work: (index: number) => Promise<unknown>) {
    const before = busy();
    for (let index = 0; index < count; index++) await work(index);
    row(label, ms((busy() - before) / count));
  }
  console.log("\nProcessor time of the relay's thread, for sizing. Means.");
  await relayTime("A lone edit, with its commit and rebuild", 15, (index) =>
    timeEdit(peer, () => setField(author.doc, "a-plate", "name", `Plate ${index}`)),
  );
  const root = `/api/projects/${project}`;
  const { build } = await owner.get<{ build: Build }>(`${root}/scene`);
  await relayTime("A request for a mesh", parts, (index) => owner.bytes(`${root}/meshes/${build.parts[index].mesh}`));
  for (const client of [author, peer]) client.leave();
});
