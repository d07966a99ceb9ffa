import { meshBox } from "@toolroom/geometry";
import {
  boxCentre,
  cornerPoint,
  cross,
  type Mesh,
  memoized,
  norm,
  normalize,
  type Process,
  subtract,
  toDegrees,
  toRadians,
  type Vec3,
} from "@toolroom/model";
import { steelAcross } from "../cooling/plastic.ts";
import { undersideOf } from "./underside.ts";

/** The walls on which the product shrinks onto the core. */
interface Grip {
  /** mm of them, at the height where there is most. */
  length: number;
  /** Degrees, their mean. */
  draft: number;
}

/** A face with more draft than this, as a sine, lets go by itself. */
const STEEPEST = Math.sin(toRadians(15));
const LEVELS = 24;

/** The length of a triangle's cut at one height. */
function cutLength(corners: Vec3[], z: number): number {
  const ends = corners.flatMap((a, k) => {
    const b = corners[(k + 1) % 3];
    const share = (z - a[2]) / (b[2] - a[2]);
    return a[2] < z === b[2] < z ? [] : [[a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]];
  });
  return ends.length === 2 ? Math.hypot(ends[0][0] - ends[1][0], ends[0][1] - ends[1][1]) : 0;
}

/**
 * Steep faces that shrink onto core steel: those that look at the product's middle, and those that hold steel between
 * themselves and another wall. Any other, such as the outside of a block that is sunk in the core, shrinks away.
 */
const gripOf = memoized((mesh: Mesh): Grip => {
  const { indices } = mesh;
  const [under, box] = [undersideOf(mesh), meshBox(mesh)];
  const [middle, step] = [boxCentre(box), (box.max[2] - box.min[2]) / LEVELS];
  const lengths = new Float64Array(LEVELS);
  let [area, drafts] = [0, 0];
  for (let i = 0; i < indices.length; i += 3) {
    const corners = [0, 1, 2].map((k) => cornerPoint(mesh, i + k));
    const [a, b, c] = corners;
    const normal = cross(subtract(b, a), subtract(c, a));
    const size = norm(normal);
    const [u, v, w] = normal.map((each) => each / size);
    if (!(w > -STEEPEST && w < 1e-3)) continue;
    const [x, y, z] = [0, 1, 2].map((k) => (a[k] + b[k] + c[k]) / 3);
    const steel: Vec3 = [x + 0.05 * u, y + 0.05 * v, z];
    const roof = under(steel[0], steel[1]);
    const looksIn = u * (middle[0] - x) + v * (middle[1] - y) > 0;
    if (roof < z || !(looksIn || steelAcross(mesh, steel, normalize([u, v, 0])) < Infinity)) continue;
    area += size;
    drafts += size * Math.asin(Math.abs(w));
    for (let level = 0; level < LEVELS; level++)
      lengths[level] += cutLength(corners, box.min[2] + (level + 0.5) * step);
  }
  return { length: Math.max(...lengths), draft: area > 0 ? toDegrees(drafts / area) : 0 };
});

/** What it takes to push one product off its core. */
export interface Release extends Grip {
  wall: number;
  /** N in all, and what of that forces it over stripped undercuts. */
  force: number;
  stripping: number;
  /** mm round the ejectors' tips, at which they shear the wall at half its yield stress. */
  perimeter: number;
}

/** MPa: of the shrinkage that steel has prevented by the time of ejection. */
export const shrinkStress = ({ modulus, expansion, solid, eject }: Process): number =>
  modulus * expansion * Math.max(0, solid - eject);

/** Friction under the stress of the shrinkage that the core has prevented: F = μ · cos φ · E · α · ΔT · A. */
export function releaseOf(mesh: Mesh, wall: number, process: Process, stripping = 0): Release {
  const grip = gripOf(mesh);
  const force =
    process.friction * Math.cos(toRadians(grip.draft)) * shrinkStress(process) * wall * grip.length + stripping;
  return { ...grip, wall, force, stripping, perimeter: (2 * force) / (process.yield * wall) };
}
