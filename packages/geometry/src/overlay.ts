import { Triangulation } from "./delaunay.ts";
import type { Shard } from "./merge-facets.ts";
import { edgeKey, type Facet, heightAt, type Plan, type Triple } from "./plan.ts";
import { type Segment, snapRound } from "./snap-rounding.ts";

/** The parts of the facets over one triangle in plan that no edge crosses, lowest first. */
export type Cell = Shard[];

/** Each edge once, with the facets that it bounds. */
function edgesOf(facets: Facet[]): { segments: Segment[]; owners: number[][] } {
  const known = new Map<number, number[]>();
  const segments: Segment[] = [];
  facets.forEach(({ points }, facet) => {
    for (let k = 0; k < 3; k++) {
      const from = Math.min(points[k], points[(k + 1) % 3]);
      const to = Math.max(points[k], points[(k + 1) % 3]);
      const owners = known.get(edgeKey(from, to));
      if (owners) owners.push(facet);
      else {
        known.set(edgeKey(from, to), [facet]);
        segments.push([from, to]);
      }
    }
  });
  return { segments, owners: [...known.values()] };
}

function toggle(members: number[], changes: number[]): number[] {
  const result = [...members];
  for (const change of changes) {
    const at = result.indexOf(change);
    if (at < 0) result.push(change);
    else result.splice(at, 1);
  }
  return result;
}

export function triangulate(plan: Plan, points: number[]): Triangulation {
  const reach = points.reduce((most, p) => Math.max(most, Math.abs(plan.x[p]), Math.abs(plan.y[p])), 0) + 1;
  const corner = (x: number, y: number) => plan.point(x * reach, y * reach);
  return new Triangulation(plan, [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)], points);
}

const total = ([a, b, c]: Triple) => a + b + c;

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
    const triangulation = triangulate(plan, routes[layer].flat());
    const bounded = new Map<number, number[]>();
    routes[layer].forEach((path, segment) => {
      for (let i = 1; i < path.length; i++) {
        const edge = triangulation.constrain(path[i - 1], path[i]);
        if (edge === undefined) throw new Error("snap rounding left two edges crossing");
        bounded.set(edge, toggle(bounded.get(edge) ?? [], edges[layer].owners[segment]));
      }
    });
    return triangulation
      .flood<number[]>([], (over, edge) => toggle(over, bounded.get(edge) ?? []))
      .filter(({ value }) => value.length > 0)
      .map(({ points, value }) =>
        value
          .map((source) => ({
            source,
            points,
            heights: points.map((p) => heightAt(plan, facets[source], p)) as Triple,
          }))
          .sort((a, b) => total(a.heights) - total(b.heights)),
      );
  });
}
