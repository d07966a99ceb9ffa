import { nextCorner } from "@toolroom/model";
import type { Facet, Plan } from "./plan.ts";
import { SAME_HEIGHT } from "./stitch.ts";

/** mm. Facets whose corners all fall in one such step of height are one level face. */
const LEVEL_STEP = 1e-4;

/** A part of another facet, which `source` numbers. */
export interface Shard extends Facet {
  source: number;
}

/** For each facet a number that it shares only with the other facets of the same level face. */
function planesOf(facets: Facet[]): number[] {
  const levels = new Map<number, number>();
  // Rounding away from zero keeps Z = 0 a level of its own.
  const levelOf = (height: number) => Math.sign(height) * Math.ceil(Math.abs(height) / LEVEL_STEP);
  return facets.map(({ heights }, facet) => {
    const a = levelOf(heights[0]);
    if (a !== levelOf(heights[1]) || a !== levelOf(heights[2])) return facet;
    if (!levels.has(a)) levels.set(a, facet);
    return levels.get(a) ?? facet;
  });
}

const NONE = -1;
const shardOf = (corner: number) => Math.floor(corner / 3);

/** The corners at each point, as lists that are threaded through one array: a thread has a million shards. */
class CornersAt {
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly next: Int32Array;

  constructor(points: number, corners: number) {
    this.first = new Int32Array(points).fill(NONE);
    this.last = new Int32Array(points);
    this.next = new Int32Array(corners);
  }

  add(point: number, corner: number): void {
    if (this.first[point] === NONE) this.first[point] = corner;
    else this.next[this.last[point]] = corner;
    this.last[point] = corner;
    this.next[corner] = NONE;
  }

  /** Empties a point's list, and gives those of its corners whose shards are not gone. */
  take(point: number, isGone: Uint8Array): number[] {
    const corners: number[] = [];
    for (let corner = this.first[point]; corner !== NONE; corner = this.next[corner])
      if (!isGone[shardOf(corner)]) corners.push(corner);
    this.first[point] = NONE;
    return corners;
  }
}

function byHeight(corners: number[], heights: Float64Array): number[][] {
  const fans: number[][] = [];
  for (const corner of corners) {
    let fan = 0;
    while (fan < fans.length && Math.abs(heights[fans[fan][0]] - heights[corner]) > SAME_HEIGHT) fan++;
    if (fan < fans.length) fans[fan].push(corner);
    else fans.push([corner]);
  }
  return fans;
}

/**
 * The same surface in fewer facets: a point inside a plane, or on a straight border between two, is
 * collapsed into a neighbour. No point moves, and those on the surface's rim all stay. The shards
 * form one `"sheet"` that may step, or `"layers"` that may overlap and whose steps count as rims.
 */
export function mergeFacets(plan: Plan, sources: Facet[], given: Shard[], form: "sheet" | "layers"): Facet[] {
  const planesOfSources = planesOf(sources);
  // Three corners a shard. A fan is the corners round one point, and each has its far edge `from`, `to`.
  const [points, planes] = [new Int32Array(3 * given.length), new Int32Array(3 * given.length)];
  const heights = new Float64Array(3 * given.length);
  const from = (corner: number) => points[nextCorner(corner)];
  const to = (corner: number) => points[nextCorner(nextCorner(corner))];
  const isGone = new Uint8Array(given.length);
  const touching = new CornersAt(plan.x.length, points.length);
  const pending: number[] = [];
  const isPending = new Uint8Array(plan.x.length);
  const visit = (point: number) => {
    if (!isPending[point]) pending.push(point);
    isPending[point] = 1;
  };
  for (let corner = 0; corner < points.length; corner++) {
    const shard = given[shardOf(corner)];
    points[corner] = shard.points[corner % 3];
    heights[corner] = shard.heights[corner % 3];
    planes[corner] = planesOfSources[shard.source];
    touching.add(points[corner], corner);
    visit(points[corner]);
  }

  /** Most points of a curved face fail this, and it costs next to nothing. */
  const hasTwoPlanesAtMost = (fan: number[]): boolean => {
    const first = planes[fan[0]];
    let second = first;
    for (const corner of fan) {
      const plane = planes[corner];
      if (second === first) second = plane;
      else if (plane !== first && plane !== second) return false;
    }
    return true;
  };
  // For each neighbour, one more than the place in the fan of the corner whose far edge starts there.
  const starting = new Int32Array(plan.x.length);

  /** The neighbours that the point could go to without changing the surface. */
  const destinations = (point: number, fan: number[]): number[] => {
    if (fan.length < 3 || !hasTwoPlanesAtMost(fan)) return [];
    for (let i = 0; i < fan.length; i++) starting[from(fan[i])] = i + 1;
    const borders: number[] = [];
    const isClosed = fan.every((corner) => {
      const end = to(corner);
      if (starting[end] === 0) return false;
      const next = fan[starting[end] - 1];
      starting[end] = 0;
      return planes[corner] === planes[next] || borders.push(end) <= 2;
    });
    for (const corner of fan) starting[from(corner)] = 0;
    if (!isClosed) return [];
    if (borders.length === 0) return fan.map(from);
    return plan.nearest(borders[0], borders[1], plan.x[point], plan.y[point]).distance <= plan.pitch ? borders : [];
  };

  /** The nearest of them that turns no shard over. */
  const targetOf = (point: number, fan: number[]): number => {
    let [target, least] = [NONE, Infinity];
    for (const other of destinations(point, fan)) {
      const distance = plan.distance(point, other);
      const staysUp = (corner: number) =>
        from(corner) === other || to(corner) === other || plan.turn(other, from(corner), to(corner)) > 0;
      if (distance >= least || !fan.every(staysUp)) continue;
      target = other;
      least = distance;
    }
    return target;
  };

  const collapse = (fan: number[], target: number): void => {
    const vanishing = fan.filter((corner) => from(corner) === target || to(corner) === target);
    for (const corner of fan) {
      visit(from(corner));
      if (vanishing.includes(corner)) isGone[shardOf(corner)] = 1;
      else {
        const donor = vanishing[planes[corner] === planes[vanishing[0]] ? 0 : 1];
        points[corner] = target;
        heights[corner] = heights[nextCorner(from(donor) === target ? donor : nextCorner(donor))];
        touching.add(target, corner);
      }
    }
  };

  for (const point of pending) {
    isPending[point] = 0;
    const corners = touching.take(point, isGone);
    for (const fan of form === "sheet" ? [corners] : byHeight(corners, heights)) {
      const target = targetOf(point, fan);
      if (target !== NONE) collapse(fan, target);
    }
    for (const corner of corners) if (points[corner] === point) touching.add(point, corner);
  }
  const merged: Shard[] = [];
  for (let a = 0; a < points.length; a += 3)
    if (!isGone[a / 3])
      merged.push({
        source: given[a / 3].source,
        points: [points[a], points[a + 1], points[a + 2]],
        heights: [heights[a], heights[a + 1], heights[a + 2]],
      });
  return merged;
}
