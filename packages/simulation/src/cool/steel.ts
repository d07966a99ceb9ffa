import { meshBox, type TriangleTree, verticalRays } from "@toolroom/geometry";
import type { Box, Mesh, Vec3 } from "@toolroom/model";
import type { Grid } from "./grid.ts";

/** A part of the closed mould. */
export interface Piece {
  mesh: Mesh;
  /** W/(m·K) */
  conductivity: number;
}

/** W/(mm·K) at each cell's middle, and 0 where there is no metal. */
export function conductivitiesOf(grid: Grid, pieces: Piece[]): Float64Array {
  const [[xs, ys, zs], [, row, level]] = [grid.middles, grid.strides];
  const conductivities = new Float64Array(grid.count);
  for (const { mesh, conductivity } of pieces) {
    const [box, ray] = [meshBox(mesh), verticalRays(mesh)];
    const [[left, right], [near, far]] = [grid.span(box, 0), grid.span(box, 1)];
    for (let j = near; j <= far; j++)
      for (let i = left; i <= right; i++)
        for (const [from, to] of ray(xs[i], ys[j]))
          for (let k = grid.layerAt(2, from); k < zs.length && zs[k] <= to; k++)
            if (zs[k] >= from) conductivities[i + row * j + level * k] = conductivity / 1000;
  }
  return conductivities;
}

/** W/K from each cell to the next along X, Y and Z, three a cell. Parts that touch do so perfectly. */
export function linksOf({ planes, middles, strides, count }: Grid, conductivities: Float64Array): Float64Array {
  const links = new Float64Array(3 * count);
  const [xs, ys, zs] = planes.map((each, axis) => middles[axis].map((_, i) => each[i + 1] - each[i]));
  const link = (cell: number, axis: number, area: number, own: number, next: number) => {
    const other = conductivities[cell + strides[axis]];
    if (other > 0) links[3 * cell + axis] = (2 * area) / (own / conductivities[cell] + next / other);
  };
  for (let k = 0, cell = 0; k < zs.length; k++)
    for (let j = 0; j < ys.length; j++)
      for (let i = 0; i < xs.length; i++, cell++) {
        if (conductivities[cell] === 0) continue;
        if (i + 1 < xs.length) link(cell, 0, ys[j] * zs[k], xs[i], xs[i + 1]);
        if (j + 1 < ys.length) link(cell, 1, xs[i] * zs[k], ys[j], ys[j + 1]);
        if (k + 1 < zs.length) link(cell, 2, xs[i] * ys[j], zs[k], zs[k + 1]);
      }
  return links;
}

/** mm past a face from which a ray goes on. */
const PAST = 1e-4;

/** Takes away each link that passes through a moulding, so that a wall thinner than a cell still parts the core from the cavity. */
export function cutLinks(grid: Grid, links: Float64Array, tree: TriangleTree, box: Box): void {
  const { middles, strides } = grid;
  for (const axis of [0, 1, 2]) {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const [[left, right], [near, far]] = [grid.span(box, u), grid.span(box, v)];
    const [from, way]: Vec3[] = [0, 1].map(() => [0, 0, 0]);
    way[axis] = 1;
    for (let j = near; j <= far; j++)
      for (let i = left; i <= right; i++) {
        [from[axis], from[u], from[v]] = [box.min[axis] - 1, middles[u][i], middles[v][j]];
        for (let reach = tree.exit(from, way); reach < Infinity; reach = tree.exit(from, way)) {
          const face = from[axis] + reach;
          const layer = grid.layerAt(axis, face);
          const before = middles[axis][layer] < face ? layer : layer - 1;
          if (before >= 0) links[3 * (before * strides[axis] + i * strides[u] + j * strides[v]) + axis] = 0;
          from[axis] = face + PAST;
        }
      }
  }
}
