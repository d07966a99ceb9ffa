// Loaded ahead of a server by NODE_OPTIONS. In its solids threads, cutting a part named "Hang" or "Trap" does so.
import { workerData } from "node:worker_threads";

if (workerData?.entry?.endsWith("solids-worker.ts")) {
  (await import("tsx/esm/api")).register();
  const { SolidStages } = await import("../../../../packages/engine/src/solids.ts");
  const { blankOf } = SolidStages.prototype;
  SolidStages.prototype.blankOf = function (instance, ...rest) {
    if (instance.name === "Trap") throw new WebAssembly.RuntimeError("memory access out of bounds");
    if (instance.name === "Hang") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    return blankOf.call(this, instance, ...rest);
  };
}
