import type { Point2 } from "@toolroom/model";
import { along, type Height } from "./face.ts";

/** A place on the line in which a piece meets its half, and the way square across that line. */
export interface Station {
  at: Point2;
  across: Point2;
}

/** mm between stations. */
const PITCH = 0.5;
/** mm from the joint within which steel must not fall away, and the steepest slope that is no fall. */
const BESIDE = [0.1, 0.4, 0.8, 1.2];
const SLOPE = 1.2;

export function roundJoint(centre: Point2, diameter: number): Station[] {
  const count = Math.max(24, Math.ceil((Math.PI * diameter) / PITCH));
  return Array.from({ length: count }, (_, i) => {
    const across: Point2 = [Math.cos((2 * Math.PI * i) / count), Math.sin((2 * Math.PI * i) / count)];
    return { at: along(centre, across, diameter / 2), across };
  });
}

export const jointRound = (outline: Point2[]): Station[] =>
  outline.flatMap((from, i) => {
    const [x, y] = outline[(i + 1) % outline.length];
    const length = Math.hypot(x - from[0], y - from[1]);
    const [u, v] = [(x - from[0]) / length, (y - from[1]) / length];
    const count = Math.ceil(length / PITCH);
    return Array.from(
      { length: count },
      (_, k): Station => ({
        at: along(from, [u, v], ((k + 0.5) * length) / count),
        across: [v, -u],
      }),
    );
  });

/** Whether the joint leaves a sliver or a blade of steel beside it. At a lone station, it only crosses a wall. */
export function leavesSliver(joint: Station[], height: Height): boolean {
  const isThin = ({ at, across }: Station) => {
    const own = height(at);
    return BESIDE.some((mm) => [-mm, mm].some((off) => own - height(along(at, across, off)) > SLOPE * mm));
  };
  const around = (i: number) => [joint.at(i - 1), joint[(i + 1) % joint.length]];
  return joint.some((each, i) => i % 2 === 0 && isThin(each) && around(i).some((next) => next && isThin(next)));
}
