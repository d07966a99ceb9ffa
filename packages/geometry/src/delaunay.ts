import type { Plan, Triple } from "./plan.ts";

/** Corners of a rectangle, counter-clockwise. */
export type Quad = [number, number, number, number];

/** What a double's 53 bits leave beside a code of 30. */
const MOST_POINTS = 2 ** 23;

/** Coarse rounds, each in Z order: walks stay short, and no order of input causes a run of long flips. */
function insertionOrder({ x, y }: Plan, [low, , high]: Quad, points: number[]): number[] {
  const scale = 2 ** 15 / Math.max(x[high] - x[low], y[high] - y[low]);
  // A point's place in the list rides under its code, so that plain numbers are sorted.
  const curve = new Float64Array(points.length);
  for (let i = 0; i < points.length; i++) {
    const column = (x[points[i]] - x[low]) * scale;
    const row = (y[points[i]] - y[low]) * scale;
    let code = 0;
    for (let bit = 14; bit >= 0; bit--) code = code * 4 + ((column >> bit) & 1) * 2 + ((row >> bit) & 1);
    curve[i] = code * MOST_POINTS + i;
  }
  curve.sort();
  const order: number[] = [];
  for (let stride = 4 ** 12; stride >= 1; stride /= 4)
    for (let rank = stride; rank <= curve.length; rank += stride)
      if (rank % (stride * 4) !== 0) order.push(points[curve[rank - 1] % MOST_POINTS]);
  return order;
}

/**
 * A constrained Delaunay triangulation of points strictly inside a rectangle, by edge flips.
 * Edge `n` is the half-edges `2n` and `2n + 1`, and keeps its number when it is flipped.
 */
export class Triangulation {
  private readonly plan: Plan;
  private readonly origin: Int32Array;
  /** The next half-edge round the triangle on the left; −1 outside the rectangle. */
  private readonly next: Int32Array;
  private readonly fixed: Uint8Array;
  /** A half-edge that leaves each point. */
  private readonly leaving: Int32Array;
  /** Half-edges that may break the circle rule. */
  private readonly suspects: number[] = [];
  private halves = 0;

  constructor(plan: Plan, frame: Quad, points: Iterable<number>) {
    const order = insertionOrder(plan, frame, [...new Set(points)]);
    const edges = 5 + 3 * order.length;
    this.plan = plan;
    this.origin = new Int32Array(edges * 2);
    this.next = new Int32Array(edges * 2).fill(-1);
    this.fixed = new Uint8Array(edges);
    this.leaving = new Int32Array(plan.x.length);

    const sides = frame.map((corner, k) => this.addEdge(corner, frame[(k + 1) % 4]));
    this.fixed.fill(1, 0, 4);
    const diagonal = this.addEdge(frame[2], frame[0]);
    this.link(sides[0], sides[1], diagonal);
    this.link(sides[2], sides[3], diagonal ^ 1);
    let near = diagonal;
    for (const point of order) {
      this.insert(point, this.locate(point, near));
      near = this.leaving[point];
    }
  }

  /** How many there are; they are numbered from 0. */
  get edges(): number {
    return this.halves / 2;
  }

  /** Forces an edge between two points and returns its number, unless a point or a forced edge is in the way. */
  constrain(from: number, to: number): number | undefined {
    const { plan, origin, next } = this;
    let half = this.leaving[from];
    for (let first = true; ; first = false) {
      if (!first && half === this.leaving[from]) return undefined;
      if (origin[half ^ 1] === to) {
        this.fixed[half >> 1] = 1;
        return half >> 1;
      }
      const back = next[next[half]];
      if (plan.turn(from, origin[half ^ 1], to) > 0 && plan.turn(from, origin[back], to) < 0) break;
      half = back ^ 1;
    }

    const crossing: number[] = [];
    for (let across = next[half]; ; ) {
      if (this.fixed[across >> 1]) return undefined;
      crossing.push(across);
      const apex = this.apex(across ^ 1);
      if (apex === to) break;
      const side = plan.turn(from, to, apex);
      if (side === 0) return undefined;
      across = side > 0 ? next[across ^ 1] : next[next[across ^ 1]];
    }

    // Sloan (1993): among the edges that cross, one can always be flipped.
    const flipped: number[] = [];
    while (crossing.length > 0)
      for (const across of crossing.splice(0)) {
        if (this.canFlip(across)) this.flip(across);
        const stillCrosses = plan.turn(from, to, origin[across]) * plan.turn(from, to, origin[across ^ 1]) < 0;
        (stillCrosses ? crossing : flipped).push(across);
      }
    const edge = this.constrain(from, to);
    for (const across of flipped) this.suspects.push(across);
    this.relax();
    return edge;
  }

  /** Every triangle, with a value that starts at the rectangle's edge and that `cross` carries over each edge, from its left to its right. */
  flood<T>(start: T, cross: (value: T, edge: number, from: number, to: number) => T): { points: Triple; value: T }[] {
    const { origin, next } = this;
    const seen = new Uint8Array(this.halves);
    const triangles: { points: Triple; value: T }[] = [];
    const entries: number[] = [];
    const enter = (half: number, value: T) => {
      seen[half] = seen[next[half]] = seen[next[next[half]]] = 1;
      triangles.push({ points: [origin[half], origin[half ^ 1], this.apex(half)], value });
      entries.push(half);
    };
    enter(0, start);
    for (let i = 0; i < entries.length; i++)
      for (let k = 0, half = entries[i]; k < 3; k++, half = next[half])
        if (next[half ^ 1] >= 0 && !seen[half ^ 1])
          enter(half ^ 1, cross(triangles[i].value, half >> 1, origin[half], origin[half ^ 1]));
    return triangles;
  }

  private addEdge(from: number, to: number): number {
    const half = this.halves;
    this.halves += 2;
    this.origin[half] = from;
    this.origin[half + 1] = to;
    return half;
  }

  private link(a: number, b: number, c: number): void {
    const { next, leaving, origin } = this;
    next[a] = b;
    next[b] = c;
    next[c] = a;
    leaving[origin[a]] = a;
    leaving[origin[b]] = b;
    leaving[origin[c]] = c;
  }

  private apex(half: number): number {
    return this.origin[this.next[this.next[half]]];
  }

  private side(half: number, point: number): number {
    return this.plan.turn(this.origin[half], this.origin[half ^ 1], point);
  }

  /** A half-edge of the triangle that holds the point. */
  private locate(point: number, start: number): number {
    const { next } = this;
    let half = this.side(start, point) < 0 ? start ^ 1 : start;
    // A fixed order of trying the two exits could circle for ever among nearly cocircular points.
    for (let dice = 1; ; dice = Math.imul(dice, 1664525) + 1013904223) {
      const first = dice & 0x10000 ? next[half] : next[next[half]];
      const second = next[first] === half ? next[half] : next[first];
      if (this.side(first, point) < 0) half = first ^ 1;
      else if (this.side(second, point) < 0) half = second ^ 1;
      else return half;
    }
  }

  private insert(point: number, within: number): void {
    const { next, origin, suspects } = this;
    suspects.push(within, next[within], next[next[within]]);
    const spoke = this.halves;
    for (let k = 0; k < 3; k++) this.addEdge(point, origin[suspects[k]]);
    let under = -1;
    for (let k = 0; k < 3; k++) {
      this.link(spoke + 2 * k, suspects[k], (spoke + 2 * ((k + 1) % 3)) ^ 1);
      if (under < 0 && this.side(suspects[k], point) === 0) under = suspects[k];
    }
    if (under >= 0) this.flipAndSuspect(under);
    this.relax();
  }

  private canFlip(half: number): boolean {
    const [left, right] = [this.apex(half), this.apex(half ^ 1)];
    return this.plan.turn(left, right, this.origin[half ^ 1]) > 0 && this.plan.turn(left, right, this.origin[half]) < 0;
  }

  private flip(half: number): void {
    const { next, origin } = this;
    const a = next[half];
    const b = next[a];
    const c = next[half ^ 1];
    const d = next[c];
    origin[half] = origin[d];
    origin[half ^ 1] = origin[b];
    this.link(half, b, c);
    this.link(half ^ 1, d, a);
  }

  private flipAndSuspect(half: number): void {
    const { next } = this;
    this.suspects.push(next[half], next[next[half]], next[half ^ 1], next[next[half ^ 1]]);
    this.flip(half);
  }

  private relax(): void {
    const { suspects, fixed } = this;
    for (let half = suspects.pop(); half !== undefined; half = suspects.pop())
      if (!fixed[half >> 1] && this.breaksCircle(half)) this.flipAndSuspect(half);
  }

  /** Whether the far apex is inside the near triangle's circle beyond any rounding error, so flips must end. */
  private breaksCircle(half: number): boolean {
    const { x, y } = this.plan;
    const far = this.apex(half ^ 1);
    const a = this.origin[half];
    const b = this.origin[half ^ 1];
    const c = this.apex(half);
    const ax = x[a] - x[far];
    const ay = y[a] - y[far];
    const bx = x[b] - x[far];
    const by = y[b] - y[far];
    const cx = x[c] - x[far];
    const cy = y[c] - y[far];
    const first = (ax * ax + ay * ay) * (bx * cy - by * cx);
    const second = (bx * bx + by * by) * (cx * ay - cy * ax);
    const third = (cx * cx + cy * cy) * (ax * by - ay * bx);
    return first + second + third > 1e-14 * (Math.abs(first) + Math.abs(second) + Math.abs(third));
  }
}
