import { convexHull, type Point2 } from "@toolroom/geometry";
import { type Frame, IDENTITY, type Mesh, type Vec3 } from "@toolroom/model";

/** A turn must save this share of the bounding rectangle; or any at all, if it lays a long side along an axis. */
const WORTH_TURNING = 0.03;
const LONG_SIDE = 0.25;
/** Each side tried costs a pass over the hull, so of a finely rounded one only its long sides and about this many are. */
const MOST_TRIED = 360;

/** Its width lies along the direction that `cos` and `sin` give. */
export type Rectangle = Record<"cos" | "sin" | "width" | "length" | "area", number>;

export function rectangleAlong(hull: Point2[], [cos, sin]: Point2): Rectangle {
  let [left, right, front, back] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of hull) {
    left = Math.min(left, x * cos + y * sin);
    right = Math.max(right, x * cos + y * sin);
    front = Math.min(front, y * cos - x * sin);
    back = Math.max(back, y * cos - x * sin);
  }
  return { cos, sin, width: right - left, length: back - front, area: (right - left) * (back - front) };
}

/** Round a mesh in plan. */
export function hullOf({ positions }: Mesh): Point2[] {
  const points = Array.from(
    { length: positions.length / 3 },
    (_, v): Point2 => [positions[v * 3], positions[v * 3 + 1]],
  );
  return convexHull(points).map((index) => points[index]);
}

export const shortSideOf = ({ cos, sin, width, length }: Rectangle): Vec3 =>
  width > length * 1.001 ? [sin, -cos, 0] : [cos, sin, 0];

/** The turn about Z that takes a level unit vector to +X. */
export function turnToX([cos, sin]: Vec3): Frame {
  return { ...IDENTITY, x: [cos, -sin, 0], y: [sin, cos, 0] };
}

/** The turn about Z that gives a mesh its smallest bounding rectangle, with the long side along Y. */
export const squareUp = (mesh: Mesh): Frame => turnToX(shortSideOf(smallestRectangle(hullOf(mesh))));

export function smallestRectangle(hull: Point2[]): Rectangle {
  const drawn = rectangleAlong(hull, [1, 0]);
  let best = drawn;
  const stride = Math.ceil(hull.length / MOST_TRIED);
  const long = (drawn.width + drawn.length) / MOST_TRIED;
  hull.forEach(([x, y], i) => {
    const [nextX, nextY] = hull[(i + 1) % hull.length];
    const side = Math.hypot(nextX - x, nextY - y);
    if (i % stride > 0 && side < long) return;
    const turned = rectangleAlong(hull, [(nextX - x) / side, (nextY - y) / side]);
    const saving = side > turned.width * LONG_SIDE ? 1e-3 : WORTH_TURNING;
    if (turned.area < Math.min(best.area, drawn.area * (1 - saving))) best = turned;
  });
  return best;
}
