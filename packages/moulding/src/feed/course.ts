import { meshBox } from "@toolroom/geometry";
import { type Box, type Frame, type Mesh, type Point2, placePoint, type Vec3 } from "@toolroom/model";
import { raysOf } from "../rays.ts";

/** The height at which the halves meet, in the inserts' coordinates. Absent where the product or a side action is between them. */
export type PartingHeight = (x: number, y: number) => number | undefined;

/** mm between two halves that still touch. */
const TOUCHING = 0.01;

/** Beyond the inserts it is the main level. */
export function partingHeight(cavity: Mesh, core: Mesh): PartingHeight {
  return (x, y) => {
    const [below, above] = [raysOf(core)(x, y).at(-1)?.[1], raysOf(cavity)(x, y)[0]?.[0]];
    if (below === undefined || above === undefined) return below === above ? 0 : undefined;
    return above - below <= TOUCHING ? below : undefined;
  };
}

/** The nearest place at which a ray is sure to meet what fills a box. */
export const withinPlan = ({ min, max }: Box, place: Point2): number[] =>
  place.map((mm, k) => Math.min(max[k] - TOUCHING, Math.max(min[k] + TOUCHING, mm)));

/** The face that a vent is ground in: the cavity's, where it bears on the core or on a side core. Beyond the inserts it carries on. */
export function ventingHeight(cavity: Mesh, others: Mesh[]): PartingHeight {
  const box = meshBox(cavity);
  return (...place) => {
    const [x, y] = withinPlan(box, place);
    const above = raysOf(cavity)(x, y)[0]?.[0];
    const bears = (mesh: Mesh) => raysOf(mesh)(x, y).some(([, top]) => Math.abs(above - top) <= TOUCHING);
    return others.some(bears) ? above : undefined;
  };
}

/** A stretch of a runner, a gate or a vent, seen from above, in the channel's own X and Y. */
export interface Stretch {
  x: Point2;
  y: Point2;
  /** A gate and a vent's land open into the impression. A land is also ground to a few hundredths. */
  kind: "channel" | "gate" | "land";
}

/** Why a channel cannot be cut along the parting surface. `by` is in mm, and `at` in the inserts' coordinates. */
export interface Hindrance {
  rule: "over-impression" | "crosses-step" | "uneven-land";
  by: number;
  at: Vec3;
}

/** mm between the places where the surface is looked at. */
export const PITCH = 0.5;
/** Rise over run: 62°. A steeper face is a shut-off, which a groove would open as the halves slide along it. */
const STEEPEST = 1.9;
/** mm by which the surface under a land may leave a straight line within one pitch: a third of a vent's depth. */
const EVEN = 0.01;

function across([from, to]: Point2): number[] {
  const steps = Math.max(1, Math.ceil((to - from) / PITCH));
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

/** The parting surface under a stretch, and what is wrong with it. `frame` places the channel in the inserts. */
export function surveyStretch(
  face: PartingHeight,
  frame: Frame,
  stretch: Stretch,
): { points: Vec3[]; hindrance?: Hindrance } {
  const places = across(stretch.x).map((x) => across(stretch.y).map((y) => placePoint(frame, [x, y, 0])));
  const grid = places.map((row) =>
    row.map(([x, y]): Vec3 | undefined => {
      const z = face(x, y);
      return z === undefined ? undefined : [x, y, z];
    }),
  );
  const found: Hindrance[] = [];
  for (const [i, row] of grid.entries())
    for (const [j, at] of row.entries()) {
      if (!at && stretch.kind === "channel") found.push({ rule: "over-impression", by: 0, at: places[i][j] });
      for (const [before, after] of [
        [grid[i - 1]?.[j], grid[i + 1]?.[j]],
        [row[j - 1], row[j + 1]],
      ]) {
        if (!at || !after) continue;
        const rise = Math.abs(after[2] - at[2]);
        const bend = before && stretch.kind === "land" ? Math.abs((before[2] + after[2]) / 2 - at[2]) : 0;
        if (rise > STEEPEST * Math.hypot(after[0] - at[0], after[1] - at[1]))
          found.push({ rule: "crosses-step", by: rise, at });
        else if (bend > EVEN) found.push({ rule: "uneven-land", by: bend, at });
      }
    }
  return { points: grid.flat().filter((at) => at !== undefined), hindrance: found.sort((a, b) => b.by - a.by)[0] };
}

/** mm that a gate or a vent may reach into the impression, and the steps in which the way out is looked for. */
const [FURTHEST_IN, STEP_OUT] = [8, 0.1];

/** The surface under a channel, by its own X and Y. Over the product's edge it is carried on from outside. */
export function heightUnder(face: PartingHeight, frame: Frame): (x: number, y: number) => number {
  const at = (x: number, y: number) => {
    const [u, v] = placePoint(frame, [x, y, 0]);
    return face(u, v);
  };
  return (x, y) => {
    for (let out = 0; out <= FURTHEST_IN; out += STEP_OUT) {
      const height = at(x + out, y);
      if (height === undefined) continue;
      const slope = out > 0 ? ((at(x + out + STEP_OUT, y) ?? height) - height) / STEP_OUT : 0;
      return Math.abs(slope) > STEEPEST ? height : height - slope * out;
    }
    return 0;
  };
}
