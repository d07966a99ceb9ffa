import { formatNumber, InputError, type Mesh } from "@toolroom/model";
import { edgeKey, type Facet } from "./plan.ts";

/** mm. Heights this close over one point become one vertex, at the height that came first. */
export const SAME_HEIGHT = 1e-3;

/** A facet's edge that no other facet shares: its vertices over the lower and the higher numbered point. */
interface Rim {
  near: number;
  far: number;
  /** Whether its facet runs along it from `near` to `far`. */
  forward: boolean;
}

/**
 * The solid between facets that face up and facets that face down, closed with vertical walls.
 * Wherever the two sets cover the same ground edge to edge, the result is closed by construction.
 */
export function stitch(plan: { x: number[]; y: number[] }, up: Facet[], down: Facet[]): Mesh {
  const columns: (number[] | undefined)[] = new Array(plan.x.length);
  const settled = [...up, ...down].map(({ points, heights }) =>
    points.map((point, k) => {
      columns[point] ??= [];
      const known = columns[point].find((height) => Math.abs(height - heights[k]) <= SAME_HEIGHT);
      if (known === undefined) columns[point].push(heights[k]);
      return known ?? heights[k];
    }),
  );

  // The vertices over a point are numbered upwards, so a wall can step through those between its ends.
  const positions: number[] = [];
  const pointOf: number[] = [];
  const lowest = new Uint32Array(columns.length);
  columns.forEach((column, point) => {
    lowest[point] = pointOf.length;
    for (const height of column?.sort((a, b) => a - b) ?? []) {
      positions.push(plan.x[point], plan.y[point], height);
      pointOf.push(point);
    }
  });

  const indices: number[] = [];
  const unshared = new Map<number, Rim[]>();
  settled.forEach((heights, i) => {
    const { points } = i < up.length ? up[i] : down[i - up.length];
    const vertices = points.map((point, k) => lowest[point] + (columns[point]?.indexOf(heights[k]) ?? 0));
    if (i >= up.length) vertices.reverse();
    indices.push(...vertices);
    for (let k = 0; k < 3; k++) {
      const forward = vertices[k] < vertices[(k + 1) % 3];
      const near = vertices[forward ? k : (k + 1) % 3];
      const far = vertices[forward ? (k + 1) % 3 : k];
      const key = edgeKey(pointOf[near], pointOf[far]);
      const rims = unshared.get(key) ?? [];
      const twin = rims.findIndex((rim) => rim.near === near && rim.far === far && rim.forward !== forward);
      if (twin < 0) rims.push({ near, far, forward });
      else rims.splice(twin, 1);
      if (rims.length > 0) unshared.set(key, rims);
      else unshared.delete(key);
    }
  });

  const addWall = (start: Rim, end: Rim) => {
    let { near, far } = start;
    while (near !== end.near || far !== end.far) {
      indices.push(far, near);
      if (Math.abs(end.near - near) >= Math.abs(end.far - far)) {
        near += Math.sign(end.near - near);
        indices.push(near);
      } else {
        far += Math.sign(end.far - far);
        indices.push(far);
      }
    }
  };
  for (const rims of unshared.values()) {
    const waiting: Rim[] = [];
    for (const rim of rims.sort((a, b) => a.near + a.far - b.near - b.far)) {
      const below = waiting.at(-1);
      if (!below || below.forward === rim.forward) waiting.push(rim);
      else {
        waiting.pop();
        if (rim.forward) addWall(rim, below);
        else addWall(below, rim);
      }
    }
    if (waiting.length > 0) {
      const [x, y, z] = [0, 1, 2].map((k) => formatNumber(positions[waiting[0].near * 3 + k], 2));
      throw new InputError(`The surface is not closed at X ${x}, Y ${y}, Z ${z}.`);
    }
  }
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
}
