import { meshBox, type VerticalRays, verticalRays } from "@toolroom/geometry";
import { type Box, boxHolds, type Mesh } from "@toolroom/model";
import type { Cells, Links } from "./cells.ts";

/** Metal in the closed mould. Where two overlap, the later counts. */
export interface Piece {
  box: Box;
  ray: VerticalRays;
  /** W/(m·K) */
  conductivity: number;
}

export const pieceOf = (mesh: Mesh, conductivity: number): Piece => ({
  box: meshBox(mesh),
  ray: verticalRays(mesh),
  conductivity,
});

/** The cells with their metals. */
export interface Steel {
  cells: Cells;
  /** For each node: its W/(mm·K). It is 0 in the air, and on an island that the cells have cut off. */
  conductivities: Float64Array;
  /** For each node: the first of all that metal joins it to. */
  bodies: Uint32Array;
}

/** Of the nodes: the most that an island has. */
const ISLAND = 0.01;

function conductivitiesOf(cells: Cells, pieces: Piece[]): Float64Array {
  const { grid, firsts } = cells;
  const [[xs, ys, zs], [, row, level]] = [grid.middles, grid.strides];
  const conductivities = new Float64Array(cells.count);
  for (const { box, ray, conductivity } of pieces) {
    const [[left, right], [near, far]] = [grid.span(box, 0), grid.span(box, 1)];
    for (let j = near; j <= far; j++)
      for (let i = left; i <= right; i++)
        for (const [from, to] of ray(xs[i], ys[j]))
          for (let k = grid.layerAt(2, from); k < zs.length && zs[k] <= to; k++) {
            const cell = i + row * j + level * k;
            if (zs[k] >= from && !cells.isCut(cell)) conductivities[firsts[cell]] = conductivity / 1000;
          }
    for (const { node, within } of cells.pieces)
      if (boxHolds(box, within) && ray(within[0], within[1]).some(([from, to]) => from <= within[2] && within[2] <= to))
        conductivities[node] = conductivity / 1000;
  }
  return conductivities;
}

export function steelOf(cells: Cells, { pairs }: Links, pieces: Piece[]): Steel {
  const conductivities = conductivitiesOf(cells, pieces);
  const [bodies, sizes] = [new Uint32Array(cells.count).map((_, node) => node), new Uint32Array(cells.count)];
  const bodyOf = (node: number) => {
    let body = node;
    while (bodies[body] !== body) body = bodies[body] = bodies[bodies[body]];
    return body;
  };
  for (let end = 0; end < pairs.length; end += 2) {
    if (conductivities[pairs[end]] === 0 || conductivities[pairs[end + 1]] === 0) continue;
    const a = bodyOf(pairs[end]);
    const b = bodyOf(pairs[end + 1]);
    bodies[Math.max(a, b)] = Math.min(a, b);
  }
  for (let node = 0; node < bodies.length; node++) {
    bodies[node] = bodies[bodies[node]];
    sizes[bodies[node]]++;
  }
  for (let node = 0; node < bodies.length; node++)
    if (sizes[bodies[node]] < ISLAND * bodies.length) conductivities[node] = 0;
  return { cells, conductivities, bodies };
}
