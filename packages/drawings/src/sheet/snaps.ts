import { boxCentre, boxSize, type Curve, formatNumber, type Point2, type Snap, type Vec3 } from "@toolroom/model";
import type { Pad } from "../marks/pad.ts";
import { distance } from "../plane.ts";
import { axisOf } from "../projection/looks.ts";
import type { Landmark } from "../subject.ts";

/** mm of paper. The ends of a shorter line are too close to pick apart. */
const SHORTEST = 1.5;

/** A key is a landmark's, a colon, and a digit for each axis: 0 its low side, 1 its middle, 2 its high side. */
export function landmarkPoint(landmarks: Landmark[], key: string): { at: Vec3; landmark: Landmark } | undefined {
  const [, name, digits] = /^(.*):([012]{3})$/.exec(key) ?? [];
  const landmark = landmarks.find((each) => each.key === name);
  return landmark && { landmark, at: pointOf(landmark, [...digits].map(Number)) };
}

const pointOf = ({ box }: Landmark, places: number[]): Vec3 =>
  places.map((place, k) => [box.min, boxCentre(box), box.max][place][k]) as Vec3;

export const diameterOf = ({ box, axis }: Landmark, pad: Pad): number | undefined =>
  axis !== undefined && axis === axisOf(pad.look, 2)?.axis ? boxSize(box)[(axis + 1) % 3] : undefined;

/**
 * The points of landmarks that show in a view, and then the other ends of its lines. Those have no feature to follow,
 * so their keys are their places, and a dimension on one lasts while a line still ends there.
 */
export function snapsOf(pad: Pad, curves: Curve[], landmarks: Landmark[]): Snap[] {
  const [across, up] = [0, 1].map((way) => axisOf(pad.look, way)?.axis);
  if (across === undefined || up === undefined) return [];
  const spot = (point: Point2) => point.map((mm) => Math.round((mm / pad.scale) * 50)).join();
  const [ends, circles] = [new Map<string, Snap>(), new Set<string>()];
  for (const curve of curves) {
    if (curve.kind === "arc") circles.add(`${spot(pad.fromView(curve.centre))} ${formatNumber(curve.radius * 2, 2)}`);
    else
      for (const [i, point] of curve.points.entries()) {
        const sides = [curve.points[i - 1], curve.points[i + 1]].map((other) => (other ? distance(point, other) : 0));
        const at = pad.fromView(point);
        const key = `@${point.map((mm) => formatNumber(mm, 2))}`;
        if (Math.max(...sides) * pad.scale >= SHORTEST) ends.set(spot(at), { key, at });
      }
  }
  const snaps = new Map<string, Snap>();
  const keep = (name: string, snap: Snap) => snaps.has(name) || snaps.set(name, snap);
  for (const landmark of landmarks) {
    const snap = (i: number, j: number): Snap => {
      const places = [1, 1, 1].with(across, i).with(up, j);
      return { key: `${landmark.key}:${places.join("")}`, at: pad.at(pointOf(landmark, places)) };
    };
    const diameter = diameterOf(landmark, pad);
    if (diameter !== undefined) {
      const name = `${spot(snap(1, 1).at)} ${formatNumber(diameter, 2)}`;
      if (circles.has(name)) keep(name, { ...snap(1, 1), diameter });
      continue;
    }
    for (const i of [0, 2])
      for (const j of [0, 2]) {
        if (!ends.has(spot(snap(i, j).at))) continue;
        const onAxis = landmark.axis === across ? [snap(i, 1)] : landmark.axis === up ? [snap(1, j)] : [];
        for (const each of [snap(i, j), ...onAxis]) keep(spot(each.at), each);
      }
  }
  for (const [name, snap] of ends) keep(name, snap);
  return [...snaps.values()];
}
