import {
  cutterOf,
  defineRules,
  describeTool,
  type Facts,
  formatNumber,
  GOUGE,
  type HeightMap,
  type LibraryTool,
  lerp,
  type Vec3,
} from "@toolroom/model";
import type { Remark } from "../operations/operation.ts";
import type { Move } from "../path/moves.ts";
import { planDistance } from "../path/points.ts";
import { raised, slimmed } from "../stock.ts";

/** mm between the places at which a holder is tested. */
const HOLDER_STEP = 1;

export const placeText = ([x, y, z]: Vec3): string =>
  `X${formatNumber(x, 1)} Y${formatNumber(y, 1)} Z${formatNumber(z, 1)}`;

const crashed = defineRules("error", "rapid-into-steel", {
  rapid: ({ x, y, z }: Facts<"x" | "y" | "z">) =>
    `a rapid to ${placeText([x, y, z])} runs into steel. Check the order of the operations.`,
});

const clashed = defineRules("error", "holder-collision", {
  holder: ({ tool, place, reach, depth }: Facts<"diameter" | "reach" | "depth", { tool: LibraryTool; place: Vec3 }>) =>
    `the holder of the ${describeTool(tool)} hits steel at ${placeText(place)}. It reaches ${formatNumber(reach)} mm and needs ${Math.ceil(reach + depth)}. Give it a longer reach in the cutter library, or let the operation stay within reach.`,
});

/** Cuts the stock with straight moves, and reports any rapid that meets steel and any place where the holder does. */
export function simulate(stock: HeightMap, tool: LibraryTool, moves: Move[]): Remark[] {
  const cutter = cutterOf(tool);
  const slimmer = slimmed(cutter, GOUGE);
  const widths = [{ diameter: tool.holder, from: tool.reach }, ...(tool.shank ? [tool.shank] : [])];
  const lowest = widths[widths.length - 1].from;
  let crash: Vec3 | undefined;
  let clash = { depth: 0, at: moves[0]?.to };
  let tested: Vec3 = [Infinity, Infinity, Infinity];

  for (let i = 1; i < moves.length; i++) {
    const [from, { to, motion }] = [moves[i - 1].to, moves[i]];
    if (motion !== "rapid") stock.cut(cutter, from, to);
    else if (stock.cut(slimmer, raised(from, GOUGE), raised(to, GOUGE)) > GOUGE) crash ??= to;

    if (Math.min(from[2], to[2]) + lowest >= stock.box.max[2]) continue;
    const steps = Math.max(1, Math.ceil(planDistance(from, to) / HOLDER_STEP));
    for (let step = 1; step <= steps; step++) {
      const at = lerp(from, to, step / steps);
      if (planDistance(at, tested) < HOLDER_STEP / 2 && at[2] >= tested[2]) continue;
      for (const { diameter, from: above } of widths) {
        const face = at[2] + above;
        const depth = stock.drop({ radius: diameter / 2, corner: 0 }, at[0], at[1], face + clash.depth) - face;
        if (depth > clash.depth + 1e-4) clash = { depth, at };
      }
      tested = at;
    }
  }
  stock.settle();

  const [{ diameter, reach }, { depth, at: place }] = [tool, clash];
  return [
    ...(crash ? [crashed("rapid", [], { x: crash[0], y: crash[1], z: crash[2] })] : []),
    ...(depth > 0 ? [clashed("holder", [], { diameter, reach, depth }, { tool, place })] : []),
  ];
}
