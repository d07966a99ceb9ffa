import {
  add,
  type Box,
  boxHolds,
  boxOfPoints,
  type Frame,
  type Point2,
  placeBox,
  placeDirection,
  placePoint,
  type RoundFace,
  scale,
  type TrueEdge,
  type TrueEdges,
  type Vec3,
} from "@toolroom/model";
import { distance } from "../plane.ts";

export interface PlaneCircle {
  centre: Point2;
  radius: number;
}

/** In a view's coordinates, with the box that its arc stays in. */
interface SeenCircle extends PlaneCircle {
  box: Box;
}

/** mm. Draft tilts a corner's edge a little. Up to this far out of round it is still drawn as an arc, of the corner's radius. */
const OUT_OF_ROUND = 0.01;
/** The sine of the angle within which an axis points at the viewer, or lies in the paper. */
const SQUARE = 1e-6;

const seen = ([x, y]: Vec3, radius: number, box: Box): SeenCircle[] =>
  radius > 0 ? [{ centre: [x, y], radius, box }] : [];

function ofEdge({ circle, points }: TrueEdge, view: Frame): SeenCircle[] {
  if (!circle) return [];
  const { centre, axis, radius, longer = 0 } = circle;
  if (radius * (1 - Math.abs(placeDirection(view, axis)[2])) + longer > OUT_OF_ROUND) return [];
  const placed = points.map((point) => placePoint(view, point));
  return seen(placePoint(view, centre), radius, boxOfPoints(placed));
}

/** A cylinder that points at the viewer is a circle whatever its edges do. Others are so only where a section cuts them. */
function ofFace(face: RoundFace, view: Frame, level?: number): SeenCircle[] {
  const { radius, taper = 0, tube } = face;
  const [centre, axis, box] = [
    placePoint(view, face.centre),
    placeDirection(view, face.axis),
    placeBox(view, face.box),
  ];
  const isEndOn = Math.hypot(axis[0], axis[1]) < SQUARE;
  if (isEndOn && !taper && !tube) return seen(centre, radius, box);
  if (level === undefined || level < box.min[2] || level > box.max[2]) return [];
  const cut: Box = { min: box.min.with(2, level) as Vec3, max: box.max.with(2, level) as Vec3 };
  const depth = level - centre[2];
  if (tube === undefined) {
    const there = Math.abs(radius + (taper * depth) / axis[2]);
    const isRound = taper ? isEndOn : radius * (1 / Math.abs(axis[2]) - 1) <= OUT_OF_ROUND;
    return isRound ? seen(add(centre, scale(axis, depth / axis[2])), there, cut) : [];
  }
  const half = Math.sqrt(tube ** 2 - depth ** 2);
  if (isEndOn || radius === 0) return [radius + half, radius - half].flatMap((each) => seen(centre, each, cut));
  if (Math.abs(axis[2]) > SQUARE || Math.abs(depth) > OUT_OF_ROUND) return [];
  return [radius, -radius].flatMap((out) => seen(add(centre, scale([axis[1], -axis[0], 0], out)), tube, cut));
}

/**
 * Tells which true circle an edge of a solid's mesh stands for, if any. `view` places the solid, and `level` is where a
 * section cuts it.
 */
export function trueCircles({ edges, rounds, sag }: TrueEdges, view: Frame, level?: number) {
  const circles = [
    ...edges.flatMap((edge) => ofEdge(edge, view)),
    ...rounds.flatMap((face) => ofFace(face, view, level)),
  ];
  return (a: Vec3, b: Vec3): PlaneCircle | undefined => {
    const points = [a, b, scale(add(a, b), 0.5)];
    let [best, least]: [PlaneCircle | undefined, number] = [undefined, Infinity];
    for (const circle of circles) {
      if (!boxHolds(circle.box, a, sag) || !boxHolds(circle.box, b, sag)) continue;
      const off = points.map(([x, y]) => Math.abs(distance([x, y], circle.centre) - circle.radius));
      // A facet's ends are on its circle, though its middle may be nearer to another.
      if (Math.max(...off) <= Math.min(sag, circle.radius / 10) && off[0] + off[1] < least)
        [best, least] = [circle, off[0] + off[1]];
    }
    return best;
  };
}
