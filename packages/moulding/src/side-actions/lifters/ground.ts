// The room that a lifter's head, blade and rod take, and whether two lifters want the same.
import { Assembly } from "@toolroom/assembly";
import type { Point2 } from "@toolroom/geometry";
import { objectSchema, offOutline, placePoint } from "@toolroom/model";
import { bearingFrame } from "../action.ts";
import { type LifterPosition, lifter } from "../drives/lifter.ts";
import { roundDown, roundUp, strip } from "../position.ts";
import { crowd } from "../trial.ts";
import type { Planning } from "../ways/way.ts";
import type { View } from "./view.ts";

/** mm. A wider head would rock on one blade, so it is divided. */
const WIDEST = 50;
/** mm by which the heads of a divided lifter are drawn into each other; the second gives way. */
const KISS = 0.01;
/** mm of steel over a rod's bore. */
const ROOF = 4;
/** mm of steel between a rod's pockets and another lifter's, and what the pocket of its collar or its cylinder adds to its radius. */
const WEB = 1.2;
const SEAT = [2, 4];
/** mm of A plate, besides the stroke, between a blade's foot and the back of its cylinder. */
const CYLINDER = 27;
const LEAST_GUIDE = 8;

/** In the inserts' coordinates. */
export interface Footing {
  position: LifterPosition;
  /** In plan, all that its head passes over, and its blade down to the rod's bore. */
  head: Point2[][];
  blade: Point2[];
  /** `top` is the height at which its bore ends. */
  rod: { x: number; y: number; radius: number; top: number };
}

/** Equal heads side by side, none too wide. */
function divided(position: LifterPosition): LifterPosition[] {
  const { across, width } = position;
  const count = Math.ceil(width / WIDEST);
  if (count === 1) return [position];
  return Array.from({ length: count }, (_, i) => ({
    ...position,
    across: roundDown(across - width / 2 + ((i + 0.5) * width) / count, 0.001),
    width: roundDown(width / count + KISS, 0.001),
    inset_1: i === 0 ? position.inset_1 : 0,
    inset_2: i === count - 1 ? position.inset_2 : 0,
  }));
}

/** The catalogue says how large its blade and its rod are. */
function footingOf({ site, assembly: { design, catalog } }: Planning, position: LifterPosition): Footing | undefined {
  const part = lifter.trial(position, site.box, site.block);
  const object = objectSchema.parse({ ...part, parent: undefined, mates: {} });
  const alone = new Assembly({ ...design, objects: [{ ...object, id: part.id, edited: [] }] }, catalog);
  const [rodX, diameter, width, top, lean, pivot = 0] = alone.values(
    part.id,
    "rod_x",
    "rod",
    "blade",
    "bore_top",
    "lean",
    "pivot",
  );
  if (rodX === undefined || !diameter || !width || top === undefined || !lean) return undefined;
  const { bearing, across, shoulder, thickness, sill } = position;
  const [x, y] = placePoint(bearingFrame(bearing), [rodX, across, 0]);
  return {
    position: position.fixed ? { ...position, plate: Math.ceil(CYLINDER + position.stroke - pivot) } : position,
    head: lifter.ground(site, position),
    blade: strip(
      { bearing, across, width: width + WEB },
      shoulder - (sill - top) * lean - WEB / 2,
      shoulder + thickness,
    ),
    rod: { x, y, radius: diameter / 2, top },
  };
}

/** The lowest that its half's face comes over a rod. */
function faceOver(view: View, { x, y, radius }: Footing["rod"]): number {
  const reach = radius + ROOF / 2;
  let lowest = Infinity;
  for (let u = -reach; u <= reach; u += 0.7)
    for (let v = -reach; v <= reach; v += 0.7)
      if (Math.hypot(u, v) <= reach)
        lowest = Math.min(lowest, view.plastic(x + u, y + v)[0]?.[0] ?? view.parting(x + u, y + v));
  return lowest;
}

/** The lifters for a head. Each rod's bore ends under the product, and within the insert if it can. */
export function footingsOf(planning: Planning, view: View, head: LifterPosition): Footing[] | undefined {
  const positions = divided(head);
  const footings = positions.flatMap((position) => {
    const usual = footingOf(planning, position);
    if (!usual) return [];
    const { sill } = position;
    const inInsert = Math.min(sill - LEAST_GUIDE, view.back + ROOF);
    const top = Math.min(Math.max(usual.rod.top, inInsert), faceOver(view, usual.rod) - ROOF);
    return top === usual.rod.top
      ? usual
      : (footingOf(planning, { ...position, guide: roundUp(sill - top, 0.5) }) ?? []);
  });
  return footings.length === positions.length ? footings : undefined;
}

const boreMeets = ({ rod: { x, y, radius, top } }: Footing, other: Footing): boolean =>
  [...(top > other.rod.top - WEB ? [other.blade] : []), ...(top > other.position.sill - WEB ? other.head : [])].some(
    (outline) => offOutline(outline, x, y) < radius + WEB,
  );

export const collide = (a: Footing, b: Footing): boolean =>
  Math.hypot(a.rod.x - b.rod.x, a.rod.y - b.rod.y) < a.rod.radius + b.rod.radius + 2 * SEAT[a.position.fixed] + WEB ||
  crowd([...a.head, a.blade], [...b.head, b.blade]) ||
  boreMeets(a, b) ||
  boreMeets(b, a);
