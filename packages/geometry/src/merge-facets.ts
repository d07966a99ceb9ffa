import type { Facet, Plan, Triple } from "./plan.ts";
import { SAME_HEIGHT } from "./stitch.ts";

/** mm. Facets whose corners all fall in one such step of height are one level face. */
const LEVEL_STEP = 1e-4;

/** A part of another facet, which `source` numbers. */
export interface Shard extends Facet {
  source: number;
}

/** One of the shards round a point: `corner` is at the point, and the far edge runs `from`, `to`. */
interface Blade {
  id: number;
  shard: Shard;
  corner: number;
  from: number;
  to: number;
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

const heightOf = ({ shard, corner }: Blade) => shard.heights[corner];

function byHeight(blades: Blade[]): Blade[][] {
  const fans: Blade[][] = [];
  for (const blade of blades) {
    let fan = 0;
    while (fan < fans.length && Math.abs(heightOf(fans[fan][0]) - heightOf(blade)) > SAME_HEIGHT) fan++;
    if (fan < fans.length) fans[fan].push(blade);
    else fans.push([blade]);
  }
  return fans;
}

/**
 * The same surface in fewer facets: a point inside a plane, or on a straight border between two, is
 * collapsed into a neighbour. No point moves, and those on the surface's rim all stay. The shards
 * form one `"sheet"` that may step, or `"layers"` that may overlap and whose steps count as rims.
 */
export function mergeFacets(plan: Plan, sources: Facet[], given: Shard[], form: "sheet" | "layers"): Facet[] {
  const planes = planesOf(sources);
  const alike = (a: Shard, b: Shard) => planes[a.source] === planes[b.source];
  const shards: (Shard | undefined)[] = [...given];
  const touching: number[][] = Array.from({ length: plan.x.length }, () => []);
  const pending: number[] = [];
  const isPending = new Uint8Array(plan.x.length);
  const visit = (point: number) => {
    if (!isPending[point]) pending.push(point);
    isPending[point] = 1;
  };
  given.forEach(({ points }, id) => {
    for (const point of points) {
      touching[point].push(id);
      visit(point);
    }
  });

  /** Most points of a curved face fail this, and it costs next to nothing. */
  const hasTwoPlanesAtMost = (fan: Blade[]): boolean => {
    const first = planes[fan[0].shard.source];
    let second = first;
    for (const { shard } of fan) {
      const plane = planes[shard.source];
      if (second === first) second = plane;
      else if (plane !== first && plane !== second) return false;
    }
    return true;
  };
  // For each neighbour, one more than the place in the fan of the blade that starts there.
  const starting = new Int32Array(plan.x.length);

  /** The neighbours that the point could go to without changing the surface. */
  const destinations = (point: number, fan: Blade[]): number[] => {
    if (fan.length < 3 || !hasTwoPlanesAtMost(fan)) return [];
    for (let i = 0; i < fan.length; i++) starting[fan[i].from] = i + 1;
    const borders: number[] = [];
    const isClosed = fan.every(({ shard, to }) => {
      if (starting[to] === 0) return false;
      const next = fan[starting[to] - 1].shard;
      starting[to] = 0;
      return alike(shard, next) || borders.push(to) <= 2;
    });
    for (const { from } of fan) starting[from] = 0;
    if (!isClosed) return [];
    if (borders.length === 0) return fan.map(({ from }) => from);
    return plan.nearest(borders[0], borders[1], plan.x[point], plan.y[point]).distance <= plan.pitch ? borders : [];
  };

  const collapse = (point: number, fan: Blade[]): void => {
    const choices = destinations(point, fan);
    if (choices.length === 0) return;
    const target = choices
      .sort((a, b) => plan.distance(point, a) - plan.distance(point, b))
      .find((other) => fan.every(({ from, to }) => from === other || to === other || plan.turn(other, from, to) > 0));
    if (target === undefined) return;
    const vanishing = fan.filter(({ from, to }) => from === target || to === target).map(({ shard }) => shard);
    for (const { id, shard, corner, from } of fan) {
      visit(from);
      shards[id] = undefined;
      if (vanishing.includes(shard)) continue;
      const donor = vanishing[alike(shard, vanishing[0]) ? 0 : 1];
      shards[id] = {
        source: shard.source,
        points: shard.points.with(corner, target) as Triple,
        heights: shard.heights.with(corner, donor.heights[donor.points.indexOf(target)]) as Triple,
      };
      touching[target].push(id);
    }
  };

  for (const point of pending) {
    isPending[point] = 0;
    const blades: Blade[] = [];
    for (const id of touching[point]) {
      const shard = shards[id];
      const corner = shard?.points.indexOf(point) ?? -1;
      if (shard && corner >= 0)
        blades.push({ id, shard, corner, from: shard.points[(corner + 1) % 3], to: shard.points[(corner + 2) % 3] });
    }
    touching[point] = blades.map(({ id }) => id);
    for (const fan of form === "sheet" ? [blades] : byHeight(blades)) collapse(point, fan);
  }
  return shards.filter((shard) => shard !== undefined);
}
