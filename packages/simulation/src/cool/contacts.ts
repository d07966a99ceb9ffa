import type { TriangleTree } from "@toolroom/geometry";
import { add, cornerPoint, cross, type Mesh, norm, normalize, scale, subtract, type Vec3 } from "@toolroom/model";
import type { Block } from "./block.ts";

/** Where each triangle of a moulding gives up its heat. */
export interface Contacts {
  nodes: Uint32Array;
  /** mm²·K/W from its face to that node. */
  resistances: Float64Array;
  /** 1 where its steel is too narrow for the cells, so that the nearest node lies beyond some plastic. */
  isNarrow: Uint8Array;
}

/** In cells: how far off a face's own steel is looked for. */
const FURTHEST = 2;
/** mm outside a face from which it looks. */
const OUTSIDE = 1e-3;

/** The nearest cell that is a node, within `reach` cells, or −1. With a `tree`, no plastic may lie between. */
function nearestCell({ grid, nodes }: Block, at: Vec3, out: Vec3, reach: number, tree?: TriangleTree): number {
  const [xs, ys, zs] = grid.middles;
  const [, row, level] = grid.strides;
  const x = grid.layerAt(0, at[0]);
  const y = grid.layerAt(1, at[1]);
  const z = grid.layerAt(2, at[2]);
  let found = -1;
  // Nearest first, so that one ray is usually enough.
  for (let beyond = -1, last = -1; ; last = found) {
    let least = Infinity;
    found = -1;
    for (let k = Math.max(0, z - reach); k <= z + reach && k < zs.length; k++)
      for (let j = Math.max(0, y - reach); j <= y + reach && j < ys.length; j++)
        for (let i = Math.max(0, x - reach); i <= x + reach && i < xs.length; i++) {
          const cell = i + row * j + level * k;
          if (nodes[cell] < 0) continue;
          const dx = xs[i] - at[0];
          const dy = ys[j] - at[1];
          const dz = zs[k] - at[2];
          const squared = dx * dx + dy * dy + dz * dz;
          if (squared >= least || squared < beyond || (squared === beyond && cell <= last)) continue;
          if (tree && dx * out[0] + dy * out[1] + dz * out[2] < -OUTSIDE) continue;
          least = squared;
          found = cell;
        }
    if (found < 0 || !tree) return found;
    if (!(tree.exit(at, normalize(subtract(grid.middleOf(found), at))) ** 2 < least)) return found;
    beyond = least;
  }
}

/** The block must have a node. */
export function contactsOf(block: Block, mesh: Mesh, tree: TriangleTree): Contacts {
  const count = mesh.indices.length / 3;
  const [nodes, resistances, isNarrow] = [new Uint32Array(count), new Float64Array(count), new Uint8Array(count)];
  for (let t = 0; t < count; t++) {
    const a = cornerPoint(mesh, 3 * t);
    const b = cornerPoint(mesh, 3 * t + 1);
    const c = cornerPoint(mesh, 3 * t + 2);
    const facet = cross(subtract(b, a), subtract(c, a));
    // A sliver may have lost its area in being placed.
    const out = scale(facet, 1 / (norm(facet) || 1));
    const at = add(scale(add(a, add(b, c)), 1 / 3), scale(out, OUTSIDE));
    let cell = -1;
    for (let reach = 1; cell < 0 && reach <= FURTHEST; reach++) cell = nearestCell(block, at, out, reach, tree);
    isNarrow[t] = cell < 0 ? 1 : 0;
    for (let reach = 1; cell < 0; reach *= 2) cell = nearestCell(block, at, out, reach);
    const node = block.nodes[cell];
    const [x, y, z] = subtract(block.grid.middleOf(cell), at);
    const depth = block.circuits[node] < 0 ? Math.abs(x * out[0] + y * out[1] + z * out[2]) : 1;
    nodes[t] = node;
    resistances[t] = depth / block.conductivities[node];
  }
  return { nodes, resistances, isNarrow };
}
