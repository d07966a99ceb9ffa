import { cross, type Frame, invert, type Mesh, normalize, type Vec3 } from "@toolroom/model";
import { placeMesh } from "./measure.ts";
import { type VerticalRays, verticalRays } from "./rays.ts";

/** mm. A pin overlaps its bush by its facets. Contact that is narrower or shallower than this is not a collision. */
export const NOISE = 0.03;
/** The cosine under which a face runs along the move, and slides rather than strikes. */
const GRAZING = 1e-4;

/** Three corners of three coordinates, then the cosine of the face to the move. */
export const STRIDE = 10;

/** Neighbours in a mesh's list mostly lie together, so this many are ruled out at a time. */
export const BATCH = 32;

/** The triangles of a mesh that face along a direction, in axes whose Z is that direction. */
export interface Front {
  view: Frame;
  triangles: Float64Array;
  /** Least X, Y and Z of each, then greatest. */
  boxes: Float32Array;
  /** The same round each `BATCH` of them, and round them all. */
  batches: Float32Array;
  whole: Float32Array;
  /** Whether there is real steel behind a point of a face. Where two pockets abut, rounding can leave a film. */
  isSolid(at: Vec3): boolean;
}

function viewAlong(z: Vec3): Frame {
  const x = normalize(cross(Math.abs(z[1]) < 0.9 ? [0, 1, 0] : [1, 0, 0], z));
  return invert({ origin: [0, 0, 0], x, y: cross(z, x), z });
}

function boxesOf(triangles: Float64Array): Float32Array {
  const boxes = new Float32Array((triangles.length / STRIDE) * 6);
  for (let t = 0, b = 0; t < triangles.length; t += STRIDE, b += 6)
    for (let k = 0; k < 3; k++) {
      boxes[b + k] = Math.min(triangles[t + k], triangles[t + 3 + k], triangles[t + 6 + k]);
      boxes[b + 3 + k] = Math.max(triangles[t + k], triangles[t + 3 + k], triangles[t + 6 + k]);
    }
  return boxes;
}

/** Around each run of `size` boxes. */
function grouped(boxes: Float32Array, size: number): Float32Array {
  const groups = new Float32Array(Math.ceil(boxes.length / 6 / size) * 6);
  for (let g = 0; g < groups.length; g += 6)
    for (let k = 0; k < 3; k++) {
      let least = Infinity;
      let most = -Infinity;
      for (let b = g * size, end = Math.min(b + 6 * size, boxes.length); b < end; b += 6) {
        if (boxes[b + k] < least) least = boxes[b + k];
        if (boxes[b + 3 + k] > most) most = boxes[b + 3 + k];
      }
      groups[g + k] = least;
      groups[g + 3 + k] = most;
    }
  return groups;
}

/** `direction` is a unit vector in the mesh's coordinates. */
export function frontOf(mesh: Mesh, direction: Vec3): Front {
  const { positions, indices } = mesh;
  const view = viewAlong(direction);
  const p = new Float64Array(positions.length);
  for (let k = 0; k < 3; k++) {
    const [a, b, c] = [view.x[k], view.y[k], view.z[k]];
    for (let v = 0; v < p.length; v += 3) p[v + k] = a * positions[v] + b * positions[v + 1] + c * positions[v + 2];
  }
  const triangles = facingUp(p, indices);
  const boxes = boxesOf(triangles);
  const batches = grouped(boxes, BATCH);
  let ray: VerticalRays | undefined;
  const isSolid = ([x, y, z]: Vec3) => {
    ray ??= verticalRays(placeMesh(mesh, view));
    return ray(x, y).some(([from, to]) => Math.abs(to - z) < 10 * NOISE && to - from > NOISE);
  };
  return { view, triangles, boxes, batches, whole: grouped(batches, batches.length / 6 || 1), isSolid };
}

function facingUp(p: Float64Array, indices: Mesh["indices"]): Float64Array {
  const [kept, cosines] = [new Uint32Array(indices.length / 3), new Float64Array(indices.length / 3)];
  let count = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const a = indices[i] * 3;
    const b = indices[i + 1] * 3;
    const c = indices[i + 2] * 3;
    const area = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
    if (area < NOISE * NOISE) continue;
    const x = (p[b + 1] - p[a + 1]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c + 1] - p[a + 1]);
    const y = (p[b + 2] - p[a + 2]) * (p[c] - p[a]) - (p[b] - p[a]) * (p[c + 2] - p[a + 2]);
    const cosine = area / Math.sqrt(x * x + y * y + area * area);
    if (cosine <= GRAZING) continue;
    kept[count] = i;
    cosines[count++] = cosine;
  }
  const triangles = new Float64Array(count * STRIDE);
  for (let t = 0, end = 0; t < count; t++) {
    for (let i = kept[t]; i < kept[t] + 3; i++) for (let k = 0; k < 3; k++) triangles[end++] = p[indices[i] * 3 + k];
    triangles[end++] = cosines[t];
  }
  return triangles;
}
