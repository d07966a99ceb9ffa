import { add, cross, distance, dot, norm, normalize, scale, subtract, type Vec3 } from "@toolroom/model";
import { meanOf } from "../boundary/interpolation.ts";

/** mm by which a line is moved into the plastic: about as much as in the mesh. */
const BITE = 0.005;
/** mm within which two lines' ends are one. */
const JOINT = 0.025;

/** An outline in a view's coordinates, and the side that its shadow is on: +1 for its left, as seen from the way out. */
export interface Cast {
  points: Vec3[];
  side: number;
}

const seen = (from: Vec3, to: Vec3): Vec3 => [to[0] - from[0], to[1] - from[1], 0];

/** Each with the way in which the line would go on. */
const endsOf = (points: Vec3[]) =>
  [points, points.toReversed()].map(([at, before]) => ({ at, onward: normalize(seen(before, at)) }));

/** Without the points that crowd their neighbours in the view, as where a line comes to run along it. */
function thinned(points: Vec3[]): Vec3[] {
  const [kept, last] = [[points[0]], points[points.length - 1]];
  for (const point of points)
    if ([kept[kept.length - 1], last].every((other) => norm(seen(other, point)) > JOINT)) kept.push(point);
  return [...kept, last];
}

/**
 * The sweep of a silhouette only touches its face, and the kernel cannot always follow such a meeting. This moves the
 * `grazing` lines a little into the plastic, and joins them at their ends to each other and to the lines that stay.
 */
export function bitten(grazing: Cast[], staying: Cast[]): Vec3[][] {
  const lines = grazing.map(({ points: all, side }) => {
    const points = thinned(all);
    const moved = points.map((point, i) => {
      const way = seen(points[i - 1] ?? point, points[i + 1] ?? point);
      return add(point, scale(add(scale(normalize(cross([0, 0, 1], way)), side), [0, 0, 1]), BITE));
    });
    return { moved, ends: endsOf(points).map((end, k) => ({ ...end, to: endsOf(moved)[k].at })) };
  });
  const [joints, corners] = [lines.flatMap(({ ends }) => ends), staying.flatMap(({ points }) => endsOf(points))];
  return lines.map(({ moved, ends }) => {
    const [first, last] = ends.map(({ at, onward, to }): Vec3[] => {
      const meeting = joints.filter((joint) => distance(joint.at, at) < JOINT);
      if (meeting.length > 1) return [meanOf(meeting.map((joint) => joint.to))];
      const corner = corners.find((each) => distance(each.at, at) < JOINT);
      // A line that turns towards the plastic crosses the moved one, if that is drawn a little longer.
      const isCrossed = corner && dot(corner.onward, subtract(to, at)) < -BITE / 2;
      return isCrossed ? [add(to, scale(onward, 2 * BITE))] : [to, corner?.at ?? at];
    });
    return [...first.toReversed(), ...moved.slice(1, -1), ...last];
  });
}
