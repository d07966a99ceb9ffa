import { hotRunner } from "../runners/hot-runner.ts";
import { type GateKind, leastBore, MOST_GATES, times } from "./gate.ts";
import { nozzleGate } from "./hot-tip.ts";

/** A pin shuts it, so it need not freeze, and is wider than a tip's. */
export const valve: GateKind = {
  name: "valve",
  label: "Valve gate",
  runner: hotRunner,
  most: MOST_GATES,
  pitch: 56,
  spots: () => [[18, 10, 6], [3]],
  figures: ["d"],
  parts(gate) {
    const least = `max([product]::wall, 1.25 * ${leastBore(gate.share)})`;
    return [nozzleGate(gate, `clamp(ceil(${times(gate.opening, least)}, 0.5), 2, 6)`, 1.5)];
  },
};
