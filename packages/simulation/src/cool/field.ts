import { areaVector, dot, type Mesh, norm, scale, triangleCentre } from "@toolroom/model";
import type { Block } from "./block.ts";
import { contactAt } from "./contacts.ts";
import type { Cooled } from "./cool.ts";

/**
 * The °C of the steel at each triangle of a mesh of the first impression. Each is a blend of the spots on its own node
 * and that node's neighbours, so none is taken from beyond a wall.
 */
export function steelOn(block: Block, { spots: celsius, nodes }: Cooled, mesh: Mesh): Float64Array {
  const [{ moulding, near }] = block.impressions;
  const { starts, columns } = block.rows;
  // The spots of each node, as a chain.
  const [firsts, nexts] = [block.cells.count, near.length].map((count) => new Int32Array(count).fill(-1));
  for (const [i, { node }] of near.entries()) [nexts[i], firsts[node]] = [firsts[node], i];
  return new Float64Array(mesh.indices.length / 3).map((_, triangle) => {
    const at = triangleCentre(mesh, triangle);
    const facet = areaVector(mesh, triangle);
    // A sliver may have lost its area in being placed.
    const out = scale(facet, 1 / (norm(facet) || 1));
    const { node } = contactAt(block, at, out);
    let sum = 0;
    let weights = 0;
    for (let entry = starts[node] - 1; entry < starts[node + 1]; entry++) {
      const isOwn = entry < starts[node];
      if (!isOwn && block.conductances[entry] === 0) continue;
      for (let i = firsts[isOwn ? node : columns[entry]]; i >= 0; i = nexts[i]) {
        const spot = moulding.spots[i];
        const away = (spot.at[0] - at[0]) ** 2 + (spot.at[1] - at[1]) ** 2 + (spot.at[2] - at[2]) ** 2;
        const weight = ((1.1 + dot(spot.out, out)) / (away + moulding.area / 2)) ** 2;
        sum += weight * celsius[i];
        weights += weight;
      }
    }
    return weights > 0 ? sum / weights : nodes[node];
  });
}
