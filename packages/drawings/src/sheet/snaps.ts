import {
  boxCentre,
  boxSize,
  type Curve,
  formatNumber,
  nearestOnRim,
  type Point2,
  polar,
  type Snap,
  type Vec3,
} from "@toolroom/model";
import type { Pad } from "../marks/pad.ts";
import { distance, type Span } from "../plane.ts";
import { axisOf } from "../projection/looks.ts";
import type { Landmark } from "../subject.ts";

/** mm of paper. The ends of a shorter line are too close to pick apart. */
const SHORTEST = 1.5;
/** mm of the model: a facet's sag, and the rounding of a key. */
const ON_ARC = 0.03;

const placeKey = (millimetres: number[]): string => `@${millimetres.map((mm) => formatNumber(mm, 2))}`;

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
 * The points of landmarks that show in a view, and then its other arcs and the other ends of its lines. Those have no
 * feature to follow, so their keys are their places, and a dimension on one lasts while it is still drawn there.
 */
export function snapsOf(pad: Pad, curves: Curve[], landmarks: Landmark[]): Snap[] {
  const [across, up] = [0, 1].map((way) => axisOf(pad.look, way)?.axis);
  if (across === undefined || up === undefined) return [];
  const spot = (point: Point2) => point.map((mm) => Math.round((mm / pad.scale) * 50)).join();
  const [ends, circles] = [new Map<string, Snap>(), new Map<string, Snap>()];
  for (const curve of curves) {
    if (curve.kind === "arc") {
      const [at, diameter] = [pad.fromView(curve.centre), curve.radius * 2];
      const name = `${spot(at)} ${formatNumber(diameter, 2)}`;
      const arcs = [...(circles.get(name)?.arcs ?? []), [curve.from, curve.to] as Span];
      // A true size is often halfway between two keys, where its last bits must not decide.
      const key = placeKey([...curve.centre, diameter].map((mm) => Number(mm.toFixed(4))));
      circles.set(name, { key, at, diameter, arcs });
      for (const degrees of curve.to - curve.from < 360 ? [curve.from, curve.to] : []) {
        const point = polar(curve.centre, curve.radius, degrees);
        const end = pad.fromView(point);
        if (!ends.has(spot(end))) ends.set(spot(end), { key: placeKey(point), at: end });
      }
    } else
      for (const [i, point] of curve.points.entries()) {
        const sides = [curve.points[i - 1], curve.points[i + 1]].map((other) => (other ? distance(point, other) : 0));
        const at = pad.fromView(point);
        const key = placeKey(point);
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
  for (const [name, snap] of [...ends, ...circles]) keep(name, snap);
  return [...snaps.values()];
}

/**
 * A place that is no longer offered, but is still drawn: its line has become too short to pick, or facets met there and
 * it is now on an arc.
 */
export function drawnPlace(pad: Pad, curves: Curve[], key: string): Point2 | undefined {
  const [, x, y] = /^@([^,]+),([^,]+)$/.exec(key) ?? [];
  const place: Point2 = [Number(x), Number(y)];
  const ends = curves.flatMap((curve) => (curve.kind === "line" ? curve.points : []));
  const isOn = (curve: Curve) =>
    curve.kind === "arc" &&
    distance(
      place,
      nearestOnRim({ at: curve.centre, diameter: 2 * curve.radius, arcs: [[curve.from, curve.to]] }, place, 1),
    ) < ON_ARC;
  const found = ends.find((end) => placeKey(end) === key) ?? (curves.some(isOn) ? place : undefined);
  return found && pad.fromView(found);
}
