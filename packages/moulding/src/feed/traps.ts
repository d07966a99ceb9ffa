import type { Assembly } from "@toolroom/assembly";
import { TriangleTree } from "@toolroom/geometry";
import { formBox, localPoint, type Measures, type Mesh, memoized, placePoint, type Vec3 } from "@toolroom/model";
import { surveyEjection } from "../ejection/survey.ts";
import { insertOf } from "../queries.ts";

/** mm from a trap within which a joint lets its air out: a coarse fill places it to about an element, on either face of the wall. */
export const ventReach = ({ area, wall }: Measures): number => Math.min(12, Math.max(3, Math.sqrt(area) / 20)) + wall;

const treeOf = memoized((mesh: Mesh) => new TriangleTree(mesh));

/** Whether a place is near the joint of a pin or a sub-insert that is let into a half, and near that half's face. */
function isByPiece(assembly: Assembly, trap: Vec3, reach: number): boolean {
  return assembly.instances.some(({ item: { cutFrom: side }, half, frame, shape }) => {
    const insert = !half && (side === "core" || side === "cavity") && insertOf(assembly, side);
    if (!insert || !side || shape.real.length === 0) return false;
    const [{ min, max }, at] = [formBox(shape.real[0]), localPoint(frame, placePoint(insert.frame, trap))];
    const [x, y] = [0, 1].map((k) => Math.max(min[k] - at[k], at[k] - max[k]));
    if ((x > 0 && y > 0 ? Math.hypot(x, y) : Math.abs(Math.max(x, y))) > reach) return false;
    const face = assembly.impression?.probe(side, trap[0], trap[1], reach);
    return face !== undefined && trap[2] > face.low - reach && trap[2] < face.high + reach;
  });
}

/** The traps whose air finds no way out: along an ejector, a piece's joint, or a side core. All are in the inserts' coordinates. */
export function unvented(assembly: Assembly, traps: Vec3[], sideCores: Mesh[]): Vec3[] {
  const measures = assembly.impression?.measures;
  if (!measures || traps.length === 0) return [];
  const reach = ventReach(measures);
  const [{ ejectors = [] } = {}] = surveyEjection(assembly);
  const isByEjector = ([u, v, w]: Vec3) =>
    ejectors.some(({ part, x, y, z, bears }) => {
      const radius = (assembly.value(part.object.id, "w") ?? assembly.value(part.object.id, "d") ?? 0) / 2;
      return bears && Math.hypot(Math.max(0, Math.hypot(x - u, y - v) - radius), z - w) <= reach;
    });
  return traps.filter(
    (trap) =>
      !isByEjector(trap) &&
      !isByPiece(assembly, trap, reach) &&
      !sideCores.some((mesh) => treeOf(mesh).nearest(trap, reach)),
  );
}
