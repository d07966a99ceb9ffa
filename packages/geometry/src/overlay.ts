import { Triangulation } from "./delaunay.ts";
import type { Shard } from "./merge-facets.ts";
import { PairMap } from "./pair-map.ts";
import { type Facet, heightAt, type Plan, type Triple } from "./plan.ts";
import { type Segment, snapRound } from "./snap-rounding.ts";

/** The parts of the facets over one triangle in plan that no edge crosses, lowest first. */
export type Cell = Shard[];

/** Each edge once, with the facets that it bounds. */
function edgesOf(facets: Facet[]): { segments: Segment[]; owners: number[][] } {
  const known = new PairMap();
  const segments: Segment[] = [];
  const owners: number[][] = [];
  facets.forEach(({ points }, facet) => {
    for (let k = 0; k < 3; k++) {
      const from = Math.min(points[k], points[(k + 1) % 3]);
      const to = Math.max(points[k], points[(k + 1) % 3]);
      const edge = known.get(from, to);
      if (edge !== undefined) owners[edge].push(facet);
      else {
        known.set(from, to, segments.length);
        segments.push([from, to]);
        owners.push([facet]);
      }
    }
  });
  return { segments, owners };
}

/** The members that are in just one of the lists. Neither list is changed, and either may be returned. */
function toggle(members: number[] | undefined, changes: number[] | undefined): number[] {
  if (!members || !changes) return members ?? changes ?? [];
  const result: number[] = [];
  for (const member of members) if (!changes.includes(member)) result.push(member);
  for (const change of changes) if (!members.includes(change)) result.push(change);
  return result;
}

/** Each point of the paths, once. */
export function pointsOn(plan: Plan, paths: number[][]): number[] {
  const seen = new Uint8Array(plan.x.length);
  const points: number[] = [];
  for (const path of paths)
    for (const point of path) {
      if (!seen[point]) points.push(point);
      seen[point] = 1;
    }
  return points;
}

export function triangulate(plan: Plan, points: number[]): Triangulation {
  const reach = points.reduce((most, p) => Math.max(most, Math.abs(plan.x[p]), Math.abs(plan.y[p])), 0) + 1;
  const corner = (x: number, y: number) => plan.point(x * reach, y * reach);
  return new Triangulation(plan, [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)], points);
}

const total = (heights: Triple) => heights[0] + heights[1] + heights[2];

/**
 * Divides what each layer of facets covers in plan into cells. Which facets lie over a cell follows
 * from the edges crossed to reach it, never from a measurement, so the cells leave no cracks.
 */
export function overlay(plan: Plan, layers: Facet[][]): Cell[][] {
  const edges = layers.map(edgesOf);
  const routes = snapRound(
    plan,
    edges.map(({ segments }) => segments),
  );
  return layers.map((facets, layer) => {
    const triangulation = triangulate(plan, pointsOn(plan, routes[layer]));
    const bounded = new Array<number[] | undefined>(triangulation.edges);
    routes[layer].forEach((path, segment) => {
      for (let i = 1; i < path.length; i++) {
        const edge = triangulation.constrain(path[i - 1], path[i]);
        if (edge === undefined) throw new Error("snap rounding left two edges crossing");
        bounded[edge] = toggle(bounded[edge], edges[layer].owners[segment]);
      }
    });
    return triangulation
      .flood<number[]>([], (over, edge) => toggle(over, bounded[edge]))
      .filter(({ value }) => value.length > 0)
      .map(({ points, value }) => {
        const cell = value.map((source): Shard => {
          const facet = facets[source];
          const heights: Triple = [
            heightAt(plan, facet, points[0]),
            heightAt(plan, facet, points[1]),
            heightAt(plan, facet, points[2]),
          ];
          return { source, points, heights };
        });
        return cell.length > 1 ? cell.sort((a, b) => total(a.heights) - total(b.heights)) : cell;
      });
  });
}
