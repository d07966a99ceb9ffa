import { formatNumber } from "@toolroom/model";
import { twoPlate } from "../runners/two-plate.ts";
import { type GateKind, rateOf, rimGate, times } from "./gate.ts";

export const edge: GateKind = {
  name: "edge",
  label: "Edge gate",
  runner: twoPlate,
  most: 4,
  leastWall: 0.6,
  figures: ["depth", "width", "land"],
  parts(gate) {
    const { wall, share, opening } = gate;
    if (!wall) return [];
    const ofWall = opening > 1 ? "0.9" : "[product]::gate_share";
    const classic = times(opening, `[product]::gate_share * sqrt(${times(share, "[product]::area")}) / 30`);
    const params = {
      depth: `max(0.3, min(round(${ofWall} * [product]::wall, 0.1), runner / 2, ${wall.height}))`,
      // The classic n·√A / 30, or more if the melt would shear: γ = 6·Q / (w·h²).
      width: `min(runner, ceil(max(1.5 * depth, ${classic}, 6 * ${rateOf(share)} / [product]::shear_limit / depth ^ 2), 0.1))`,
      bite: formatNumber(wall.bite, 1),
      edge: "product_edge(bearing, offset)",
    };
    return [rimGate(gate, wall.half, params)];
  },
};
