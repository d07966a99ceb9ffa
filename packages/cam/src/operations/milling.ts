import {
  add,
  type Box,
  type Cutter,
  cutterOf,
  defineRules,
  describeTool,
  type Facts,
  formatNumber,
  HeightMap,
  type LibraryTool,
  MILL_SIZES,
  type MillKind,
  type MillSettings,
  type ToolShape,
  toolsOfShape,
  usualCorner,
} from "@toolroom/model";
import type { Duty } from "../cutting-data.ts";
import type { Drop } from "../drop/drop-cutter.ts";
import { checkRange } from "../limits.ts";
import { Toolpath } from "../path/toolpath.ts";
import { HOLDER_GAP, LONG_REACH, sectionOf } from "../sections.ts";
import type { Stock } from "../stock.ts";
import type { Target } from "../surfaces/workpiece.ts";
import type { Job, OperationKind, Remark } from "./operation.ts";

/** What a milling operation works with. */
export interface Mill {
  stock: Stock;
  /** Where the cutter's tip may go. */
  box: Box;
  cutter: Cutter;
  /** Its drops keep the holder clear, if the operation is to stay within reach. */
  target: Target;
  /** Empty, for the operation to fill. */
  path: Toolpath;
}

interface Milling<Settings> {
  duty: Duty;
  /** The shapes that it can use, the usual one first. */
  shapes: MillKind[];
  check(settings: Settings): void;
  /** mm within which moves may be merged. */
  merging(settings: Settings): number;
  cut(settings: Settings, mill: Mill): Remark[];
}

/** mm between the places at which the holder's room is measured. */
const HOLDER_PITCH = 3;

/** Holds a drop up wherever the holder would come down on the stock as it is before the operation. */
export function heldUp(stock: Stock, { reach, holder }: LibraryTool): (drop: Drop) => Drop {
  const { box } = stock;
  if (box.max[2] - reach + HOLDER_GAP <= box.min[2]) return (drop) => drop;
  const room = new HeightMap(box, HOLDER_PITCH);
  const disc = { radius: holder / 2 + 2 * HOLDER_PITCH, corner: 0 };
  room.each((x, y, cell) => {
    room.heights[cell] = stock.drop(disc, x, y, box.min[2]) - reach + HOLDER_GAP + 0.01;
  });
  return (drop) => (x, y, floor) => drop(x, y, Math.max(floor, room.heightAt(x, y)));
}

const odd = defineRules("warning", "odd-cutter", {
  "odd-size": ({ tool }: Facts<"diameter", { tool: LibraryTool }>) =>
    `a ${describeTool(tool)} is not a usual size. Choose another, or add yours to the cutter library.`,
});

const deep = defineRules("note", "long-reach", {
  "long-reach": ({ tool, depth }: Facts<"diameter" | "depth", { tool: LibraryTool }>) =>
    `the ${describeTool(tool)} goes ${formatNumber(depth, 1)} mm deep, more than ${LONG_REACH} diameters, so its feed is lowered.`,
});

function toolRemarks(tool: LibraryTool, depth: number, { cutters }: Job): Remark[] {
  const { diameter } = tool;
  return [
    ...(MILL_SIZES.includes(diameter) || cutters.includes(tool) ? [] : [odd("odd-size", [], { diameter }, { tool })]),
    ...(depth > LONG_REACH * diameter ? [deep("long-reach", [], { diameter, depth }, { tool })] : []),
  ];
}

/** An operation with one end mill. */
export function milling<Settings extends MillSettings>(kind: Milling<Settings>): OperationKind<Settings> {
  const shapeOf = ({ shape, diameter, corner = usualCorner(diameter) }: Settings): ToolShape => {
    const chosen = shape && kind.shapes.includes(shape) ? shape : kind.shapes[0];
    return { kind: chosen, diameter, ...(chosen === "bull" && { cornerRadius: corner }) };
  };
  return {
    check(settings) {
      kind.check(settings);
      const { diameter, cornerRadius } = shapeOf(settings);
      if (cornerRadius !== undefined) checkRange("corner radius", cornerRadius, 0.05, diameter / 4);
      checkRange("plastic thickness", settings.thickness ?? 0, 0, diameter / 2 - 0.1);
    },

    plan(settings, job) {
      const { stock } = job;
      const tools = toolsOfShape(shapeOf(settings), job.cutters);
      const cutter = cutterOf(tools[0]);
      const free = job.workpiece.targetOf(settings);
      const { withinReach, lowest } = settings;
      const hold = withinReach ? heldUp(stock, tools[tools.length - 1]) : (drop: Drop) => drop;
      const stop = (drop: Drop, z?: number): Drop =>
        z === undefined ? drop : (x, y, floor) => drop(x, y, Math.max(floor, z));
      const target: Target = {
        ...free,
        drop: (shape, allowance = 0) => hold(stop(free.drop(shape, allowance), lowest && lowest + allowance)),
      };
      const path = new Toolpath(stock, cutter, kind.merging(settings));
      // A little short of its radius, so that it does not fall beside a wall that is already at size.
      const out = job.overhangs ? cutter.radius - 0.02 : 0;
      const box = { min: add(stock.box.min, [-out, -out, 0]), max: add(stock.box.max, [out, out, 0]) };
      const remarks = kind.cut(settings, { stock, box, cutter, target, path });
      const { section, depth } = sectionOf(settings.name, tools, path.leave(), kind.duty, job);
      return { sections: [section], remarks: [...remarks, ...(path.at ? toolRemarks(section.tool, depth, job) : [])] };
    },
  };
}
