// A direct solve: Cholesky's factors, by fronts, in the order of a nested dissection. A thin wall bends a million times
// more readily than it stretches, and a cell may hold a mere sliver, so an iteration would hardly converge.
//
// A matrix is the lower triangle of 3 × 3 blocks, row after row, each block by columns. The loads ride along as a last
// row, so three are solved at once.
import { InputError } from "@toolroom/model";
import type { Brick } from "./bricks.ts";

export const LOADS = 3;

export const blockAt = (row: number, column: number): number => 9 * ((row * (row + 1)) / 2 + column);

/** The first `done` nodes are eliminated, and the last stands for the loads. */
interface Front {
  nodes: number[];
  done: number;
  matrix: Float64Array;
}

/** Parts the bricks where few meet across a plane, and many lie on each side. */
function halved(bricks: Brick[]): Brick[][] {
  let [best, least] = [{ axis: -1, layer: 0 }, Infinity];
  for (const axis of [0, 1, 2]) {
    const counts: number[] = [];
    for (const { cell } of bricks) counts[cell[axis]] = (counts[cell[axis]] ?? 0) + 1;
    for (let layer = 0, before = 0; layer < counts.length - 1; layer++) {
      before += counts[layer] ?? 0;
      const cost = (0.5 + Math.min(counts[layer] ?? 0, counts[layer + 1] ?? 0)) / (before * (bricks.length - before));
      if (cost < least) [best, least] = [{ axis, layer }, cost];
    }
  }
  const isLow = ({ cell }: Brick, i: number) => (best.axis < 0 ? i === 0 : cell[best.axis] <= best.layer);
  return [bricks.filter(isLow), bricks.filter((brick, i) => !isLow(brick, i))];
}

/** Takes from the block at `into` the product of the first `count` blocks of two rows. Nearly all the time goes here. */
function reduce(m: Float64Array, into: number, row: number, other: number, count: number): void {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let s4 = 0;
  let s5 = 0;
  let s6 = 0;
  let s7 = 0;
  let s8 = 0;
  for (let a = row, b = other, end = row + 9 * count; a < end; a += 3, b += 3) {
    const x = m[a];
    const y = m[a + 1];
    const z = m[a + 2];
    const u = m[b];
    s0 += x * u;
    s1 += y * u;
    s2 += z * u;
    const v = m[b + 1];
    s3 += x * v;
    s4 += y * v;
    s5 += z * v;
    const w = m[b + 2];
    s6 += x * w;
    s7 += y * w;
    s8 += z * w;
  }
  m[into] -= s0;
  m[into + 1] -= s1;
  m[into + 2] -= s2;
  m[into + 3] -= s3;
  m[into + 4] -= s4;
  m[into + 5] -= s5;
  m[into + 6] -= s6;
  m[into + 7] -= s7;
  m[into + 8] -= s8;
}

function factorBlock(m: Float64Array, at: number): void {
  m[at] = Math.sqrt(m[at]);
  m[at + 1] /= m[at];
  m[at + 2] /= m[at];
  m[at + 4] = Math.sqrt(m[at + 4] - m[at + 1] ** 2);
  m[at + 5] = (m[at + 5] - m[at + 1] * m[at + 2]) / m[at + 4];
  m[at + 8] = Math.sqrt(m[at + 8] - m[at + 2] ** 2 - m[at + 5] ** 2);
  if (!(m[at + 8] > 0))
    throw new InputError("The product's shape could not be solved for: it is too slender to stand by itself.");
}

function eliminate({ nodes, done, matrix: m }: Front): void {
  for (let i = 0; i < nodes.length; i++)
    for (let j = 0, row = blockAt(i, 0), other = 0; j <= i; other += 9 * ++j) {
      const at = row + 9 * j;
      reduce(m, at, row, other, j < done ? j : done);
      if (j >= done) continue;
      const pivot = other + 9 * j;
      if (j === i) factorBlock(m, at);
      else
        for (let r = at; r < at + 3; r++) {
          m[r] /= m[pivot];
          m[r + 3] = (m[r + 3] - m[r] * m[pivot + 1]) / m[pivot + 4];
          m[r + 6] = (m[r + 6] - m[r] * m[pivot + 2] - m[r + 3] * m[pivot + 5]) / m[pivot + 8];
        }
    }
}

/** Adds what is left of a front to a larger, in which its nodes have these `places`. */
function addTo(m: Float64Array, places: Int32Array, { nodes, done, matrix }: Front): void {
  for (let i = done; i < nodes.length; i++)
    for (let j = done, from = blockAt(i, done), row = places[nodes[i]]; j <= i; j++, from += 9) {
      const column = places[nodes[j]];
      if (column <= row) for (let k = 0, to = blockAt(row, column); k < 9; k++) m[to + k] += matrix[from + k];
      else
        for (let c = 0, to = blockAt(column, row); c < 3; c++)
          for (let r = 0; r < 3; r++) m[to + 3 * r + c] += matrix[from + 3 * c + r];
    }
}

/** The columns of a front's factor, with `done` blocks in every row. */
function factorOf({ nodes, done, matrix }: Front): Front {
  const kept = new Float64Array(9 * done * nodes.length);
  for (let i = 0; i < nodes.length; i++)
    kept.set(matrix.subarray(blockAt(i, 0), blockAt(i, Math.min(i + 1, done))), 9 * done * i);
  return { nodes, done, matrix: kept };
}

function substitute({ nodes, done, matrix: m }: Front, answers: Float64Array): void {
  for (let i = nodes.length - 1; i >= 0; i--)
    for (let load = 0; load < LOADS; load++) {
      const [own, pivot] = [9 * nodes[i] + 3 * load, 9 * (done * i + i)];
      if (i < done) {
        answers[own + 2] /= m[pivot + 8];
        answers[own + 1] = (answers[own + 1] - m[pivot + 5] * answers[own + 2]) / m[pivot + 4];
        answers[own] = (answers[own] - m[pivot + 1] * answers[own + 1] - m[pivot + 2] * answers[own + 2]) / m[pivot];
      }
      for (let j = 0, at = 9 * done * i; j < i && j < done; j++)
        for (let to = 9 * nodes[j] + 3 * load, end = to + 3; to < end; to++, at += 3)
          answers[to] -= m[at] * answers[own] + m[at + 1] * answers[own + 1] + m[at + 2] * answers[own + 2];
    }
}

/** `matrixOf` gives a brick's stiffness with its loads. The answer has nine numbers for each node: its move under each load. */
export function solveFronts(bricks: Brick[], count: number, matrixOf: (brick: Brick) => Float64Array): Float64Array {
  // How many fronts still hold each node. The loads' is never done.
  const [holders, places] = [new Int32Array(count + 1), new Int32Array(count + 1)];
  for (const { nodes } of bricks) for (const node of nodes) holders[node]++;
  const factors: Front[] = [];
  const frontOf = (some: Brick[]): Front => {
    const parts =
      some.length === 1
        ? [{ nodes: [...some[0].nodes, count], done: 0, matrix: matrixOf(some[0]) }]
        : halved(some).map(frontOf);
    const open = new Set<number>();
    for (const { nodes, done } of parts)
      for (const node of nodes.slice(done, -1))
        if (open.has(node)) holders[node]--;
        else open.add(node);
    const own = [...open].filter((node) => holders[node] === 1);
    const nodes = [...own, ...[...open].filter((node) => holders[node] > 1), count];
    for (const [place, node] of nodes.entries()) places[node] = place;
    const front = { nodes, done: own.length, matrix: new Float64Array(blockAt(nodes.length, 0)) };
    for (const part of parts) addTo(front.matrix, places, part);
    if (own.length === 0) return front;
    eliminate(front);
    factors.push(factorOf(front));
    return front;
  };
  frontOf(bricks);
  const answers = new Float64Array(9 * (count + 1));
  for (let load = 0; load < LOADS; load++) answers[9 * count + 4 * load] = -1;
  for (const factor of factors.reverse()) substitute(factor, answers);
  return answers;
}
