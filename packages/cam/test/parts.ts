import { meshBox } from "@toolroom/geometry";
import { type FinishSettings, IDENTITY, type Mesh, type RoughSettings, type Setup } from "@toolroom/model";

/** Numbers from 0 to 1 that depend only on the seed. */
export function random(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

const BOTTOM = -20;

/** An upright block from `BOTTOM` to `top`, turned about its middle by `angle` radians. */
export interface Column {
  x: number;
  y: number;
  width: number;
  length: number;
  top: number;
  angle?: number;
}

const BLOCK = [
  0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5,
];

export function columnsMesh(columns: Column[]): Mesh {
  const positions = columns.flatMap(({ x, y, width, length, top, angle = 0 }) =>
    [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) => {
      const [u, v] = [((corner & 1) - 0.5) * width, (((corner >> 1) & 1) - 0.5) * length];
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      return [x + u * cos - v * sin, y + u * sin + v * cos, corner & 4 ? top : BOTTOM];
    }),
  );
  const indices = columns.flatMap((_, i) => BLOCK.map((corner) => corner + i * 8));
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
}

/** A pocket with 5 mm walls all round, whose top is at Z = 0. */
export const pocket = (width: number, length: number, depth: number): Column[] => [
  { x: 0, y: 0, width: width + 10, length: length + 10, top: -depth },
  ...[-1, 1].flatMap((side) => [
    { x: (side * (width + 5)) / 2, y: 0, width: 5, length: length + 10, top: 0 },
    { x: 0, y: (side * (length + 5)) / 2, width: width + 10, length: 5, top: 0 },
  ]),
];

/** A closed block whose top is a grid of `cells` by `cells`, at the given heights. */
export function terrain(size: number, cells: number, heightAt: (x: number, y: number) => number): Mesh {
  const side = cells + 1;
  const plan = Array.from({ length: side * side }, (_, i) =>
    [i % side, Math.floor(i / side)].map((n) => (n / cells - 0.5) * size),
  );
  const positions = [...plan.flatMap(([x, y]) => [x, y, heightAt(x, y)]), ...plan.flatMap(([x, y]) => [x, y, BOTTOM])];
  const indices: number[] = [];
  const quad = (a: number, b: number, c: number, d: number) => indices.push(a, b, c, a, c, d);
  const under = side * side;
  const wall = (a: number, b: number) => quad(b, a, a + under, b + under);
  for (let i = 0; i < cells; i++) {
    for (let at = i * side; at < i * side + cells; at++) {
      quad(at, at + 1, at + side + 1, at + side);
      quad(under + at, under + at + side, under + at + side + 1, under + at + 1);
    }
    wall(i, i + 1);
    wall(i * side + cells, (i + 1) * side + cells);
    wall(cells * side + i + 1, cells * side + i);
    wall((i + 1) * side, i * side);
  }
  return { positions: Float32Array.from(positions), indices: Uint32Array.from(indices) };
}

export const roughing = (changes: Partial<RoughSettings> = {}): RoughSettings => ({
  kind: "rough",
  id: "rough",
  name: "Roughing",
  diameter: 10,
  stepdown: 1,
  allowance: 0.2,
  ...changes,
});

export const finishing = (changes: Partial<FinishSettings> = {}): FinishSettings => ({
  kind: "finish",
  id: "finish",
  name: "Finishing",
  diameter: 6,
  stepover: 0.5,
  tolerance: 0.01,
  ...changes,
});

export const operation = (kind, values = {}) => ({ kind, id: kind, name: kind, ...values });

export function setupFor(mesh: Mesh, operations: Setup["operations"], changes: Partial<Setup> = {}): Setup {
  const { min, max } = meshBox(mesh);
  return {
    key: "key",
    part: "cavity-insert",
    name: "Cavity",
    mesh: "hash",
    toProgram: IDENTITY,
    stock: { min, max: [max[0], max[1], 0] },
    cutting: "alloy",
    operations,
    ...changes,
  };
}
