import { leastBore, times } from "../gates/gate.ts";
import { type RunnerKind, TO_PARTING } from "./runner.ts";

/** The sprue runs straight onto the one product. */
export const sprueOnly: RunnerKind = {
  suits: (cavities) => cavities === 1,
  sprue: (opening) => ({
    variant: "direct",
    length: "at_z - cavity_z(at_x, at_y, [sprue-bush]::exit + 2) + 0.2",
    bush: {
      L: `floor(${TO_PARTING} - [product]::above - 3)`,
      P: `clamp(ceil(${times(opening, leastBore(1))}, 0.5), ${Math.ceil(3 * opening)}, 6)`,
    },
  }),
  parts: () => [],
};
