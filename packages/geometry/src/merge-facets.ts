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
  return facets.map(({ heights }, facet) => {
    // Rounding away from zero keeps Z = 0 a level of its own.
    const [a, b, c] = heights.map((height) => Math.sign(height) * Math.ceil(Math.abs(height) / LEVEL_STEP));
    if (a !== b || a !== c) return facet;
    if (!levels.has(a)) levels.set(a, facet);
    return levels.get(a) ?? facet;
  });
}

function byHeight(blades: Blade[]): Blade[][] {
  const height = ({ shard, corner }: Blade) => shard.heights[corner];
  const fans: Blade[][] = [];
  for (const blade of blades) {
    const fan = fans.find(([first]) => Math.abs(height(first) - height(blade)) <= SAME_HEIGHT);
    if (fan) fan.push(blade);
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
  const touching: number[][] = [];
  const pending = new Set<number>();
  given.forEach(({ points }, id) => {
    for (const point of points) {
      touching[point] ??= [];
      touching[point].push(id);
      pending.add(point);
    }
  });

  /** The neighbours that the point could go to without changing the surface. */
  const destinations = (point: number, fan: Blade[]): number[] => {
    const starting = new Map(fan.map(({ from, shard }) => [from, shard]));
    const borders: number[] = [];
    for (const { shard, to } of fan) {
      const next = starting.get(to);
      if (!next || !starting.delete(to) || (!alike(shard, next) && borders.push(to) > 2)) return [];
    }
    if (borders.length === 0) return fan.map(({ from }) => from);
    return plan.nearest(borders[0], borders[1], plan.x[point], plan.y[point]).distance <= plan.pitch ? borders : [];
  };

  const collapse = (point: number, fan: Blade[]): void => {
    const target = destinations(point, fan)
      .sort((a, b) => plan.distance(point, a) - plan.distance(point, b))
      .find((other) => fan.every(({ from, to }) => from === other || to === other || plan.turn(other, from, to) > 0));
    if (target === undefined) return;
    const vanishing = fan.filter(({ from, to }) => from === target || to === target).map(({ shard }) => shard);
    for (const { id, shard, corner, from } of fan) {
      pending.add(from);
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
    pending.delete(point);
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
