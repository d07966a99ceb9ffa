import { type Cutter, InputError, type Mesh, orRefusal, type Program, type Setup } from "@toolroom/model";
import { dropCutter } from "../drop/drop-cutter.ts";
import { skinOf } from "../drop/skin.ts";
import { machine } from "../machine.ts";

export interface MachineJob {
  setup: Setup;
  mesh: Mesh;
  milled?: Mesh;
}

/** An error loses its class between threads, so a refusal comes back as its message. */
export function machineOne({ setup, mesh, milled }: MachineJob): Program | string {
  const result = orRefusal(() => machine(setup, mesh, { milled }));
  return result instanceof InputError ? result.message : result;
}

export interface DropJob {
  mesh: Mesh;
  cutter: Cutter;
  floor: number;
  /** In shared memory: x and y of each point, its height, and the next point that no thread has taken. */
  points: Float64Array;
  heights: Float64Array;
  next: Int32Array;
}

const BATCH = 4096;

/** Takes batches until none is left, so that a thread that meets steep work does not hold up the rest. */
export function dropShare({ mesh, cutter, floor, points, heights, next }: DropJob): void {
  const drop = dropCutter(skinOf(mesh), cutter);
  for (let from = Atomics.add(next, 0, BATCH); from < heights.length; from = Atomics.add(next, 0, BATCH))
    for (let i = from, end = Math.min(heights.length, from + BATCH); i < end; i++)
      heights[i] = drop(points[2 * i], points[2 * i + 1], floor);
}
