// Memory over 1,000 rebuilds, each after an edit that the cache has not seen.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { readDesign, setField } from "@toolroom/document";
import { liveKernelObjects } from "@toolroom/geometry";
import { benchProject } from "./project.ts";

const [REBUILDS, EVERY] = [1000, 250];

setFlagsFromString("--expose-gc");
const collect: () => void = runInNewContext("gc");

const { doc, propose, build, pinMoves } = await benchProject((engine) => engine.sample());
await propose(1);
const moves = Array.from({ length: REBUILDS + 1 }, (_, i) => pinMoves(i / 2000)).map((all, i) => all[i % all.length]);
const thickness = readDesign(doc).objects.find(({ id }) => id === "plate-stack")?.params.a;

console.log("\nThe sample's mould: a pin moves each time, and every 25th time a plate thickens too.");
console.log("Caches keep the last hundred builds. From the 250th on, memory should stay within a tenth.");
let baseline = 0;
for (const [i, move] of moves.entries()) {
  setField(doc, ...move);
  if (i % 25 === 0) setField(doc, "plate-stack", "params.a", `${thickness} + ${i / 100}`);
  await build();
  if (i % EVERY !== 0) continue;
  // Buffers are freed by the collection after the one that finds them unused.
  for (let pass = 0; pass < 2; pass++) collect();
  const { heapUsed, external, rss } = process.memoryUsage();
  const [held, resident] = [heapUsed + external, rss].map((bytes) => bytes / 2 ** 20);
  if (i === EVERY) baseline = held;
  const growth = baseline ? `; ${(held / baseline).toFixed(2)} ×` : "";
  console.log(
    `${String(i).padStart(5)} rebuilds: ${held.toFixed(0)} MB held, ${resident.toFixed(0)} MB resident, ${liveKernelObjects()} kernel objects${growth}`,
  );
}
