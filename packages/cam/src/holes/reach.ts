import {
  defineRules,
  type Facts,
  formatNumber,
  type Hole,
  isSameShape,
  type LibraryTool,
  shankedTools,
} from "@toolroom/model";
import { dropCutter } from "../drop/drop-cutter.ts";
import type { Job, Remark } from "../operations/operation.ts";
import { HOLDER_GAP } from "../sections.ts";
import type { Stock } from "../stock.ts";

/** mm between a shank and a wall. */
const SHANK_GAP = 0.3;

/** Where a tool's tip goes: down to `z`, and up to `aside` mm off the axis. */
export interface Dive extends Pick<Hole, "x" | "y"> {
  z: number;
  aside?: number;
}

/** Whether the holder of the longest of some tools stays off the stock. */
export function canReach(tools: LibraryTool[], { x, y, z, aside = 0 }: Dive, stock: Stock): boolean {
  const { reach, holder } = tools[tools.length - 1];
  return stock.highest(holder / 2 + aside, x, y, z) - z + HOLDER_GAP <= reach;
}

/** A short tool like `tool` on the stoutest shank that has room. A project's own shanked tools take the generic ones' place. */
export function onShank(tool: LibraryTool, dives: Dive[], stock: Stock, job: Job): LibraryTool | undefined {
  const depth = stock.box.max[2] - Math.min(...dives.map(({ z }) => z)) + HOLDER_GAP;
  const own = job.cutters
    .filter(({ shank }) => shank)
    .filter((each) => isSameShape({ ...each, shank: undefined }, tool));
  const tools = own.length > 0 ? own.filter(({ reach }) => reach >= depth) : shankedTools(tool, depth);
  return tools.find(({ shank }) =>
    dives.every(({ x, y, z, aside = 0 }) => {
      if (!shank) return false;
      const disc = { radius: shank.diameter / 2 + aside + SHANK_GAP, corner: 0 };
      const shoulder = z + shank.from - HOLDER_GAP;
      // The stock's cells can miss a wall by their own width, and the part's faces cannot.
      return dropCutter(job.finished, disc)(x, y, stock.drop(disc, x, y, shoulder)) <= shoulder;
    }),
  );
}

const because =
  (why: string) =>
  ({ holes, diameter, x, y }: Facts<"holes" | "diameter" | "x" | "y">) => {
    const first = `Ø${formatNumber(diameter)} at X${formatNumber(x, 1)} Y${formatNumber(y, 1)}`;
    return `${holes === 1 ? `the hole ${first} is` : `${holes} holes, the first ${first}, are`} left out: ${why}`;
  };

const holeLeft = defineRules("warning", "hole-left", {
  "too-deep": because("no tool in the library reaches. Add a longer one, or spark it."),
  "no-tool": because("steel is in the way, or no tool is small enough."),
  undrilled: because("no operation before this one drills it."),
  "unknown-thread": because("its thread is not metric or G1/8 to G1/2. Tap it by hand."),
});

export function leftOut(holes: Hole[], rule: Parameters<typeof holeLeft>[0]): Remark[] {
  return holes.slice(0, 1).map(({ diameter, x, y }) => holeLeft(rule, [], { holes: holes.length, diameter, x, y }));
}
