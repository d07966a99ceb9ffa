import { type TriangleTree, thicknessAt } from "@toolroom/geometry";
import {
  add,
  cornerPoint,
  cross,
  distance,
  formatNumber,
  InputError,
  lerp,
  type Mesh,
  normalize,
  offSegment,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";

/** Where melt enters, as a plug through the wall. Pressure at a mere point would depend on the mesh. */
export interface Inlet {
  from: Vec3;
  to: Vec3;
  radius: number;
}

/** mm: the radius of a plug, in a wall at least as thick. */
const RADIUS = 2;
/** mm from the surface beyond which a gate is taken for a mistake. */
const FURTHEST = 10;
const OFF_EDGE = 0.05;

export const toInlet = ({ from, to }: Inlet, at: Vec3): number => offSegment(at, from, to);

/** The point of a surface that is nearest to a gate or a probe, and its triangle. */
export function onSurface(tree: TriangleTree, at: Vec3, what: string): { point: Vec3; triangle: number } {
  const point = tree.nearest(at, FURTHEST);
  if (point) return { point, triangle: tree.met };
  const place = at.map((mm) => formatNumber(mm)).join(",");
  throw new InputError(`The ${what} at ${place} is off the product: no face is within ${FURTHEST} mm of it.`);
}

/** `usual` is the product's mean wall. */
export function inletAt(mesh: Mesh, tree: TriangleTree, gate: Vec3, usual: number): Inlet {
  const { point, triangle } = onSurface(tree, gate, "gate");
  const [a, b, c] = [0, 1, 2].map((k) => cornerPoint(mesh, 3 * triangle + k));
  const inward = normalize(cross(subtract(c, a), subtract(b, a)));
  // From an edge, rays would graze the next face.
  const middle = scale(add(a, add(b, c)), 1 / 3);
  const off = lerp(point, middle, Math.min(1, OFF_EDGE / distance(point, middle)));
  const from = add(off, scale(inward, 1e-4));
  const [thickness, through] = [thicknessAt(tree, from, inward) || usual, tree.exit(from, inward)];
  const radius = Math.min(RADIUS, Math.max(thickness, usual / 2));
  // On a rim it reaches both faces as it is.
  return {
    from,
    to: through < Math.min(1.5 * thickness, 4 * usual) ? add(from, scale(inward, through)) : from,
    radius,
  };
}

/** The nodes within an inlet, and the nearest corner of the triangle at each of its ends. */
export function nodesIn(
  { mesh, tree, points }: { mesh: Mesh; tree: TriangleTree; points: Vec3[] },
  inlet: Inlet,
): number[] {
  const nearest = [inlet.from, inlet.to].map((end) => {
    const { triangle } = onSurface(tree, end, "gate");
    const corners = [...mesh.indices.subarray(3 * triangle, 3 * triangle + 3)];
    return corners.sort((a, b) => distance(points[a], end) - distance(points[b], end))[0];
  });
  return [...points.keys()].filter((node) => nearest.includes(node) || toInlet(inlet, points[node]) <= inlet.radius);
}
