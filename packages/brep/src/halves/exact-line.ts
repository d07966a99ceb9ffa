import { distance, lerp, type Vec3 } from "@toolroom/model";
import { pairsOf } from "../boundary/interpolation.ts";
import { shareAlong } from "../boundary/nearest.ts";
import { cached } from "../boundary/topology.ts";
import { HalvesFailure } from "./failure.ts";
import { Leg, REACH } from "./leg.ts";
import type { Run } from "./network.ts";
import type { Place, Places } from "./places.ts";
import { FAR_COST, MOST_OFF, offCost, type Stretch, stretchesOf } from "./stretches.ts";

/** What a corner of the line costs, by where it is: no vertex is added for less than these millimetres. */
const CORNER_COST = { edge: 0.002, face: 0.012, air: 1 };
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
  const planes = before.run === after.run ? [after.plane ?? []].flat() : after.run.planes;

  const priced = places.around(target, planes).map((place: Place) => {
    const off = Math.max(0, ...planes.map((plane) => offCost(plane, place.at)));
    const kind = place.on ? "edge" : place.touches.length > 0 ? "face" : "air";
    const cost = off + FAR_COST * distance(place.at, target) + (place.vertex ? 0 : CORNER_COST[kind]);
    const isSpeck = place.on?.edge.ends.some(({ at }) => distance(at, place.at) < MOST_OFF);
    return [place, cost + (isSpeck ? CORNER_COST.face : 0)] as const;
  });
  return new Map(priced.filter(([, cost]) => cost < Infinity).sort(([, a], [, b]) => a - b));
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
  if (a.kind === "crossing" && b.kind === "crossing" && !b.from.on && a.plane === b.plane)
    return { ...a, to: b.to, uvs: [...a.uvs, ...b.uvs.slice(1)] };
  return undefined;
}

/** Where the line goes out along an edge to a corner and comes back along it, the corner moves to where the two part. */
function withoutSpurs(courses: Course[]): Course[] {
  const taken = courses.filter(({ stretches }) => stretches.length > 0);
  for (const [i, after] of taken.entries()) {
    const before = taken.at(i - 1) ?? after;
    const [out, back] = [before.stretches.at(-1), after.stretches[0]];
    if (out?.kind !== "edge" || back.kind !== "edge" || out.edge !== back.edge || out.range[1] !== back.range[0])
      continue;
    const [gone, returned] = [out.range[1] - out.range[0], back.range[0] - back.range[1]];
    if (gone * returned <= 0) continue;
    const net: Stretch = { ...out, to: back.to, range: [out.range[0], back.range[1]] };
    before.stretches.splice(-1, 1, ...(gone / returned > 1 ? [net] : []));
    after.stretches.splice(0, 1, ...(gone / returned < 1 ? [net] : []));
    let start = courses.findLast(({ stretches }) => stretches.length > 0)?.stretches.at(-1)?.to ?? net.to;
    for (const course of courses) {
      course.start = start;
      start = course.stretches.at(-1)?.to ?? start;
    }
    return withoutSpurs(courses);
  }
  return courses;
}

/** A closed run begins anywhere, so it is turned to begin at a vertex that it needs anyway. */
function withoutFalseStart({ run, start, stretches }: Course): Course {
  const [first, ...rest] = stretches;
  const whole = run.left.kind === "plane" && joined(rest.at(-1), first);
  return whole ? { run, start: whole.from, stretches: [whole, ...rest.slice(0, -1)] } : { run, start, stretches };
}

/** The cheapest way from `start` along the legs to one of the `ends` of each. Where there is none, how far one gets. */
function travel(start: Place, legs: Leg[], ends: Map<Place, number>[], ways: Map<Place, Stretch[]>[]) {
  let routes = new Map<Place, Route>([[start, { cost: 0 }]]);
  let lost = start.at;
  for (const [i, leg] of legs.entries()) {
    extend(routes, leg.run, ways[i]);
    lost = [...ways[i].keys()].findLast((place) => routes.has(place))?.at ?? lost;
    const arrived = [...ends[i]].flatMap(([place, cost]): [Place, Route][] => {
      const route = routes.get(place);
      return route ? [[place, { ...route, cost: route.cost + cost }]] : [];
    });
    routes = new Map(arrived);
  }
  return { routes, lost };
}

function coursesOf(runs: Run[], first: Place, route: Route): Course[] {
  const taken = new Map(runs.map((run) => [run, [] as Stretch[]]));
  for (let step = route.last; step; step = step.before.last) taken.get(step.run)?.push(step.stretch);
  let start = first;
  return Array.from(taken, ([run, steps]): Course => {
    const course: Course = { run, start, stretches: [] };
    for (const stretch of steps.reverse()) {
      const whole = joined(course.stretches.at(-1), stretch);
      if (whole) course.stretches.pop();
      if (whole?.kind !== "edge" || whole.range[0] !== whole.range[1]) course.stretches.push(whole ?? stretch);
      start = stretch.to;
    }
    return course;
  });
}

/** The ends of each leg, and the stretches along it. */
function survey(places: Places, legs: Leg[], first: Map<Place, number>, last: Map<Place, number>) {
  const ends = [...pairsOf(legs).map(([before, after]) => cornersBetween(places, before, after)), last];
  const ways = legs.map((leg, i) => waysAlong(places, leg, [...(ends[i - 1] ?? first).keys(), ...ends[i].keys()]));
  return { ends, ways };
}

/**
 * Finds a closed line of the mesh on the exact product, as a route is found on a map: the cheapest way round, along the
 * product's edges where they serve, across its faces elsewhere, and through the air over the mouth of an undercut.
 */
export class ExactLine {
  private readonly legs: Leg[];
  private readonly starts: Map<Place, number>;
  private readonly surveyed: ReturnType<typeof survey>;
  private route: Route = { cost: 0 };

  constructor(
    places: Places,
    private readonly runs: Run[],
  ) {
    this.legs = runs.flatMap(Leg.along);
    this.starts = cornersBetween(places, this.legs[this.legs.length - 1], this.legs[0]);
    this.surveyed = survey(places, this.legs, this.starts, this.starts);
  }

  courses(): Course[] {
    const { legs, runs } = this;
    const { ends, ways } = this.surveyed;
    const tries = [...this.starts.keys()]
      .slice(0, STARTS)
      .map((start) => ({ start, ...travel(start, legs, ends, ways) }));
    const rounds = tries.flatMap(({ start, routes }) => {
      const route = routes.get(start);
      return route ? { start, route } : [];
    });
    const [best] = rounds.sort((a, b) => a.route.cost - b.route.cost);
    if (!best)
      throw new HalvesFailure(
        "the parting line cannot be followed on the product's faces",
        tries[0]?.lost ?? legs[0].points[0],
      );
    this.route = best.route;
    const courses = withoutSpurs(coursesOf(runs, best.start, best.route));
    return courses.length === 1 ? courses.map(withoutFalseStart) : courses;
  }

  /** Makes the way last taken near `at` dearer, so that another may be found. False if it did not pass there. */
  shun(at: Vec3, surcharge: number): boolean {
    let passes = false;
    for (let step = this.route.last; step; step = step.before.last) {
      const { from, to } = step.stretch;
      if (distance(at, lerp(from.at, to.at, shareAlong(from.at, to.at, at))) > REACH) continue;
      step.stretch.cost += from.vertex && to.vertex && step.stretch.kind === "edge" ? surcharge / 4 : surcharge;
      passes = true;
    }
    return passes;
  }
}

/** The same for an open run between two places, if it can be followed without leaving the product. */
export function exactPath(places: Places, run: Run, from: Place, to: Place): Course | undefined {
  const legs = Leg.along(run);
  const { ends, ways } = survey(places, legs, new Map([[from, 0]]), new Map([[to, 0]]));
  const route = travel(from, legs, ends, ways).routes.get(to);
  const [course] = route ? coursesOf([run], from, route) : [];
  return course?.stretches.every(({ kind }) => kind !== "air") ? course : undefined;
}
