import { distance, type Vec3 } from "@toolroom/model";
import { heightOver } from "../boundary/nearest.ts";
import { cached } from "../boundary/topology.ts";
import { HalvesFailure } from "./failure.ts";
import { Leg } from "./leg.ts";
import type { Run } from "./network.ts";
import type { Place, Places } from "./places.ts";
import { FAR_COST, MOST_OFF, type Stretch, stretchesOf } from "./stretches.ts";

/** What a corner of the line costs, by where it is: no vertex is added for less than these millimetres. */
const CORNER_COST = { edge: 0.002, face: 0.006, air: 1 };
/** How many places a closed line is tried from. */
const STARTS = 4;

/** The cheapest way found to a place. */
interface Route {
  cost: number;
  last?: { stretch: Stretch; run: Run; before: Route };
}

/** What a run of the mesh's parting line is on the exact product. It has no stretches if it shrinks to a point. */
export interface Course {
  run: Run;
  start: Place;
  stretches: Stretch[];
}

/** The places where one leg may give way to the next, cheapest first. */
function cornersBetween(places: Places, before: Leg, after: Leg): Map<Place, number> {
  const target = after.points[0];
  const planes = [before.plane, after.plane].flatMap((plane) => plane ?? []);
  const touching = [before.planeAt(before.length), after.planeAt(0)];
  const wanted = planes.length === 0 ? [touching[1]] : planes;
  const priced = [...places.around(target, wanted), { at: target, touches: [] }].flatMap((place: Place) => {
    const off = Math.max(0, ...planes.map((plane) => Math.abs(heightOver(plane, place.at))));
    const kind = place.on ? "edge" : place.touches.length > 0 ? "face" : "air";
    const cost = off + FAR_COST * distance(place.at, target) + (place.vertex ? 0 : CORNER_COST[kind]);
    return off > MOST_OFF ? [] : [[place, cost] as const];
  });
  return new Map(priced.sort(([, a], [, b]) => a - b));
}

/** The stretches that leave each place beside a leg, in order along it. */
function waysAlong(places: Places, leg: Leg, corners: Place[]): Map<Place, Stretch[]> {
  const edges = places.edgesIn(leg.box);
  const located = [...corners, ...places.beside(leg, edges)].map(
    (place) => [place, leg.locate(place.at)?.along ?? 0] as const,
  );
  const alongs = new Map(located.sort(([, a], [, b]) => a - b));
  const ways = new Map(Array.from(alongs.keys(), (place) => [place, [] as Stretch[]]));
  for (const stretch of stretchesOf(places, leg, edges, alongs)) cached(ways, stretch.from, () => []).push(stretch);
  return ways;
}

/** Bellman and Ford's method. Nearly every stretch leads forwards, so a few passes do. */
function extend(routes: Map<Place, Route>, run: Run, ways: Map<Place, Stretch[]>): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (const [place, stretches] of ways) {
      const before = routes.get(place);
      if (!before) continue;
      for (const stretch of stretches) {
        const cost = before.cost + stretch.cost;
        if (!(cost < (routes.get(stretch.to)?.cost ?? Infinity))) continue;
        routes.set(stretch.to, { cost, last: { stretch, run, before } });
        changed = true;
      }
    }
  }
}

/** One stretch for two that only a passing place divides. */
function joined(a: Stretch | undefined, b: Stretch): Stretch | undefined {
  if (!a || b.from.vertex) return undefined;
  if (a.kind === "edge" && b.kind === "edge") return { ...a, to: b.to, range: [a.range[0], b.range[1]] };
  if (a.kind === "crossing" && b.kind === "crossing" && !b.from.on)
    return { ...a, to: b.to, uvs: [...a.uvs, ...b.uvs.slice(1)] };
  return undefined;
}

/** A closed run begins anywhere, so it is turned to begin at a vertex that it needs anyway. */
function withoutFalseStart({ run, start, stretches }: Course): Course {
  const [first, ...rest] = stretches;
  const whole = run.left.kind === "plane" && joined(rest.at(-1), first);
  return whole ? { run, start: whole.from, stretches: [whole, ...rest.slice(0, -1)] } : { run, start, stretches };
}

/**
 * Finds a closed line of the mesh on the exact product, as a route is found on a map: the cheapest way round, along the
 * product's edges where they serve, across its faces elsewhere, and through the air over the mouth of an undercut.
 */
export function exactLine(places: Places, runs: Run[]): Course[] {
  const legs = runs.flatMap(Leg.along);
  const corners = legs.map((leg, i) => cornersBetween(places, legs.at(i - 1) ?? leg, leg));
  const endsOf = (i: number) => corners[(i + 1) % legs.length];
  const ways = legs.map((leg, i) => waysAlong(places, leg, [...corners[i].keys(), ...endsOf(i).keys()]));

  let lost: Vec3 = legs[0].points[0];
  const rounds = [...corners[0].keys()].slice(0, STARTS).flatMap((start) => {
    let routes = new Map<Place, Route>([[start, { cost: 0 }]]);
    for (const [i, leg] of legs.entries()) {
      extend(routes, leg.run, ways[i]);
      if (routes.size > 0) lost = [...ways[i].keys()].findLast((place) => routes.has(place))?.at ?? lost;
      const arrived = [...endsOf(i)].flatMap(([place, cost]): [Place, Route][] => {
        const route = routes.get(place);
        return route ? [[place, { ...route, cost: route.cost + cost }]] : [];
      });
      routes = new Map(arrived);
    }
    const route = routes.get(start);
    return route ? { start, route } : [];
  });
  const [best] = rounds.sort((a, b) => a.route.cost - b.route.cost);
  if (!best) throw new HalvesFailure("the parting line cannot be followed on the product's faces", lost);

  const taken = new Map(runs.map((run) => [run, [] as Stretch[]]));
  for (let step = best.route.last; step; step = step.before.last) taken.get(step.run)?.push(step.stretch);
  let start = best.start;
  const courses = Array.from(taken, ([run, steps]): Course => {
    const course: Course = { run, start, stretches: [] };
    for (const stretch of steps.reverse()) {
      const whole = joined(course.stretches.at(-1), stretch);
      course.stretches.splice(whole ? -1 : Infinity, 1, whole ?? stretch);
      start = stretch.to;
    }
    return course;
  });
  return courses.length === 1 ? courses.map(withoutFalseStart) : courses;
}
