import { edgeKey, PlanGrid, type Point2 } from "@toolroom/geometry";
import {
  cross,
  dot,
  formatNumber,
  InputError,
  MAX_SURFACE_TRIANGLES,
  type Mesh,
  norm,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";

/** A surface that a person has described for the halves to meet on, in the inserts' coordinates. */
export interface PartingSheet {
  /** `parting` goes round the product, and `shutoff` across the through holes that it covers. A `file` does either. */
  role: "parting" | "shutoff" | "file";
  /** The feature that brings the file. */
  id?: string;
  name: string;
  mesh: Mesh;
}

/** mm. The product and the sheet are each meshed, so this much is no fault of either. */
export const MISS = 0.15;
/** mm in plan by which a point may miss a triangle through rounding. */
const GRAZE = 1e-3;
/** mm between two layers of a sheet that lies over itself. */
const FOLD = 0.05;
/** The cosine at which two facets are one plane, and the least Z of a facet's normal that is not upright. */
const FLAT = 1 - 1e-8;
const UPRIGHT = 1e-3;

/** A sheet as one height over every point in plan. */
export class SheetField {
  readonly name: string;
  readonly id?: string;
  /** The edges along which it folds or ends. */
  readonly creases: [Point2, Point2][] = [];
  private readonly borders: [Vec3, Vec3][] = [];
  private readonly facets: { corners: Vec3[]; normal: Vec3 }[] = [];
  private readonly grid: PlanGrid;

  constructor({ id, name, mesh: { positions, indices } }: PartingSheet) {
    this.name = name;
    this.id = id;
    if (indices.length > 3 * MAX_SURFACE_TRIANGLES)
      throw new InputError(
        `The surface ${name} has more than ${MAX_SURFACE_TRIANGLES} triangles. Give its program a coarser tolerance.`,
      );
    const at = (id: number): Vec3 => [positions[3 * id], positions[3 * id + 1], positions[3 * id + 2]];
    const normals = new Map<number, { from: number; to: number; normal: Vec3 }>();
    for (let i = 0; i < indices.length; i += 3) {
      const corners = [0, 1, 2].map((k) => at(indices[i + k]));
      const area = cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]));
      const normal = scale(area, 1 / (norm(area) || 1));
      if (norm(area) > GRAZE && Math.abs(normal[2]) < UPRIGHT)
        this.refuse("stands along the pull", corners[0][0], corners[0][1]);
      if (Math.abs(normal[2]) >= UPRIGHT) this.facets.push({ corners, normal });
      for (let k = 0; k < 3; k++) {
        const [from, to] = [indices[i + k], indices[i + ((k + 1) % 3)]];
        normals.set(edgeKey(from, to), { from, to, normal });
      }
    }
    for (const { from, to, normal } of normals.values()) {
      const other = normals.get(edgeKey(to, from));
      const [a, b] = [at(from), at(to)];
      if (!other) this.borders.push([a, b]);
      if (!other || (from < to && dot(normal, other.normal) < FLAT))
        this.creases.push([
          [a[0], a[1]],
          [b[0], b[1]],
        ]);
    }
    this.grid = new PlanGrid(
      this.facets.length,
      (i, into) => into.set(this.facets[i].corners.flatMap((corner) => corner.slice(0, 2))),
      GRAZE,
    );
  }

  /** Nothing, where the sheet does not reach. */
  over(x: number, y: number): number | undefined {
    const { grid, facets } = this;
    const cell = grid.cellAt(x, y);
    let found: number | undefined;
    for (let i = grid.starts[cell]; i < grid.starts[cell + 1]; i++) {
      const { corners, normal } = facets[grid.items[i]];
      const isWithin = corners.every(([ax, ay], k) => {
        const [bx, by] = corners[(k + 1) % 3];
        return (
          Math.sign(normal[2]) * ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) >= -GRAZE * Math.hypot(bx - ax, by - ay)
        );
      });
      if (!isWithin) continue;
      const height = corners[0][2] - (normal[0] * (x - corners[0][0]) + normal[1] * (y - corners[0][1])) / normal[2];
      if (found !== undefined && Math.abs(height - found) > FOLD + (2 * GRAZE) / Math.abs(normal[2]))
        this.refuse("lies over itself", x, y);
      found ??= height;
    }
    return found;
  }

  /** Beyond its edge, the height of that edge is carried straight on. */
  heightAt(x: number, y: number): number {
    return this.near(x, y, Infinity) ?? 0;
  }

  /** The same, within `reach` in plan: a sheet that is trimmed to the product ends a little to either side of its outline. */
  near(x: number, y: number, reach = MISS): number | undefined {
    const own = this.over(x, y);
    if (own !== undefined) return own;
    let [least, height]: [number, number | undefined] = [reach, undefined];
    for (const [a, b] of this.borders) {
      const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
      const along = Math.min(1, Math.max(0, ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy) || 0));
      const distance = Math.hypot(x - a[0] - along * dx, y - a[1] - along * dy);
      if (distance < least) [least, height] = [distance, a[2] + along * (b[2] - a[2])];
    }
    return height;
  }

  private refuse(fault: string, x: number, y: number): never {
    throw new InputError(
      `The surface ${this.name} ${fault} at X ${formatNumber(x, 1)}, Y ${formatNumber(y, 1)}, so the halves could not part on it. Give it draft there.`,
    );
  }
}

/** Where two segments cross in plan, as a share of each. */
export function crossingOf([a, b]: [Point2, Point2], [c, d]: [Point2, Point2]): [number, number] | undefined {
  const turn = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);
  const s = ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) / turn;
  if (!(s >= -1e-9 && s <= 1 + 1e-9)) return undefined;
  const t = ((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0])) / turn;
  return t >= -1e-9 && t <= 1 + 1e-9 ? [s, t] : undefined;
}
