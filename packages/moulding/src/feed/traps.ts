import type { Assembly } from "@toolroom/assembly";
import { TriangleTree } from "@toolroom/geometry";
import {
  formBox,
  localPoint,
  type Measures,
  type Mesh,
  memoized,
  offSegment,
  type Point2,
  placePoint,
  type Vec3,
} from "@toolroom/model";
import { surveyEjection } from "../ejection/survey.ts";
import { insertOf } from "../queries.ts";
import { raysOf } from "../rays.ts";
import type { Side } from "../sub-inserts/parts.ts";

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

/** Whole millimetres at which a half's face is within reach of a trap, the nearest first. */
export function placesBy(mesh: Mesh, side: Side, [u, v, w]: Vec3, reach: number): Point2[] {
  const steps = Array.from({ length: 2 * Math.floor(reach) + 1 }, (_, i) => i - Math.floor(reach));
  return steps
    .flatMap((i) => steps.map((j): Point2 => [Math.round(u) + i, Math.round(v) + j]))
    .map((at) => {
      const plastic = raysOf(mesh)(...at);
      const z = (side === "core" ? plastic[0]?.[0] : plastic.at(-1)?.[1]) ?? Infinity;
      return { at, away: Math.hypot(at[0] - u, at[1] - v, z - w) };
    })
    .filter(({ away }) => away <= reach)
    .sort((a, b) => a.away - b.away)
    .map(({ at }) => at);
}

/** Where the steel round an impression is already parted. */
export interface Joints {
  sideCores: Mesh[];
  /** Closed. */
  lines: Vec3[][];
}

/** The traps whose air finds no way out: along an ejector, a piece's joint, a side core or the parting. All are in the inserts' coordinates. */
export function unvented(assembly: Assembly, traps: Vec3[], { sideCores, lines }: Joints): Vec3[] {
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
      // The fill has let air out on the line itself, and a coarse front can close an element short of it.
      !lines.some((line) => line.some((from, i) => offSegment(trap, from, line[(i + 1) % line.length]) <= reach / 2)) &&
      !isByEjector(trap) &&
      !isByPiece(assembly, trap, reach) &&
      !sideCores.some((mesh) => treeOf(mesh).nearest(trap, reach)),
  );
}
