import type { Mesh, Vec3 } from "@toolroom/model";
import { type BoxTree, boxTree } from "./box-tree.ts";

/** In barycentric terms, so that no ray slips between two triangles. */
const OVERLAP = 1e-6;
/**
 * From the middle of a ball every triangle is about as near as any other. After this many, a search looks only where
 * it could do better by a share of the distance squared.
 */
const PATIENCE = 200;
const GAIN = 0.2;

function squaredToBox(boxes: Float32Array, node: number, x: number, y: number, z: number): number {
  const b = node * 6;
  const dx = x < boxes[b] ? boxes[b] - x : x > boxes[b + 3] ? x - boxes[b + 3] : 0;
  const dy = y < boxes[b + 1] ? boxes[b + 1] - y : y > boxes[b + 4] ? y - boxes[b + 4] : 0;
  const dz = z < boxes[b + 2] ? boxes[b + 2] - z : z > boxes[b + 5] ? z - boxes[b + 5] : 0;
  return dx * dx + dy * dy + dz * dz;
}

/**
 * Boxes round a mesh's triangles, for rays and nearest points in any direction. A survey asks several hundred
 * thousand questions, so the loops keep to typed arrays.
 */
export class TriangleTree {
  /** The mesh's number for the triangle that `exit` or `nearest` last found. */
  met = 0;
  private readonly order: BoxTree["order"];
  /** Nine a triangle, in the tree's order: a corner, and the two edges that leave it. */
  private readonly corners: Float64Array;
  private readonly boxes: BoxTree["boxes"];
  private readonly links: BoxTree["links"];
  /** Nodes still to visit, and how far off each is. A level halves a span of single-precision numbers on one axis. */
  private readonly stack = new Uint32Array(1024);
  private readonly distances = new Float64Array(1024);

  constructor(mesh: Mesh) {
    const { positions: p, indices } = mesh;
    const count = indices.length / 3;
    const { boxes, links, order } = boxTree(mesh);
    this.order = order;
    this.boxes = boxes;
    this.links = links;
    this.corners = new Float64Array(count * 9);
    for (let i = 0; i < count; i++)
      for (let k = 0; k < 3; k++) {
        const a = p[indices[order[i] * 3] * 3 + k];
        this.corners[i * 9 + k] = a;
        this.corners[i * 9 + 3 + k] = p[indices[order[i] * 3 + 1] * 3 + k] - a;
        this.corners[i * 9 + 6 + k] = p[indices[order[i] * 3 + 2] * 3 + k] - a;
      }
  }

  /** mm along a unit direction to where the ray first leaves the material; infinite if it never does. */
  exit([x, y, z]: Vec3, [dx, dy, dz]: Vec3): number {
    const { boxes, links, corners: c, stack } = this;
    const ix = 1 / (dx || 1e-30);
    const iy = 1 / (dy || 1e-30);
    const iz = 1 / (dz || 1e-30);
    let best = Infinity;
    stack[0] = 0;
    for (let top = 1; top > 0; ) {
      const node = stack[--top];
      const b = node * 6;
      let enter = 0;
      let leave = best;
      for (let k = 0; k < 3; k++) {
        const from = k === 0 ? x : k === 1 ? y : z;
        const rate = k === 0 ? ix : k === 1 ? iy : iz;
        const near = (boxes[rate < 0 ? b + 3 + k : b + k] - from) * rate;
        const far = (boxes[rate < 0 ? b + k : b + 3 + k] - from) * rate;
        if (near > enter) enter = near;
        if (far < leave) leave = far;
      }
      if (enter > leave + 1e-9) continue;
      const first = links[node * 2];
      const count = links[node * 2 + 1];
      if (count === 0) {
        stack[top++] = first;
        stack[top++] = first + 1;
      }
      // Möller and Trumbore's test, for faces met from behind.
      for (let t = first * 9; t < (first + count) * 9; t += 9) {
        const px = dy * c[t + 8] - dz * c[t + 7];
        const py = dz * c[t + 6] - dx * c[t + 8];
        const pz = dx * c[t + 7] - dy * c[t + 6];
        const determinant = c[t + 3] * px + c[t + 4] * py + c[t + 5] * pz;
        if (determinant >= 0) continue;
        const ox = x - c[t];
        const oy = y - c[t + 1];
        const oz = z - c[t + 2];
        const u = (ox * px + oy * py + oz * pz) / determinant;
        if (u < -OVERLAP || u > 1 + OVERLAP) continue;
        const qx = oy * c[t + 5] - oz * c[t + 4];
        const qy = oz * c[t + 3] - ox * c[t + 5];
        const qz = ox * c[t + 4] - oy * c[t + 3];
        const v = (dx * qx + dy * qy + dz * qz) / determinant;
        if (v < -OVERLAP || u + v > 1 + OVERLAP) continue;
        const distance = (c[t + 6] * qx + c[t + 7] * qy + c[t + 8] * qz) / determinant;
        if (!(distance > 0 && distance < best)) continue;
        best = distance;
        this.met = this.order[t / 9];
      }
    }
    return best;
  }

  /** The nearest point of the surface, if one lies within `reach`. */
  nearest([x, y, z]: Vec3, reach: number): Vec3 | undefined {
    const { boxes, links, corners: c, stack, distances } = this;
    let best = reach * reach;
    let found: Vec3 | undefined;
    let tried = 0;
    distances[0] = 0;
    stack[0] = 0;
    for (let top = 1; top > 0; ) {
      const node = stack[--top];
      if (distances[top] >= (tried > PATIENCE ? (1 - GAIN) * best : best)) continue;
      const first = links[node * 2];
      const count = links[node * 2 + 1];
      tried += count;
      if (count === 0) {
        const left = squaredToBox(boxes, first, x, y, z);
        const right = squaredToBox(boxes, first + 1, x, y, z);
        distances[top] = Math.max(left, right);
        stack[top++] = left < right ? first + 1 : first;
        distances[top] = Math.min(left, right);
        stack[top++] = left < right ? first : first + 1;
      }
      for (let t = first * 9; t < (first + count) * 9; t += 9) {
        const ox = x - c[t];
        const oy = y - c[t + 1];
        const oz = z - c[t + 2];
        const aa = c[t + 3] ** 2 + c[t + 4] ** 2 + c[t + 5] ** 2;
        const bb = c[t + 6] ** 2 + c[t + 7] ** 2 + c[t + 8] ** 2;
        const ab = c[t + 3] * c[t + 6] + c[t + 4] * c[t + 7] + c[t + 5] * c[t + 8];
        const ao = c[t + 3] * ox + c[t + 4] * oy + c[t + 5] * oz;
        const bo = c[t + 6] * ox + c[t + 7] * oy + c[t + 8] * oz;
        // The foot of the perpendicular if it is within the triangle; else the nearest point of each edge in turn.
        let u = (ao * bb - bo * ab) / (aa * bb - ab * ab);
        let v = (bo * aa - ao * ab) / (aa * bb - ab * ab);
        for (let edge = u >= 0 && v >= 0 && u + v <= 1 ? 3 : 0, last = Math.max(edge, 2); edge <= last; edge++) {
          if (edge < 3) {
            const along = edge === 0 ? ao / aa : edge === 1 ? bo / bb : (bo - ao + aa - ab) / (aa + bb - 2 * ab);
            const share = along > 0 ? Math.min(1, along) : 0;
            u = edge === 0 ? share : edge === 1 ? 0 : 1 - share;
            v = edge === 0 ? 0 : share;
          }
          const ex = u * c[t + 3] + v * c[t + 6] - ox;
          const ey = u * c[t + 4] + v * c[t + 7] - oy;
          const ez = u * c[t + 5] + v * c[t + 8] - oz;
          if (ex * ex + ey * ey + ez * ez >= best) continue;
          best = ex * ex + ey * ey + ez * ez;
          found = [x + ex, y + ey, z + ez];
          this.met = this.order[t / 9];
        }
      }
    }
    return found;
  }
}
