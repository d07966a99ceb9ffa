// A brick is one connected piece of the solid in one cell. So two walls that pass through a cell stay free of each other.
import { DisjointSets, formatNumber, InputError } from "@toolroom/model";
import { FALLS, KINDS, MOMENTS, NODES, nodeOf, POWERS, powersBetween, RISES } from "./shapes.ts";
import type { Strips } from "./strips.ts";

export interface Brick {
  /** Its cell, along each axis. */
  cell: number[];
  nodes: number[];
  /** Of its solid, in its cell's own coordinates. The first is the volume. */
  moments: Float64Array;
  /** Points spread evenly through its solid, in the same coordinates. */
  samples: number[][];
}

export interface Bricks {
  bricks: Brick[];
  nodes: number;
  /** None for a crumb, which the lanes have parted from the rest at a feather edge. */
  brickOf(strip: number): Brick | undefined;
}

/** For a brick of the mean volume, and the least and the most for any. */
const SAMPLES = { usual: 48, least: 8, most: 128 };
/** The most of the volume that may be crumbs. */
const CRUMBS = 0.01;
/** The fractions of their multiples spread evenly, and out of step with each other. */
const SPREAD = [2, 3, 5, 7].map(Math.sqrt);
const share = (n: number, k: number) => (0.5 + n * SPREAD[k]) % 1;

/** For each axis: a brick's nodes on its upper face, each with the same node of the brick beyond. */
const FACES = [0, 1, 2].map((axis) =>
  KINDS.flatMap((kinds, node) => (kinds[axis] === RISES ? [[node, nodeOf(kinds.with(axis, FALLS))]] : [])),
);

/** Each lane's two bounds, in its cell's own coordinates. */
const lanesOf = ({ lattice: { bounds, lanes, sizes } }: Strips, axis: number) =>
  Array.from({ length: bounds[axis].length - 1 }, (_, i) =>
    [i, i + 1].map((bound) => 2 * (bounds[axis][bound] / sizes[axis] - Math.floor(i / lanes[axis])) - 1),
  );

function addMoments(strips: Strips, owners: Uint32Array, bricks: Brick[]): void {
  const { froms, tos, layers } = strips;
  const [xs, ys] = [0, 1].map((axis) =>
    lanesOf(strips, axis).map(([from, to]) => powersBetween(from, to, new Float64Array(POWERS))),
  );
  // A row of lanes shares its powers of Y, so those are multiplied in once for each.
  const [z, rows, rowOf] = [
    new Float64Array(POWERS),
    new Float64Array(bricks.length * POWERS ** 2),
    bricks.map(() => 0),
  ];
  const endRow = (brick: number) => {
    const [{ moments }, y] = [bricks[brick], ys[rowOf[brick]]];
    for (let a = 0; a < POWERS; a++)
      for (let c = 0, at = (brick * POWERS + a) * POWERS; c < POWERS; rows[at + c++] = 0)
        for (let b = 0; b < POWERS; b++) moments[(a * POWERS + b) * POWERS + c] += rows[at + c] * y[b];
  };
  strips.forEach((strip, i, j) => {
    const brick = owners[strip];
    if (rowOf[brick] !== j) endRow(brick);
    rowOf[brick] = j;
    powersBetween(2 * (froms[strip] - layers[strip]) - 1, 2 * (tos[strip] - layers[strip]) - 1, z);
    for (let a = 0, at = brick * POWERS * POWERS; a < POWERS; a++)
      for (let c = 0; c < POWERS; c++) rows[at++] += xs[i][a] * z[c];
  });
  for (const brick of bricks.keys()) endRow(brick);
}

function addSamples(strips: Strips, owners: Uint32Array, bricks: Brick[]): void {
  const { froms, tos, layers } = strips;
  const [xs, ys] = [0, 1].map((axis) => lanesOf(strips, axis));
  const mean = bricks.reduce((sum, { moments }) => sum + moments[0], 0) / bricks.length;
  const rates = bricks.map(
    ({ moments: [volume] }) =>
      Math.round(Math.min(SAMPLES.most, Math.max(SAMPLES.least, (SAMPLES.usual * volume) / mean))) / volume,
  );
  const passed = new Float64Array(bricks.length);
  strips.forEach((strip, i, j) => {
    const brick = owners[strip];
    const { samples } = bricks[brick];
    const length = tos[strip] - froms[strip];
    passed[brick] += 2 * length * (xs[i][1] - xs[i][0]) * (ys[j][1] - ys[j][0]) * rates[brick];
    // One falls in each equal share of the volume, as the lanes come.
    for (let n = samples.length; n + share(n + brick, 3) < passed[brick]; n++) {
      const ends = [xs[i], ys[j], [froms[strip], tos[strip]].map((end) => 2 * (end - layers[strip]) - 1)];
      samples.push(ends.map(([from, to], k) => from + (to - from) * share(n + brick, k)));
    }
  });
}

/** Throws an InputError unless the solid is of one piece. */
export function bricksOf(strips: Strips): Bricks {
  const { lanes, sizes } = strips.lattice;
  const pieces = new DisjointSets(strips.layers.length);
  strips.forEachContact((lower, upper, axis) => {
    if (axis < 0) pieces.join(upper, lower);
  });
  const all: Brick[] = [];
  const [numbers, owners] = [new Int32Array(strips.layers.length).fill(-1), new Uint32Array(strips.layers.length)];
  strips.forEach((strip, i, j) => {
    const root = pieces.root(strip);
    if (numbers[root] < 0) {
      const cell = [Math.floor(i / lanes[0]), Math.floor(j / lanes[1]), strips.layers[strip]];
      numbers[root] = all.push({ cell, nodes: [], moments: new Float64Array(MOMENTS), samples: [] }) - 1;
    }
    owners[strip] = numbers[root];
  });
  addMoments(strips, owners, all);
  addSamples(strips, owners, all);

  const [bodies, shared, joined] = [new DisjointSets(all.length), new DisjointSets(NODES * all.length), new Set()];
  strips.forEachContact((lower, upper, axis) => {
    const [a, b] = [owners[lower], owners[upper]];
    if (axis < 0 || joined.has(a * all.length + b)) return;
    joined.add(a * all.length + b);
    bodies.join(a, b);
    for (const [own, other] of FACES[axis]) shared.join(NODES * a + own, NODES * b + other);
  });
  const volumes = new Float64Array(all.length);
  for (const [i, { moments }] of all.entries()) volumes[bodies.root(i)] += moments[0];
  const largest = volumes.reduce((most, each) => Math.max(most, each), 0);
  if (!(largest > (1 - CRUMBS) * volumes.reduce((sum, each) => sum + each, 0))) {
    const width = formatNumber(Math.max(sizes[0] / lanes[0], sizes[1] / lanes[1]), 2);
    throw new InputError(`The product is in several pieces, or hangs together by a film under ${width} mm thick.`);
  }
  const [body, nodes] = [volumes.indexOf(largest), new Map<number, number>()];
  const kept = all.map((brick, i) => (bodies.root(i) === body ? brick : undefined));
  for (const [i, brick] of kept.entries())
    for (let k = 0; brick && k < NODES; k++) {
      const root = shared.root(NODES * i + k);
      brick.nodes.push(nodes.get(root) ?? nodes.size);
      nodes.set(root, brick.nodes[k]);
    }
  return { bricks: kept.flatMap((brick) => brick ?? []), nodes: nodes.size, brickOf: (strip) => kept[owners[strip]] };
}
