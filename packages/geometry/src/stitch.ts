import { formatNumber, InputError, type Mesh, nextCorner } from "@toolroom/model";
import { PairMap } from "./pair-map.ts";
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

function rimsOf(indices: number[]): Rim[] {
  const edges = new PairMap(undefined, 0.55 * indices.length);
  const ends: number[] = [];
  /** How many more facets run along each edge than back. */
  const balance: number[] = [];
  for (let corner = 0; corner < indices.length; corner++) {
    const from = indices[corner];
    const to = indices[nextCorner(corner)];
    const near = Math.min(from, to);
    const far = Math.max(from, to);
    const edge = edges.get(near, far);
    if (edge !== undefined) balance[edge] += Math.sign(to - from);
    else {
      edges.set(near, far, balance.length);
      balance.push(Math.sign(to - from));
      ends.push(near, far);
    }
  }
  const rims: Rim[] = [];
  balance.forEach((excess, edge) => {
    for (let n = Math.abs(excess); n > 0; n--)
      rims.push({ near: ends[2 * edge], far: ends[2 * edge + 1], forward: excess > 0 });
  });
  return rims;
}

/**
 * The solid between facets that face up and facets that face down, closed with vertical walls.
 * Wherever the two sets cover the same ground edge to edge, the result is closed by construction.
 */
export function stitch(plan: { x: number[]; y: number[] }, up: Facet[], down: Facet[]): Mesh {
  const columns: (number[] | undefined)[] = new Array(plan.x.length);
  const facets = up.concat(down);
  const settled = new Float64Array(3 * facets.length);
  facets.forEach(({ points, heights }, i) => {
    for (let k = 0; k < 3; k++) {
      columns[points[k]] ??= [];
      const column = columns[points[k]] ?? [];
      let known = 0;
      while (known < column.length && Math.abs(column[known] - heights[k]) > SAME_HEIGHT) known++;
      if (known === column.length) column.push(heights[k]);
      settled[3 * i + k] = column[known];
    }
  });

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
  facets.forEach(({ points }, i) => {
    for (let corner = 0; corner < 3; corner++) {
      const k = i < up.length ? corner : 2 - corner;
      indices.push(lowest[points[k]] + (columns[points[k]]?.indexOf(settled[3 * i + k]) ?? 0));
    }
  });
  const unshared = new Map<number, Rim[]>();
  for (const rim of rimsOf(indices)) {
    const key = edgeKey(pointOf[rim.near], pointOf[rim.far]);
    unshared.get(key)?.push(rim) ?? unshared.set(key, [rim]);
  }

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
