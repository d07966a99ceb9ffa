import type { Plan, Segment } from "@toolroom/geometry";
import type { HeightNearby } from "./line-distance.ts";
import { type PartingLine, type PartingPoint, STEEPEST } from "./parting-line.ts";

/** mm. The sealing land carries the parting line's height straight outwards this far. */
const LAND = 5;
/** Run over rise of the ramp from the land to the main level: 30°. */
const RAMP = Math.sqrt(3);
/** mm. A ruling is square to the chord between the places this far along the line each way. */
const CHORD_REACH = 1.5;
/** mm. Points of the line that stray less than this from a straight run get no ruling. */
const STRAIGHT = 0.01;
/** A ruling within this sine of an axis lies along it. */
const NEARLY_SQUARE = 0.07;
const LONGEST_MITRE = Math.SQRT2;
/** A ruling's end must keep this share of its length clear of the product. */
const CLEAR = 0.85;

/** How a parting line that leaves the main level is led back to it. */
export interface RunOut {
  /** The points added around the product, with their heights. */
  heights: Map<number, number>;
  /** Edges that the surface should fold along, most important first. */
  creases: Segment[];
}

/** Where rulings may end: a rectangle, and its least distance from the product. */
export interface Room {
  min: [number, number];
  max: [number, number];
  width: number;
}

interface Ruling extends PartingPoint {
  /** Unit, outwards. */
  direction: [number, number];
  mitre: number;
  /** mm that its outer end moves along the line. */
  splay: number;
}

/** Indices of the corners of a closed line (Douglas and Peucker), and of the places where it leaves the level. */
function cornersOf({ x, y }: Plan, points: PartingPoint[]): number[] {
  const at = (i: number) => points[(i + points.length) % points.length];
  const offset = (from: number, to: number) => [
    x[at(to).point] - x[at(from).point],
    y[at(to).point] - y[at(from).point],
    at(to).height - at(from).height,
  ];
  const corners = [...points.keys()].filter(
    (i) => i === 0 || (at(i).height === 0 && (at(i - 1).height !== 0 || at(i + 1).height !== 0)),
  );
  const runs = corners.map((first, k) => [first, corners[k + 1] ?? points.length]);
  for (const [first, last] of runs) {
    const chord = offset(first, last);
    const squared = chord.reduce((sum, c) => sum + c * c, 0);
    let [furthest, most] = [-1, STRAIGHT];
    for (let i = first + 1; i < last; i++) {
      const to = offset(first, i);
      const along = Math.min(1, Math.max(0, to.reduce((sum, c, k) => sum + c * chord[k], 0) / squared || 0));
      const distance = Math.hypot(...to.map((c, k) => c - along * chord[k]));
      if (distance > most) [furthest, most] = [i, distance];
    }
    if (furthest < 0) continue;
    corners.push(furthest);
    runs.push([first, furthest], [furthest, last]);
  }
  return corners.sort((a, b) => a - b);
}

function rulingAt(plan: Plan, points: PartingPoint[], index: number): Ruling {
  const { x, y } = plan;
  const here = points[index].point;
  const [[backX, backY], [aheadX, aheadY]] = [-1, 1].map((way) => {
    let [from, left] = [here, CHORD_REACH];
    for (let k = 1; k < points.length / 2; k++) {
      const to = points[(index + way * k + points.length) % points.length].point;
      const share = left / plan.distance(from, to);
      if (share <= 1)
        return [x[from] + share * (x[to] - x[from]) - x[here], y[from] + share * (y[to] - y[from]) - y[here]];
      left -= plan.distance(from, to);
      from = to;
    }
    return [x[from] - x[here], y[from] - y[here]];
  });
  const chord = Math.hypot(aheadX - backX, aheadY - backY) || 1;
  let direction: [number, number] = [(aheadY - backY) / chord, (backX - aheadX) / chord];
  if (Math.abs(direction[0]) < NEARLY_SQUARE) direction = [0, Math.sign(direction[1])];
  else if (Math.abs(direction[1]) < NEARLY_SQUARE) direction = [Math.sign(direction[0]), 0];
  const mitre = Math.min(LONGEST_MITRE, (Math.hypot(backX, backY) + Math.hypot(aheadX, aheadY)) / chord);
  return { ...points[index], direction, mitre, splay: 0 };
}

/** Moves the outer end at the foot of each sheer step away from its head, so that the step gains draft. */
function splaySteps({ x, y }: Plan, rulings: Ruling[], way: 1 | -1): void {
  const order = way > 0 ? rulings : rulings.toReversed();
  for (let i = 0; i < 2 * order.length; i++) {
    const [head, foot] = [order[i % order.length], order[(i + 1) % order.length]];
    if (Math.abs(foot.height) >= Math.abs(head.height)) continue;
    const [outX, outY] = head.direction;
    const run = way * ((y[foot.point] - y[head.point]) * outX - (x[foot.point] - x[head.point]) * outY);
    const lacking = Math.abs(head.height - foot.height) / STEEPEST - run + way * head.splay;
    if (lacking > Math.max(STRAIGHT, way * foot.splay)) foot.splay = way * lacking;
  }
}

/**
 * Rules the surface outwards from a stepped or curved parting line: level across a land, then down a
 * ramp to Z = 0. In a bay too narrow for either, the surface spans from side to side instead.
 */
export function runOut(plan: Plan, { points }: PartingLine, room: Room, nearby: HeightNearby): RunOut {
  const heights = new Map<number, number>();
  const tallest = points.reduce((most, { height }) => Math.max(most, Math.abs(height)), 0);
  if (tallest === 0) return { heights, creases: [] };
  const land = Math.min(LAND, room.width / 3);
  const reach = Math.min(room.width, land + Math.max(land, tallest * RAMP));

  const rulings = cornersOf(plan, points).map((index) => rulingAt(plan, points, index));
  splaySteps(plan, rulings, 1);
  splaySteps(plan, rulings, -1);

  const endOf = ({ point, direction: [outX, outY], mitre, splay }: Ruling, length: number, height: number) => {
    const x = Math.min(room.max[0], Math.max(room.min[0], plan.x[point] + outX * length * mitre - outY * splay));
    const y = Math.min(room.max[1], Math.max(room.min[1], plan.y[point] + outY * length * mitre + outX * splay));
    if (nearby(x, y, length * CLEAR) !== undefined) return undefined;
    const end = plan.point(x, y);
    heights.set(end, height);
    return end;
  };
  const raised = (i: number) => [-1, 0, 1].some((k) => rulings.at((i + k) % rulings.length)?.height !== 0);
  const shoulders = rulings.map((ruling, i) => (raised(i) ? endOf(ruling, land, ruling.height) : undefined));
  const toes = rulings.map((ruling) => endOf(ruling, reach, 0));

  const creases: Segment[] = [];
  const join = (from?: number, to?: number) => {
    if (from !== undefined && to !== undefined && from !== to) creases.push([from, to]);
  };
  const fence = toes.filter((toe) => toe !== undefined);
  for (const [i, toe] of fence.entries()) join(fence.at(i - 1), toe);
  for (const [i, shoulder] of shoulders.entries()) join(shoulders.at(i - 1), shoulder);
  for (const [i, { point }] of rulings.entries()) {
    join(point, shoulders[i]);
    join(shoulders[i], toes[i]);
  }
  return { heights, creases };
}
