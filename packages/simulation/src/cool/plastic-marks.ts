import { meshBox, verticalRays } from "@toolroom/geometry";
import type { Mesh } from "@toolroom/model";
import type { Grid } from "./grid.ts";

/** A cell that plastic touches is looked at in this many specks along each side. X runs fastest in their numbers. */
export const SIDE = 4;
export const SPECKS = SIDE ** 3;
export const SPECK_STRIDES = [1, SIDE, SIDE * SIDE];
/** A speck's marks: its middle is in plastic; or, shifted left by an axis, plastic lies between it and the next along that. */
export const [PLASTIC, PARTED] = [8, 1];

export interface PlasticMarks {
  /** For each cell: where its specks begin, or −1 if no plastic touches it. */
  starts: Int32Array;
  marks: Uint8Array;
}

/** The middle of a speck along an axis, counted from the grid's first. */
export function speckMiddle({ planes }: Grid, axis: number, speck: number): number {
  const layer = Math.floor(speck / SIDE);
  const from = planes[axis][layer];
  return from + (((speck % SIDE) + 0.5) / SIDE) * (planes[axis][layer + 1] - from);
}

/** A place along an axis, in specks. Beyond the grid it is that of the nearest side. */
export function inSpecks(grid: Grid, axis: number, place: number): number {
  const layer = grid.layerAt(axis, place);
  const planes = grid.planes[axis];
  return SIDE * (layer + Math.max(0, Math.min(1, (place - planes[layer]) / (planes[layer + 1] - planes[layer]))));
}

/** With `axis` for its Z. */
function turned({ positions, indices }: Mesh, axis: number): Mesh {
  const moved = positions.slice();
  for (let i = 0; i < moved.length; i += 3)
    for (let k = 0; k < 3; k++) moved[i + k] = positions[i + ((axis + 1 + k) % 3)];
  return { positions: moved, indices };
}

/** By rays along all three axes, so that a wall thinner than a speck still parts the core from the cavity. */
export function markPlastic(grid: Grid, meshes: Mesh[]): PlasticMarks {
  const { strides } = grid;
  const starts = new Int32Array(grid.count).fill(-1);
  let [marks, size] = [new Uint8Array(1024 * SPECKS), 0];
  const mark = (cell: number, speck: number, bit: number) => {
    if (starts[cell] < 0) {
      if (size === marks.length) {
        const longer = new Uint8Array(2 * size);
        longer.set(marks);
        marks = longer;
      }
      starts[cell] = size;
      size += SPECKS;
    }
    marks[starts[cell] + speck] |= bit;
  };
  for (const mesh of meshes) {
    const box = meshBox(mesh);
    for (const axis of [0, 1, 2]) {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      const ray = verticalRays(turned(mesh, axis));
      const [left, right, near, far] = [u, v].flatMap((k) =>
        [box.min[k], box.max[k]].map((place) => Math.round(inSpecks(grid, k, place))),
      );
      for (let j = near; j < far; j++)
        for (let i = left; i < right; i++)
          for (const [from, to] of ray(speckMiddle(grid, u, i), speckMiddle(grid, v, j))) {
            const cell = Math.floor(i / SIDE) * strides[u] + Math.floor(j / SIDE) * strides[v];
            const speck = (i % SIDE) * SPECK_STRIDES[u] + (j % SIDE) * SPECK_STRIDES[v];
            const first = Math.round(inSpecks(grid, axis, from));
            const end = axis === 2 ? Math.round(inSpecks(grid, axis, to)) : first;
            for (let k = Math.max(0, first - 1); k < end; k++)
              mark(
                cell + Math.floor(k / SIDE) * strides[axis],
                speck + (k % SIDE) * SPECK_STRIDES[axis],
                k < first ? PARTED << axis : PLASTIC,
              );
          }
    }
  }
  return { starts, marks: marks.subarray(0, size) };
}
