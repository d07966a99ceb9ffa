import type { Impression } from "@toolroom/assembly";
import type { NewObject } from "@toolroom/model";
import { planGrid } from "./candidates.ts";
import { axisAlign, grid, mate, parameter, part, planeAlign } from "./objects.ts";

/** How many millimetres off centre the gate will move to lose one millimetre of unevenness under it. */
const FLATNESS_WEIGHT = 8;

/** Where a direct sprue gate lands on the product: wholly on plastic, level if possible, and near the middle. */
export function chooseGate(impression: Impression): [x: number, y: number] {
  const { min, max } = impression.box;
  // The sprue's foot grows with its length: Ø3 at the nozzle and 2° of taper, through about 75 mm of steel.
  const foot = 3 + 0.035 * (75 + max[2] - min[2]);
  const byDistance = planGrid(impression.box).sort((a, b) => Math.hypot(...a) - Math.hypot(...b));
  // On a product too slender for the whole foot, the sprue should at least meet it.
  for (const diameter of [foot + 1, foot, foot / 2, 0.5]) {
    let best: { at: [number, number]; cost: number } | undefined;
    for (const at of byDistance) {
      if (best && Math.hypot(...at) >= best.cost) break;
      const { onProduct, low, high } = impression.probe("cavity", ...at, diameter);
      const cost = Math.hypot(...at) + FLATNESS_WEIGHT * (high - low);
      if (onProduct && (!best || cost < best.cost)) best = { at, cost };
    }
    if (best) return best.at;
  }
  return [0, 0];
}

export const gateParameters = ([x, y]: [number, number]): NewObject[] => [
  parameter("gate_x", String(x)),
  parameter("gate_y", String(y)),
];

/** The locating ring, and the sprue bush that it holds down. The sprue runs on through the cavity insert to the product. */
export function proposeFeed(ring: number): NewObject[] {
  return [
    part("locating-ring", "Locating ring", "fixed-half", "locating-ring", {
      size: String(ring),
      mates: {
        seat: mate("bottom", "top-clamp", "top", "-5"),
        across: planeAlign("mid_x", "top-clamp", "mid_x"),
        along: planeAlign("mid_y", "top-clamp", "mid_y"),
      },
    }),
    grid("ring-screw-pattern", "Ring screw pattern", "ls", { dis_x: "[locating-ring]::d - 16", dis_y: "0", n_y: "1" }),
    part("ring-screw", "Ring screw", "fixed-half", "cap-screw", {
      size: "M6",
      pattern: "ring-screw-pattern",
      params: { grip: "at_z - [locating-ring]::bottom_z", room: "[locating-ring]::bottom_z - [top-clamp]::bottom_z" },
      mates: { seat: mate("seat", "locating-ring", "top", "-sink"), axis: axisAlign("locating-ring", { flip: true }) },
    }),
    part("sprue-bush", "Sprue bush", "fixed-half", "sprue-bush", {
      size: ring > 100 ? "16" : "12",
      params: {
        L: "floor(at_z - [cavity-insert]::parting_z - [product]::above - 3)",
        reach: "at_z - [cavity-insert]::parting_z + [product]::below",
      },
      mates: { seat: mate("back", "locating-ring", "bottom"), axis: axisAlign("top-clamp", { flip: true }) },
    }),
  ];
}
