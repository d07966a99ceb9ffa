import { type Cutter, KeyedMemo, rise } from "@toolroom/model";
import { PIECE, ridgeHeight } from "./ridge-contact.ts";
import { RIDGE } from "./skin.ts";

/** Left, right, front, back and top. */
const BOX = 5;
const LEAF_PIECES = 4;
/** mm. Shorter pieces than this cost more in depth of tree than their tight boxes save. */
const SHORTEST_PIECE = 2;

/** A long slanting ridge would have a box far larger than itself. */
function cutUp(ridges: Float64Array, longest: number): number[] {
  const pieces: number[] = [];
  for (let at = 0; at < ridges.length; at += RIDGE) {
    const [x, y, z] = [ridges[at], ridges[at + 1], ridges[at + 2]];
    const [dx, dy, dz] = [ridges[at + 3] - x, ridges[at + 4] - y, ridges[at + 5] - z];
    const run = Math.hypot(dx, dy);
    const count = Math.ceil(run / longest);
    for (let i = 0; i < count; i++) {
      const share = i / count;
      pieces.push(x + dx * share, y + dy * share, z + dz * share);
      pieces.push(dx / run, dy / run, run / count, dz / run, dz / Math.hypot(run, dz));
    }
  }
  return pieces;
}

interface Tree {
  pieces: Float64Array;
  boxes: Float64Array;
  /** Two a node: a leaf's first piece and count, or else its first child and 0. The second child follows it. */
  links: Int32Array;
  deepest: number;
}

function treeOf(loose: number[]): Tree {
  const order = new Uint32Array(loose.length / PIECE).map((_, i) => i * PIECE);
  const boxes = new Float64Array((2 * order.length + 1) * BOX);
  const links = new Int32Array((2 * order.length + 1) * 2);
  let [nodes, deepest] = [1, 0];

  const build = (node: number, from: number, to: number, depth: number) => {
    deepest = Math.max(deepest, depth);
    let [left, right, front, back, top] = [Infinity, -Infinity, Infinity, -Infinity, -Infinity];
    const least = [Infinity, Infinity, Infinity];
    const most = [-Infinity, -Infinity, -Infinity];
    for (let i = from; i < to; i++) {
      const at = order[i];
      const endX = loose[at] + loose[at + 3] * loose[at + 5];
      const endY = loose[at + 1] + loose[at + 4] * loose[at + 5];
      left = Math.min(left, loose[at], endX);
      right = Math.max(right, loose[at], endX);
      front = Math.min(front, loose[at + 1], endY);
      back = Math.max(back, loose[at + 1], endY);
      top = Math.max(top, loose[at + 2] + loose[at + 6] * loose[at + 5]);
      for (let k = 0; k < 3; k++) {
        least[k] = Math.min(least[k], loose[at + k]);
        most[k] = Math.max(most[k], loose[at + k]);
      }
    }
    boxes.set([left, right, front, back, top], node * BOX);

    const spans = most.map((value, k) => value - least[k]);
    const axis = spans.indexOf(Math.max(...spans));
    const middle = (least[axis] + most[axis]) / 2;
    let split = from;
    if (to - from > LEAF_PIECES)
      for (let i = from; i < to; i++)
        if (loose[order[i] + axis] < middle) {
          [order[i], order[split]] = [order[split], order[i]];
          split++;
        }
    if (split === from) return links.set([from, to - from], node * 2);
    const child = nodes;
    nodes += 2;
    links[node * 2] = child;
    build(child, from, split, depth + 1);
    build(child + 1, split, to, depth + 1);
  };
  build(0, 0, order.length, 0);

  const pieces = new Float64Array(loose.length);
  for (let i = 0; i < order.length; i++) for (let k = 0; k < PIECE; k++) pieces[i * PIECE + k] = loose[order[i] + k];
  return { pieces, boxes: boxes.slice(0, nodes * BOX), links: links.slice(0, nodes * 2), deepest };
}

/** By ridges and length of piece. A program drops some tens of cutters on one skin. */
const trees = new KeyedMemo<Tree>();

/** Ridges in a tree of plan boxes that keep their top. A box that cannot lift the cutter further is skipped. */
export class RidgeTree {
  private readonly cutter: Cutter;
  private readonly tree: Tree;
  private readonly stack: Int32Array;
  /** The piece that held the cutter last time, which nearly always gives a tight first bound. */
  private latest = 0;

  constructor(ridges: Float64Array, cutter: Cutter) {
    const longest = SHORTEST_PIECE * 2 ** Math.max(0, Math.floor(Math.log2(cutter.radius / SHORTEST_PIECE)));
    this.cutter = cutter;
    this.tree = trees.get(ridges, longest, () => treeOf(cutUp(ridges, longest)));
    this.stack = new Int32Array(this.tree.deepest + 2);
  }

  /** The tip's height on the ridges, or `floor` if that is higher. */
  height(x: number, y: number, floor: number): number {
    const { cutter, stack } = this;
    const { pieces, boxes, links } = this.tree;
    if (pieces.length === 0) return floor;
    const radius2 = cutter.radius * cutter.radius;
    let best = ridgeHeight(cutter, pieces, this.latest, x, y, floor);
    stack[0] = 0;
    for (let depth = 1; depth > 0; ) {
      const node = stack[--depth];
      const box = node * BOX;
      if (boxes[box + 4] <= best) continue;
      const dx = x < boxes[box] ? boxes[box] - x : x > boxes[box + 1] ? x - boxes[box + 1] : 0;
      const dy = y < boxes[box + 2] ? boxes[box + 2] - y : y > boxes[box + 3] ? y - boxes[box + 3] : 0;
      const distance2 = dx * dx + dy * dy;
      if (distance2 > radius2) continue;
      if (distance2 > 0 && boxes[box + 4] - rise(cutter, Math.sqrt(distance2)) <= best) continue;

      const first = links[node * 2];
      const count = links[node * 2 + 1];
      if (count === 0) {
        stack[depth++] = first;
        stack[depth++] = first + 1;
      } else
        for (let at = first * PIECE; at < (first + count) * PIECE; at += PIECE) {
          const z = ridgeHeight(cutter, pieces, at, x, y, best);
          if (z > best) {
            best = z;
            this.latest = at;
          }
        }
    }
    return best;
  }
}
