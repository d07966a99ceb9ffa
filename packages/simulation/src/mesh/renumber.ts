import { meshBox } from "@toolroom/geometry";
import { boxSize, type Mesh } from "@toolroom/model";

const BITS = 10;

const inOrderOf = (keys: Uint32Array) => keys.map((_, i) => i).sort((a, b) => keys[a] - keys[b] || a - b);

/** The same mesh along Morton's curve. Neighbours then lie close in memory, which a large solve spends most of its time waiting for. */
export function renumbered(mesh: Mesh): Mesh {
  const { positions, indices } = mesh;
  const box = meshBox(mesh);
  const perCell = (2 ** BITS - 1) / Math.max(...boxSize(box));
  const codes = new Uint32Array(positions.length / 3).map((_, node) => {
    let code = 0;
    for (let axis = 0; axis < 3; axis++) {
      const cell = (positions[3 * node + axis] - box.min[axis]) * perCell;
      for (let bit = 0; bit < BITS; bit++) code |= ((cell >> bit) & 1) << (3 * bit + axis);
    }
    return code;
  });
  const [nodes, numbers] = [inOrderOf(codes), new Uint32Array(codes.length)];
  for (const [number, node] of nodes.entries()) numbers[node] = number;
  const triangles = inOrderOf(new Uint32Array(indices.length / 3).map((_, t) => numbers[indices[3 * t]]));
  return {
    positions: positions.map((_, i) => positions[3 * nodes[Math.floor(i / 3)] + (i % 3)]),
    indices: indices.map((_, i) => numbers[indices[3 * triangles[Math.floor(i / 3)] + (i % 3)]]),
  };
}
