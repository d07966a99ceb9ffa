import { InputError, type Vec3 } from "@toolroom/model";
import { SIDE } from "./plastic-marks.ts";
import type { Steel } from "./steel.ts";

/** Where a place on a moulding gives up its heat. */
export interface Contact {
  node: number;
  /** mm²·K/W from the face to that node. */
  resistance: number;
  /** Its own steel is too narrow for the cells, so the node is only the nearest. */
  isNarrow: boolean;
}

/** In specks: how far off a face its own steel is looked for. */
const STEPS = [0.6, 1.2, 1.9];
/** A node behind the face counts as this many times as far. */
const BEHIND = 4;

/** Among the cells within `reach` of a place's own. −1 if they have no metal. */
function nearestNode({ cells: { grid, firsts, centres }, conductivities }: Steel, at: Vec3, out: Vec3, reach: number) {
  const [xs, ys, zs] = [0, 1, 2].map((axis) => {
    const layer = grid.layerAt(axis, at[axis]);
    return [Math.max(0, layer - reach), Math.min(grid.middles[axis].length - 1, layer + reach)];
  });
  let [found, least] = [-1, Infinity];
  for (let k = zs[0]; k <= zs[1]; k++)
    for (let j = ys[0]; j <= ys[1]; j++) {
      const row = grid.strides[1] * j + grid.strides[2] * k;
      for (let node = firsts[row + xs[0]]; node < firsts[row + xs[1] + 1]; node++) {
        if (conductivities[node] === 0) continue;
        const x = centres[3 * node] - at[0];
        const y = centres[3 * node + 1] - at[1];
        const z = centres[3 * node + 2] - at[2];
        const away = (x * x + y * y + z * z) * (x * out[0] + y * out[1] + z * out[2] < 0 ? BEHIND ** 2 : 1);
        if (away < least) found = node;
        least = Math.min(least, away);
      }
    }
  return found;
}

const [ahead, middle]: Vec3[] = [0, 1].map(() => [0, 0, 0]);

const depthOf = (at: Vec3, out: Vec3, points: ArrayLike<number>, i: number) =>
  (points[i] - at[0]) * out[0] + (points[i + 1] - at[1]) * out[1] + (points[i + 2] - at[2]) * out[2];

/** `out` is the moulding's normal. */
export function contactAt(steel: Steel, at: Vec3, out: Vec3): Contact {
  const { cells, conductivities } = steel;
  let node = -1;
  for (let step = 0; node < 0 && step < STEPS.length; step++) {
    for (let k = 0; k < 3; k++) ahead[k] = at[k] + (out[k] * STEPS[step] * cells.grid.size) / SIDE;
    node = cells.nodeAt(ahead, middle);
    if (node >= 0 && (conductivities[node] === 0 || depthOf(at, out, middle, 0) < 0)) node = -1;
  }
  const isNarrow = node < 0;
  for (let reach = 1; node < 0; reach *= 2) {
    if (reach > cells.count) throw new InputError("There is no steel round the product.");
    node = nearestNode(steel, at, out, reach);
  }
  return { node, isNarrow, resistance: Math.max(0, depthOf(at, out, cells.centres, 3 * node)) / conductivities[node] };
}
