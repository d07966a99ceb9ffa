import type { Vec3 } from "@toolroom/model";
import { simplify } from "../simplify.ts";
import { between } from "../toolpath.ts";
import { distances } from "./distance.ts";
import { type Field, SLACK } from "./field.ts";
import { type Crossing, outlines } from "./outlines.ts";

/** A closed path, with the steel to its right. The last point is not repeated. */
export type Loop = Vec3[];
/** A region's loops by ring: first those along its walls, then each a stepover further in. */
export type Rings = Loop[][];

/** With less room to move than this share of its diameter, a cutter would be drilling, not ramping. */
const RAMP_ROOM = 0.4;

function connectedSets(free: Uint8Array, columns: number): number[][] {
  const unseen = free.slice();
  const steps = [1, columns, -1, -columns];
  const sets: number[][] = [];
  for (let first = unseen.indexOf(1); first >= 0; first = unseen.indexOf(1, first)) {
    const nodes = [first];
    unseen[first] = 0;
    for (let i = 0; i < nodes.length; i++)
      for (const step of steps)
        if (unseen[nodes[i] + step]) {
          unseen[nodes[i] + step] = 0;
          nodes.push(nodes[i] + step);
        }
    sets.push(nodes);
  }
  return sets;
}

/** In pitches. It never shrinks as a set grows, so a region is entered only below one that has been cleared. */
function extent(nodes: number[], columns: number): number {
  let [left, right, first, last] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const node of nodes) {
    left = Math.min(left, node % columns);
    right = Math.max(right, node % columns);
    first = Math.min(first, node);
    last = Math.max(last, node);
  }
  return Math.max(right - left, Math.floor(last / columns) - Math.floor(first / columns));
}

function merged(points: Vec3[], tolerance: number): Loop {
  return simplify([...points, points[0]], tolerance).slice(0, -1);
}

/** The separate regions in which the cutter can move at a level and has room to ramp down to it. */
export function regionsAt(field: Field, z: number): Rings[] {
  const { columns, pitch, stepover, cutter } = field;
  const free = new Uint8Array(field.heights.length);
  for (let node = 0; node < free.length; node++) if (field.isFree(node, z)) free[node] = 1;
  const room = distances(free, columns);

  const ringsOf = (region: number[]): Rings => {
    const onWall = ([inside, outside]: Crossing) => field.wallBetween(inside, outside, z);
    const rings = [
      outlines(region, (node) => free[node] === 1, columns).map((loop) => merged(loop.map(onWall), SLACK)),
    ];
    for (let nodes = region; ; ) {
      const inset = (rings.length * stepover) / pitch;
      const isInside = (node: number) => room[node] > inset;
      const onRing = ([inside, outside]: Crossing) =>
        between(
          field.point(inside, z),
          field.point(outside, z),
          (room[inside] - inset) / (room[inside] - room[outside]),
        );
      nodes = nodes.filter(isInside);
      if (nodes.length === 0) return rings;
      // An inner ring is three pitches or more from any wall, so it can be smoothed freely.
      rings.push(outlines(nodes, isInside, columns).map((loop) => merged(loop.map(onRing), pitch / 3)));
    }
  };
  return connectedSets(free, columns)
    .filter((region) => extent(region, columns) * pitch >= RAMP_ROOM * 2 * cutter.radius)
    .map(ringsOf);
}
