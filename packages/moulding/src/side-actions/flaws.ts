// What a toolmaker would mend on side cores that work: the build's own warnings, foreseen.
import { add, type Box, type Frame, leastBy, localPoint, type Mesh, type Vec3 } from "@toolroom/model";
import { isWithin } from "../rays.ts";
import { feathersOn, LEAST_LENGTH, lengthOf } from "../split/knife-edges.ts";
import type { SideCore } from "./action.ts";
import type { Formed } from "./form-actions.ts";
import { LEAST_AREA, lipsOn } from "./slides/thin-steel.ts";

/** A knife edge on a half is worse than one on a side core, which is easily made again. */
const FEATHER = 3;
/** mm. Knife edges add up over a half, so each side core is allowed only a part of what earns a warning. */
const STRAY = LEAST_LENGTH / 4;
/** mm². A lip is measured by sampling, so the build may read it larger than a trial did. */
const SLIGHT_LIP = 0.7 * LEAST_AREA;
/** From a knife edge on a half to the room of a side core whose doing it is, at the furthest. */
const BESIDE = [-0.1, 0.1].flatMap((x) => [-0.1, 0.1].flatMap((y) => [-0.1, 0.1].map((z): Vec3 => [x, y, z])));

export interface Flaw {
  at: Vec3;
  /** Of a knife edge. */
  ends?: Vec3[];
  /** mm² of thin steel, or mm of knife edge. */
  size: number;
}

export const sizeOf = (flaws: Flaw[]): number => flaws.reduce((sum, { size }) => sum + size, 0);

/** For each side core of a cut: its lips and knife edges, and the knife edges that it leaves on the halves. */
export function flawsIn({ cavity, core }: Formed, impression: Mesh): (sideCore: SideCore) => Flaw[] {
  const onHalves = [cavity, core].flatMap((half) => feathersOn(half, impression));
  return (sideCore) => {
    const own = feathersOn(sideCore.mesh, impression);
    const left = onHalves.filter(({ at }) => BESIDE.some((off) => isWithin(sideCore.action.room, add(at, off))));
    const lips = lipsOn(sideCore, impression).map(({ at, area }) => ({ at, size: area }));
    return [
      ...(sizeOf(lips) < SLIGHT_LIP ? [] : lips),
      ...(lengthOf(own) < LEAST_LENGTH ? [] : own).map((edge) => ({ ...edge, size: edge.length })),
      ...(lengthOf(left) < STRAY ? [] : left).map((edge) => ({ ...edge, size: FEATHER * edge.length })),
    ];
  };
}

/** mm by which a side is moved: out until a lip is stout, and in to where it only just seals. */
const [OUT, IN] = [1.3, -1.2];

/** The likelier first. A knife edge is mostly left where a side core reaches further than it need. */
export const movesFor = (flaws: Flaw[]): number[] =>
  sizeOf(flaws.filter(({ ends }) => ends)) > sizeOf(flaws) / 2 ? [IN, OUT] : [OUT, IN];

/** The share of the flaws for which a side is moved, and the mm inside it from which they are none of its doing. */
const [WORTH_MOVING, FAR_IN] = [0.15, 1];
const SIDES = [1, 2].flatMap((k) => [-1, 1].map((way) => ({ k, way })));

/** A box in `frame`, whose X is the way out, with those sides that flaws lie beside moved out `by` mm; if any do. */
export function movedAtFlaws(box: Box, frame: Frame, flaws: Flaw[], by: number): Box | undefined {
  const sideOf = (at: Vec3) =>
    leastBy(SIDES, ({ k, way }) => (way > 0 ? box.max[k] - at[k] : at[k] - box.min[k]), FAR_IN);
  const sides = SIDES.filter(
    (side) => sizeOf(flaws.filter(({ at }) => sideOf(localPoint(frame, at)) === side)) > WORTH_MOVING * sizeOf(flaws),
  );
  const moved: Box = { min: [...box.min], max: [...box.max] };
  for (const { k, way } of sides) moved[way > 0 ? "max" : "min"][k] += way * by;
  return sides.length > 0 ? moved : undefined;
}
