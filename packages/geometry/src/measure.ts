import type { Box, Frame, Mesh } from "@toolroom/model";

export function meshBox({ positions }: Mesh): Box {
  const box: Box = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] };
  for (let k = 0; k < 3; k++) {
    let least = Infinity;
    let most = -Infinity;
    for (let i = k; i < positions.length; i += 3) {
      if (positions[i] < least) least = positions[i];
      if (positions[i] > most) most = positions[i];
    }
    box.min[k] = least;
    box.max[k] = most;
  }
  return box;
}

/** mm³; negative for a mesh that is inside out. */
export function meshVolume({ positions: p, indices }: Mesh): number {
  let sum = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const a = indices[i] * 3;
    const b = indices[i + 1] * 3;
    const c = indices[i + 2] * 3;
    sum +=
      p[a] * (p[b + 1] * p[c + 2] - p[b + 2] * p[c + 1]) -
      p[a + 1] * (p[b] * p[c + 2] - p[b + 2] * p[c]) +
      p[a + 2] * (p[b] * p[c + 1] - p[b + 1] * p[c]);
  }
  return sum / 6;
}

/** The mesh placed by `frame`, then scaled about the outer origin. It shares its indices with the original. */
export function placeMesh({ positions, indices }: Mesh, { origin, x, y, z }: Frame, factor = 1): Mesh {
  const placed = new Float32Array(positions.length);
  for (let k = 0; k < 3; k++) {
    const [start, a, b, c] = [origin[k], x[k], y[k], z[k]];
    for (let i = 0; i < positions.length; i += 3)
      placed[i + k] = factor * (start + a * positions[i] + b * positions[i + 1] + c * positions[i + 2]);
  }
  return { positions: placed, indices };
}

/** From a point to a triangle, in plan. `a`, `b` and `c` are where its corners start in `p`. */
export function planGap(p: Float32Array, a: number, b: number, c: number, x: number, y: number): number {
  let [least, turns] = [Infinity, 0];
  for (let k = 0; k < 3; k++) {
    const from = k === 0 ? a : k === 1 ? b : c;
    const to = k === 0 ? b : k === 1 ? c : a;
    const dx = p[to] - p[from];
    const dy = p[to + 1] - p[from + 1];
    const u = x - p[from];
    const v = y - p[from + 1];
    const along = Math.max(0, Math.min(1, (u * dx + v * dy) / (dx * dx + dy * dy) || 0));
    least = Math.min(least, (u - along * dx) ** 2 + (v - along * dy) ** 2);
    turns += Math.sign(dx * v - dy * u);
  }
  return Math.abs(turns) === 3 ? 0 : Math.sqrt(least);
}
