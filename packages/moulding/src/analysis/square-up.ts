import { convexHull, type Point2 } from "@toolroom/geometry";
import { type Frame, IDENTITY, type Mesh } from "@toolroom/model";

/** A turn must save this share of the bounding rectangle; or any at all, if it lays a long side along an axis. */
const WORTH_TURNING = 0.03;
const LONG_SIDE = 0.25;
/** Each side tried costs a pass over the hull, so of a finely rounded one only its long sides and about this many are. */
const MOST_TRIED = 360;

function rectangleAlong(hull: Point2[], [cos, sin]: Point2) {
  let [left, right, front, back] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of hull) {
    left = Math.min(left, x * cos + y * sin);
    right = Math.max(right, x * cos + y * sin);
    front = Math.min(front, y * cos - x * sin);
    back = Math.max(back, y * cos - x * sin);
  }
  return { cos, sin, width: right - left, length: back - front, area: (right - left) * (back - front) };
}

/** The turn about Z that gives a mesh its smallest bounding rectangle, with the long side along Y. */
export function squareUp({ positions }: Mesh): Frame {
  const points = Array.from(
    { length: positions.length / 3 },
    (_, v): Point2 => [positions[v * 3], positions[v * 3 + 1]],
  );
  const hull = convexHull(points).map((index) => points[index]);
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
  const [cos, sin] = best.width > best.length * 1.001 ? [best.sin, -best.cos] : [best.cos, best.sin];
  return { ...IDENTITY, x: [cos, -sin, 0], y: [sin, cos, 0] };
}
