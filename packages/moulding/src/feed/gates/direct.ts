import { sprueOnly } from "../runners/sprue-only.ts";
import type { GateKind } from "./gate.ts";

export const direct: GateKind = {
  name: "direct",
  label: "Direct sprue",
  runner: sprueOnly,
  most: 1,
  spots({ min, max }) {
    // The sprue's foot grows with its length: Ø3 at the nozzle and 2° of taper, through about 85 mm of steel.
    const foot = 3 + 0.035 * (85 + max[2] - min[2]);
    return [
      [foot + 1, foot],
      [foot / 2, 0.5],
    ];
  },
  figures: ["d"],
  // The sprue itself is the gate.
  parts: () => [],
};
