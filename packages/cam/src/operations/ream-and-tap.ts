import {
  defineRules,
  type Facts,
  formatNumber,
  type HoleSettings,
  type ToolShape,
  tapLead,
  tapRoom,
  toolsOfShape,
} from "@toolroom/model";
import { type Bore, boresOf, byTool, drillEnd, REAMER_OVERRUN, startOf } from "../holes/bores.ts";
import { cycleSection } from "../holes/cycles.ts";
import { canReach, leftOut } from "../holes/reach.ts";
import type { Stock } from "../stock.ts";
import type { Job, OperationKind } from "./operation.ts";

/** A tool that follows a drill, and the Z that its tip goes to. */
interface Pass {
  hole: Bore;
  shape: ToolShape;
  to: number;
}

/** mm that a reamer stops short of a drill's shoulder. */
const REAMER_GAP = 0.1;
/** mm that rounding may take from a hole's depth. */
const ROUNDING = 0.002;

/** Where the hole's full diameter ends. Below the stock there is only air. */
function shoulderOf(hole: Bore, { box }: Stock): number {
  const shoulder = hole.drills ? Math.max(...hole.drills.map((drill) => drillEnd(hole, drill).shoulder)) : hole.bottom;
  return shoulder <= box.min[2] ? -Infinity : shoulder;
}

/** It never goes where the stock shows that no drill or mill has been. */
function follow(passes: Pass[], { name, withinReach }: HoleSettings, job: Job) {
  const { stock } = job;
  const [undrilled, tooDeep]: Bore[][] = [[], []];
  const placed = passes.map((pass) => ({ ...pass, x: pass.hole.x, y: pass.hole.y }));
  const sections = byTool(placed, ({ shape }) => toolsOfShape(shape, job.cutters)).flatMap(([tools, some]) => {
    const cycles = some.flatMap(({ hole, x, y, to }) => {
      const core = { radius: Math.max(hole.diameter / 4, 0.71 * stock.pitch), corner: 0 };
      const isOpen = hole.diameter < 2 * stock.pitch || stock.drop(core, x, y, -Infinity) <= Math.max(to, hole.bottom);
      if (!(hole.drills ?? hole.mills) || !isOpen) undrilled.push(hole);
      else if (withinReach && !canReach(tools, { x, y, z: to }, stock)) tooDeep.push(hole);
      else return { x, y, from: startOf(hole, tools[0].diameter / 2, stock), to };
      return [];
    });
    const room = Math.min(...some.map(({ hole, to }) => to - shoulderOf(hole, stock)));
    return cycles.length > 0 ? cycleSection(name, tools, cycles, job, { room }) : [];
  });
  return { sections, remarks: [...leftOut(undrilled, "undrilled"), ...leftOut(tooDeep, "too-deep")] };
}

export const ream: OperationKind<HoleSettings> = {
  plan(settings, job) {
    const passes = boresOf(job)
      .filter(({ isReamed }) => isReamed)
      .map((hole): Pass => {
        const end = Math.max(shoulderOf(hole, job.stock), hole.floor) + REAMER_GAP;
        const to = Math.max(hole.bottom - REAMER_OVERRUN, end);
        return { hole, shape: { kind: "reamer", diameter: hole.diameter }, to };
      });
    return follow(passes, settings, job);
  },
};

/** The ordinary tap where the hole has room for it, and else a bottoming one. None if even that would bottom. */
function tapping(hole: Bore, stock: Stock): Pass | undefined {
  if (!hole.thread) return undefined;
  const { diameter, pitch, end } = hole.thread;
  const room = end - shoulderOf(hole, stock) + ROUNDING;
  // A blunter drill than the usual one may take half of the room past the tip.
  const isBottoming = room < tapLead({ pitch }) + tapRoom({ pitch }) / 2;
  const tap = { pitch, ...(isBottoming && { isBottoming }) };
  if (isBottoming && room < tapLead(tap) + tapRoom(tap)) return undefined;
  return { hole, shape: { kind: "tap", diameter, ...tap }, to: end - tapLead(tap) };
}

const untapped = defineRules("error", "unfinished", {
  thread: ({ note = "", x, y }: Facts<"diameter" | "x" | "y", Pick<Bore, "note">>) =>
    `the hole for ${note} at X${formatNumber(x, 1)} Y${formatNumber(y, 1)} ends too close behind its thread for any tap. Drill it deeper, or shorten the thread.`,
});

const tooShallow = ({ diameter, x, y, note }: Bore) => untapped("thread", [], { diameter, x, y }, { note });

export const tap: OperationKind<HoleSettings> = {
  plan(settings, job) {
    const holes = boresOf(job).filter(({ purpose }) => purpose === "thread");
    const passes = holes.map((hole) => tapping(hole, job.stock));
    const { sections, remarks } = follow(
      passes.flatMap((pass) => pass ?? []),
      settings,
      job,
    );
    const unknown = leftOut(
      holes.filter(({ thread }) => !thread),
      "unknown-thread",
    );
    const shallow = holes.filter(({ thread }, i) => thread && !passes[i]).map(tooShallow);
    return { sections, remarks: [...shallow, ...unknown, ...remarks] };
  },
};
