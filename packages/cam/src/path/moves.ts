import type { Vec3 } from "@toolroom/model";

/** An `entry` takes the cutter down into steel, at a lower feed than a `cut`. */
const MOTIONS = ["rapid", "cut", "entry"] as const;
export type Motion = (typeof MOTIONS)[number];

/** In plan, about a centre: counter-clockwise if `turn` is 1. Z changes evenly along it. */
export interface Arc {
  x: number;
  y: number;
  turn: 1 | -1;
}

export interface Move {
  to: Vec3;
  motion: Motion;
  arc?: Arc;
}

const PACKED = 7;
const rounded = (mm: number) => Math.round(mm * 1000) / 1000 + 0;

/** Rounds to the three decimals that are posted, so that what is simulated is what is cut. */
export function pack(moves: Move[]): Float64Array {
  const packed = new Float64Array(moves.length * PACKED);
  let at = 0;
  for (const { to, motion, arc } of moves) {
    const point = to.map(rounded);
    if (at > 0 && point.every((value, k) => value === packed[at - PACKED + k])) continue;
    packed.set(point, at);
    packed[at + 3] = MOTIONS.indexOf(motion);
    if (arc) packed.set([arc.turn, rounded(arc.x), rounded(arc.y)], at + 4);
    at += PACKED;
  }
  return packed.slice(0, at);
}

export function unpack(p: Float64Array): Move[] {
  return Array.from({ length: p.length / PACKED }, (_, i): Move => {
    const at = i * PACKED;
    const arc: Arc | undefined =
      p[at + 4] === 0 ? undefined : { x: p[at + 5], y: p[at + 6], turn: p[at + 4] > 0 ? 1 : -1 };
    return { to: [p[at], p[at + 1], p[at + 2]], motion: MOTIONS[p[at + 3]], arc };
  });
}

/** Radians from 0 to a whole turn, in the arc's own sense. */
export function sweepOf(from: Vec3, to: Vec3, { x, y, turn }: Arc): number {
  const [ax, ay, bx, by] = [from[0] - x, from[1] - y, to[0] - x, to[1] - y];
  const angle = turn * Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  return angle < 0 ? angle + 2 * Math.PI : angle;
}

/** mm by which the chords that stand for an arc may miss it. */
export const SAGITTA = 0.004;

/** The same moves with each arc as chords. */
export function straightened(moves: Move[]): Move[] {
  return moves.flatMap((move, i): Move | Move[] => {
    const { to, motion, arc } = move;
    if (!arc) return move;
    const from = moves[i - 1].to;
    const [radius, sweep] = [Math.hypot(from[0] - arc.x, from[1] - arc.y), sweepOf(from, to, arc)];
    const start = Math.atan2(from[1] - arc.y, from[0] - arc.x);
    const steps = Math.ceil(sweep * Math.sqrt(radius / (8 * SAGITTA)));
    return Array.from({ length: steps }, (_, step) => {
      const share = (step + 1) / steps;
      const angle = start + arc.turn * sweep * share;
      const z = from[2] + (to[2] - from[2]) * share;
      return { to: share === 1 ? to : [arc.x + radius * Math.cos(angle), arc.y + radius * Math.sin(angle), z], motion };
    });
  });
}
