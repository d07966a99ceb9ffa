import { formatNumber } from "@toolroom/model";
import { twoPlate } from "../runners/two-plate.ts";
import { type GateKind, rimGate, tipOf } from "./gate.ts";

export const tunnel: GateKind = {
  name: "tunnel",
  label: "Tunnel gate",
  runner: twoPlate,
  most: 4,
  leastWall: 2,
  figures: ["d", "height"],
  parts(gate) {
    const { wall, at } = gate;
    if (!wall) return [];
    const params = {
      d: tipOf(gate),
      height: formatNumber(Math.max(0.5, Math.min(4, wall.height / 2))),
      edge: `product_edge(bearing, offset, half * height${at[2] === 0 ? "" : ` + ${formatNumber(at[2])}`})`,
    };
    return [rimGate(gate, wall.half, params)];
  },
};
