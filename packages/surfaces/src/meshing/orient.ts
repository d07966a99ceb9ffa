import { edgeKey } from "@toolroom/geometry";
import {
  add,
  cross,
  distance,
  dot,
  InputError,
  lerp,
  nextCorner,
  norm,
  pointText,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { meanOf } from "../space.ts";
import type { Panel } from "./panel.ts";

/** An edge of a triangle, on the edge of its patch or across it. */
interface Use {
  panel: Panel;
  from: number;
  to: number;
}

function edgesOf(panels: Panel[], onEdges: number): Use[][] {
  const edges = new Map<number, Use[]>();
  for (const panel of panels)
    panel.triangles.forEach((from, k) => {
      const to = panel.triangles[nextCorner(k)];
      if (from >= onEdges || to >= onEdges) return;
      const key = edgeKey(Math.min(from, to), Math.max(from, to));
      edges.set(key, [...(edges.get(key) ?? []), { panel, from, to }]);
    });
  return [...edges.values()];
}

/** Makes neighbours agree on which side is which, and returns the groups that hang together. */
function agree(panels: Panel[], edges: Use[][], placeOf: (use: Use) => string): Panel[][] {
  const links = new Map(panels.map((panel): [Panel, Use[][]] => [panel, []]));
  for (const uses of edges) {
    if (uses.length > 2)
      throw new InputError(
        `${uses.length} surfaces meet along one edge, at ${placeOf(uses[0])}. Is one of them given twice?`,
      );
    if (uses.length === 2) for (const [k, { panel }] of uses.entries()) links.get(panel)?.push([uses[k], uses[1 - k]]);
  }
  const seen = new Set<Panel>();
  return panels.flatMap((start) => {
    if (seen.has(start)) return [];
    seen.add(start);
    const group = [start];
    for (const panel of group)
      for (const [own, other] of links.get(panel) ?? []) {
        const facing = own.from === other.to ? panel.facing : -panel.facing;
        if (!seen.has(other.panel)) {
          seen.add(other.panel);
          other.panel.facing = facing;
          group.push(other.panel);
        } else if (other.panel.facing !== facing)
          throw new InputError(`The surfaces join with a twist, at ${placeOf(own)}, so they have no inside`);
      }
    return [group];
  });
}

/** The outside is the side that bulges. That of a sheet which does not bulge faces +Z, or else +Y, or else +X. */
function isInsideOut(group: Panel[], points: Vec3[], open: Use[]): boolean {
  const members = new Set(group);
  const rim = open.filter(({ panel }) => members.has(panel));
  const lengths = rim.map(({ from, to }) => distance(points[to], points[from]));
  const round = lengths.reduce((sum, length) => sum + length, 0);
  const middles = rim.map(({ from, to }, k) =>
    lerp([0, 0, 0], lerp(points[from], points[to], 0.5), (lengths[k] * rim.length) / round),
  );
  const centre: Vec3 = rim.length > 0 ? meanOf(middles) : [0, 0, 0];
  let [volume, area, facing]: [number, number, Vec3] = [0, 0, [0, 0, 0]];
  for (const { triangles, facing: sign } of group)
    for (let k = 0; k < triangles.length; k += 3) {
      const a = points[triangles[k]];
      const [b, c] = [points[triangles[k + (sign > 0 ? 1 : 2)]], points[triangles[k + (sign > 0 ? 2 : 1)]]];
      const normal = cross(subtract(b, a), subtract(c, a));
      volume += dot(subtract(a, centre), normal) / 6;
      area += norm(normal) / 2;
      facing = add(facing, normal);
    }
  if (Math.abs(volume) > 1e-4 * area ** 1.5) return volume < 0;
  return (facing.toReversed().find((part) => Math.abs(part) > 1e-6 * area) ?? volume) < 0;
}

function loopsOf(open: Use[]): number[][] {
  const onward = new Map<number, number[]>();
  for (const { panel, from, to } of open) {
    const [start, end] = panel.facing > 0 ? [from, to] : [to, from];
    onward.set(start, [...(onward.get(start) ?? []), end]);
  }
  const loops: number[][] = [];
  for (const [start, ends] of onward)
    while (ends.length > 0) {
      const loop = [start];
      for (let at = ends.pop(); at !== undefined && at !== start; at = onward.get(at)?.pop()) loop.push(at);
      loops.push(loop);
    }
  return loops;
}

/** Turns panels to face outwards, and returns the openings. The vertices below `onEdges` are on patches' edges. */
export function orient(panels: Panel[], points: Vec3[], onEdges: number): number[][] {
  const edges = edgesOf(panels, onEdges);
  const open = edges.filter((uses) => uses.length === 1).flat();
  for (const group of agree(panels, edges, ({ from, to }) => pointText(lerp(points[from], points[to], 0.5))))
    if (isInsideOut(group, points, open)) for (const panel of group) panel.facing *= -1;
  for (const { triangles, facing } of panels)
    for (let k = 0; facing < 0 && k < triangles.length; k += 3)
      [triangles[k], triangles[k + 1]] = [triangles[k + 1], triangles[k]];
  return loopsOf(open);
}
