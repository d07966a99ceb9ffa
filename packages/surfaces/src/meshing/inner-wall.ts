import {
  add,
  cross,
  distance,
  dot,
  formatNumber,
  InputError,
  lerp,
  norm,
  pointText,
  solveLinear,
  subtract,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import { type Budget, GAP } from "../limits.ts";
import type { Patch } from "../patches/patch.ts";
import { planeThrough, shifted } from "../space.ts";
import type { Panel } from "./panel.ts";
import type { Node } from "./seams.ts";
import type { Sheet } from "./sheet.ts";

/** Holds a vertex still along the directions that its surfaces leave free, and between normals under 2° apart. */
const DAMPING = 1e-3;
/** mm. A smaller slide along the wall is made in its tangent plane. */
const SLIGHT = 0.1;
/** The cosine beyond which a surface lies too nearly along an opening's plane for its wall to be cut off by it. */
const ALONG_RIM = 0.85;

interface Seat {
  panel: Panel;
  u: number;
  v: number;
}

/**
 * Moves each vertex of a sheet to the other face of a wall. Where patches meet at an angle their parallel patches
 * cross or part, so the vertex goes to the mitre, and those near it slide along to make room. A flat opening stays flat.
 */
class InnerWall {
  readonly moved: Vec3[] = [];
  private readonly seats = new Map<number, Seat[]>();
  private readonly rims = new Map<number, Vec3>();
  private readonly parallels: Map<Panel, Patch>;

  constructor(
    private readonly sheet: Sheet,
    private readonly wall: number,
    private readonly budget: Budget,
  ) {
    const { panels, openings, points } = sheet;
    this.parallels = new Map(panels.map((panel) => [panel, panel.patch.offset(-wall * panel.facing)]));
    for (const panel of panels)
      for (const { id, u, v } of panel.sides.flatMap((side) => side.all)) {
        if (!this.seats.has(id)) this.seats.set(id, []);
        this.seats.get(id)?.push({ panel, u, v });
      }
    for (const loop of openings) {
      const plane = planeThrough(loop.map((id) => points[id]));
      const standsOff = (normal: Vec3) => (seat: Seat) =>
        Math.abs(dot(seat.panel.patch.normal(seat.u, seat.v), normal)) < ALONG_RIM;
      if (plane && plane.off <= GAP && loop.every((id) => this.seats.get(id)?.every(standsOff(plane.normal))))
        for (const id of loop) this.rims.set(id, plane.normal);
    }

    for (const panel of panels)
      for (const { nodes } of panel.sides)
        for (const node of [nodes[0], nodes[nodes.length - 1]]) this.place(panel, node, [0, 0, 0]);
    for (const panel of panels) this.placeSides(panel);
    for (const panel of panels) this.placeInside(panel);
  }

  private parallel({ panel, u, v }: Seat): Vec3 {
    this.budget.spend(5 * panel.patch.cost);
    return (this.parallels.get(panel) ?? panel.patch).at(u, v);
  }

  /** How far a vertex that has been placed is from where its own patch's normal would take it. */
  private slideOf(panel: Panel, { id, u, v }: Node): Vec3 {
    return subtract(this.moved[id], this.parallel({ panel, u, v }));
  }

  private place(panel: Panel, { id, u, v }: Node, slide: Vec3): void {
    const seat = { panel, u, v };
    this.moved[id] ??= this.settle(add(this.parallel(seat), slide), this.seats.get(id) ?? [seat], id);
  }

  /** The nearest point to `start` that lies on the parallel patch of each seat, by least squares on their tangent planes. */
  private settle(start: Vec3, given: Seat[], id: number): Vec3 {
    const rim = this.rims.get(id);
    const onRim = (point: Vec3) =>
      rim ? shifted(point, rim, dot(subtract(this.sheet.points[id], point), rim)) : point;
    let [point, seats] = [onRim(start), given];
    for (let round = 0; round < 8; round++) {
      const rows = [0, 1, 2].map((i) => [0, 1, 2, 3].map((k) => (i === k ? DAMPING : 0)));
      seats = seats.map((seat) => {
        const { panel } = seat;
        let foot = this.parallel(seat);
        let { u, v } = seat;
        if (distance(foot, point) > SLIGHT) {
          this.budget.spend(25 * panel.patch.cost);
          [u, v] = (this.parallels.get(panel) ?? panel.patch).nearer(point, u, v);
          foot = this.parallel({ panel, u, v });
        }
        const normal = panel.patch.normal(u, v);
        const free = rim ? withoutPart(normal, rim) : normal;
        const miss = dot(subtract(foot, point), normal);
        for (let i = 0; i < 3; i++) for (let k = 0; k < 4; k++) rows[i][k] += free[i] * (k < 3 ? free[k] : miss);
        return { panel, u, v };
      });
      const [x, y, z] = solveLinear(rows) ?? [0, 0, 0];
      point = add(point, [x, y, z]);
      if (Math.hypot(x, y, z) < 1e-4) break;
    }
    return point;
  }

  private placeSides(panel: Panel): void {
    for (const [k, side] of panel.sides.entries()) {
      const [from, to] = [side.nodes[0], side.nodes[side.nodes.length - 1]].map((node) => this.slideOf(panel, node));
      for (const node of side.all) this.place(panel, node, lerp(from, to, k < 2 ? node.u : node.v));
    }
  }

  /** The slides of the four sides are blended over the inside, as a Coons patch blends its boundaries. */
  private placeInside(panel: Panel): void {
    const { us, vs, ids, patch } = panel;
    const [near, far, left, right] = panel.sides.map(({ nodes }) => nodes.map((node) => this.slideOf(panel, node)));
    const last = us.length - 1;
    for (let j = 1; j + 1 < vs.length; j++)
      for (let i = 1; i < last; i++) {
        const [id, u, v] = [ids[j][i], us[i], vs[j]];
        const corners = lerp(lerp(near[0], near[last], u), lerp(far[0], far[last], u), v);
        const slide = subtract(add(lerp(near[i], far[i], v), lerp(left[j], right[j], u)), corners);
        if (norm(slide) > SLIGHT) this.place(panel, { id, u, v }, slide);
        else {
          this.budget.spend(4 * patch.cost);
          const normal = patch.normal(u, v);
          const parallel = shifted(this.sheet.points[id], normal, -this.wall * panel.facing);
          this.moved[id] = add(parallel, withoutPart(slide, normal));
        }
      }
  }
}

/** Each vertex's counterpart `wall` mm further in. Throws where the surface bends too tightly to have one. */
export function innerWall(sheet: Sheet, wall: number, budget: Budget): Vec3[] {
  const { moved } = new InnerWall(sheet, wall, budget);
  for (const { triangles } of sheet.panels)
    for (let k = 0; k < triangles.length; k += 3) {
      const [outer, inner] = [sheet.points, moved].map((points) =>
        [0, 1, 2].map((i) => subtract(points[triangles[k + ((i + 1) % 3)]], points[triangles[k + i]])),
      );
      const [before, after] = [cross(outer[0], outer[1]), cross(inner[0], inner[1])];
      const isSliver = norm(before) < GAP * Math.max(...outer.map(norm));
      if (outer.every((edge, i) => dot(edge, inner[i]) > 0) && (isSliver || dot(before, after) > 0)) continue;
      throw new InputError(
        `A wall of ${formatNumber(Math.abs(wall))} mm folds over at ${pointText(sheet.points[triangles[k]])}. Give the surface a larger radius there, or thin the wall`,
      );
    }
  return moved;
}
