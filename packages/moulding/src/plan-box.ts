import type { Instance } from "@toolroom/assembly";
import { type Box, formBox, placeBox, unionBox } from "@toolroom/model";

export const realBox = ({ frame, shape }: Instance): Box => placeBox(frame, shape.box);

/** Around the part and the pockets that it cuts. */
export const roomBox = ({ frame, shape }: Instance): Box =>
  placeBox(frame, unionBox([shape.box, ...shape.virtual.map(formBox)]));

/** Seen from the nozzle: the least distance from `inner` to the edge of `outer`. Negative where it sticks out. */
export const planMargin = (outer: Box, inner: Box): number =>
  Math.min(...[0, 1].flatMap((k) => [inner.min[k] - outer.min[k], outer.max[k] - inner.max[k]]));

/** Seen from the nozzle: the steel between a box and the round part that `round` encloses. */
export function planGap(box: Box, round: Box): number {
  const [dx, dy] = [0, 1].map((k) => {
    const centre = (round.min[k] + round.max[k]) / 2;
    return Math.max(0, box.min[k] - centre, centre - box.max[k]);
  });
  return Math.hypot(dx, dy) - (round.max[0] - round.min[0]) / 2;
}
