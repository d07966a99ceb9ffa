import { type Box, boxesOverlap, distance, offSegment, unionBox, type Vec3 } from "@toolroom/model";
import { type Budget, GAP } from "../limits.ts";
import { minimise } from "../numeric.ts";
import type { Patch } from "../patches/patch.ts";
import { checkReach } from "../space.ts";
import type { Grid } from "./grid.ts";

/** A vertex of the mesh, and where it is on one patch. */
export interface Node {
  id: number;
  u: number;
  v: number;
}

/** Numbers points, and gives those within `GAP` of an earlier one its number. */
export class Welder {
  readonly points: Vec3[] = [];
  private readonly cells = new Map<string, number[]>();

  weld(point: Vec3): number {
    // A cell is twice the gap wide, so the eight that meet nearest to the point hold all that are near.
    const [x, y, z] = point.map((mm) => mm / (2 * GAP));
    for (let k = 0; k < 8; k++) {
      const key = [Math.round(x) - (k & 1), Math.round(y) - ((k >> 1) & 1), Math.round(z) - (k >> 2)].join();
      const known = this.cells.get(key)?.find((id) => distance(this.points[id], point) <= GAP);
      if (known !== undefined) return known;
    }
    const key = [x, y, z].map(Math.floor).join();
    this.cells.set(key, [...(this.cells.get(key) ?? []), this.points.length]);
    return this.points.push(point) - 1;
  }
}

/** One of a patch's four edges. */
export class Side {
  /** On the patch's own grid lines, ascending. */
  readonly nodes: Node[];
  /** By the stretch between two of those: the vertices that neighbours have in it. */
  readonly guests = new Map<number, Node[]>();
  readonly box: Box;

  constructor(
    readonly patch: Patch,
    places: [u: number, v: number][],
    welder: Welder,
  ) {
    this.nodes = places.map(([u, v]) => ({ id: welder.weld(checkReach(patch.at(u, v))), u, v }));
    this.box = unionBox(this.nodes.map(({ id }) => ({ min: welder.points[id], max: welder.points[id] })));
  }

  get all(): Node[] {
    return this.nodes.flatMap((node, i) => [node, ...(this.guests.get(i) ?? [])]);
  }

  /** Takes in a vertex that lies on this edge, which is within `reach` of its chords. */
  host(id: number, points: Vec3[], reach: number, budget: Budget): void {
    const { nodes, patch } = this;
    budget.spend(nodes.length / 8);
    for (let i = 0; i + 1 < nodes.length; i++) {
      const [from, to] = [nodes[i], nodes[i + 1]];
      if (from.id === to.id || offSegment(points[id], points[from.id], points[to.id]) > reach) continue;
      budget.spend(40 * patch.cost);
      const place = (t: number): [number, number] => [from.u + (to.u - from.u) * t, from.v + (to.v - from.v) * t];
      const away = (t: number) => distance(patch.at(...place(t)), points[id]);
      const t = minimise(away, 0, 1);
      if (away(t) > GAP) continue;
      const [u, v] = place(t);
      const guests = [...(this.guests.get(i) ?? []), { id, u, v }];
      return void this.guests.set(
        i,
        guests.sort((a, b) => a.u + a.v - b.u - b.v),
      );
    }
  }
}

/** At v = 0, v = 1, u = 0 and u = 1. */
export const sidesOf = (patch: Patch, { us, vs }: Grid, welder: Welder): Side[] => [
  ...[0, 1].map(
    (v) =>
      new Side(
        patch,
        us.map((u) => [u, v]),
        welder,
      ),
  ),
  ...[0, 1].map(
    (u) =>
      new Side(
        patch,
        vs.map((v) => [u, v]),
        welder,
      ),
  ),
];

/**
 * Gives every edge the vertices that other edges have on it, so that patches meet with no crack, however each
 * one's boundary was drawn and wherever its corners fall.
 */
export function shareVertices(sides: Side[], points: Vec3[], tolerance: number, budget: Budget): void {
  const reach = tolerance + GAP;
  budget.spend(sides.length ** 2 / 20);
  for (const side of sides) {
    const seen = new Set(side.nodes.map(({ id }) => id));
    for (const other of sides) {
      if (!boxesOverlap(side.box, other.box, -reach)) continue;
      budget.spend(other.nodes.length / 8);
      for (const { id } of other.nodes) {
        if (seen.has(id)) continue;
        seen.add(id);
        if (boxesOverlap(side.box, { min: points[id], max: points[id] }, -reach)) side.host(id, points, reach, budget);
      }
    }
  }
}
