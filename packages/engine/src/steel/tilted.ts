// Work that lies along none of a part's axes is done on a sine plate, which brings it upright.
import { placeMesh } from "@toolroom/geometry";
import {
  axisAlong,
  type Box,
  boxSize,
  compose,
  dot,
  type Frame,
  formFrame,
  frameOf,
  type Hole,
  invert,
  type Mesh,
  type Pocket,
  placeBox,
  placeDirection,
  placePoint,
  type Setup,
  type Slot,
  scale,
  toDegrees,
  unionBox,
  type Vec3,
} from "@toolroom/model";
import { holesBySide, isAmong, stepsOf, surveyed } from "./holes.ts";
import { raysThrough, SIDES, toProgram } from "./sides.ts";

export type Stance = Required<Pick<Setup, "side" | "toProgram">> & Pick<Setup, "tilt">;

/** A set-up beside those of the six sides, and the pockets that it makes. With no work, those have no steel round them. */
export interface Special extends Stance {
  pockets: Pocket[];
  holes?: Hole[];
  slots?: Slot[];
}

/** mm beside its work that a tilted set-up's stock takes in: room for any usual holder. */
const AROUND = 40;

const tidy = (value: number) => Math.round(value * 1e6) / 1e6 + 0;

const cornersOf = ({ min, max }: Box): Vec3[] =>
  Array.from({ length: 8 }, (_, i) => min.map((low, k) => (i & (1 << k) ? max[k] : low)) as Vec3);

/** How a block stands with one of its directions up. Tilted, its zero is its highest corner, or the front one of two. */
export function stanceFor(up: Vec3, box: Box): Stance {
  const axis = up.findIndex((share) => Math.abs(share) === Math.max(...up.map(Math.abs)));
  const side = SIDES[axis][Number(up[axis] > 0)];
  const upright = toProgram(side, box);
  if (axisAlong(up) >= 0) return { side, toProgram: upright };
  const [x, y, z] = placeDirection(upright, up);
  const tilt = { turn: tidy(toDegrees(Math.atan2(tidy(y), x))), angle: tidy(toDegrees(Math.acos(z))) };
  const turned = compose(frameOf([0, 0, 0], [0, 0, -tilt.turn]), upright);
  const tilted = compose(frameOf([0, 0, 0], [0, -tilt.angle, 0]), { ...turned, origin: [0, 0, 0] });
  const [zero] = cornersOf(box)
    .map((corner) => placePoint(tilted, corner))
    .sort((a, b) => tidy(b[2] - a[2]) || a[1] - b[1]);
  return { side, tilt, toProgram: { ...tilted, origin: scale(zero, -1) } };
}

/** A box round as much of the block as lies near the work. Tools feed through all of it, steel or air. */
export function stockOf({ side, toProgram: frame, holes = [], slots = [] }: Special, box: Box): Box {
  const whole = placeBox(frame, box);
  const near = unionBox(
    [...holes, ...slots].map((each): Box => {
      const reach = AROUND + ("diameter" in each ? each.diameter : Math.hypot(each.width, each.length)) / 2;
      return { min: [each.x - reach, each.y - reach, -Infinity], max: [each.x + reach, each.y + reach, Infinity] };
    }),
  );
  const min = near.min.map((mm, k) => Math.max(mm, whole.min[k])) as Vec3;
  const max = near.max.map((mm, k) => Math.min(mm, whole.max[k])) as Vec3;
  // The face that is up rises towards +X.
  const face = compose(frame, invert(toProgram(side, box)));
  max[2] = Math.min(max[2], face.origin[2] - ((max[0] - face.origin[0]) * face.z[0]) / face.z[2]);
  return { min, max };
}

/** By a frame that keeps Z upright. */
function moved({ top, bottom, thread, ...hole }: Hole, frame: Frame): Hole {
  const [x, y, lift] = placePoint(frame, [hole.x, hole.y, 0]).map(tidy);
  return {
    ...hole,
    x,
    y,
    top: top + lift,
    bottom: bottom + lift,
    thread: thread && { ...thread, end: thread.end + lift },
  };
}

/** The set-ups that drill those of a part's round pockets that are inclined. A gate is not drilled. */
export function tiltedHoles(mesh: Mesh, box: Box, pockets: Pocket[]): Special[] {
  const wayOf = (pocket: Pocket) => formFrame(pocket).z;
  const isParallel = (a: Pocket, b: Pocket) => Math.abs(dot(wayOf(a), wayOf(b))) > 1 - 1e-9;
  const inclined = pockets.filter(
    (pocket) => pocket.form.kind === "round" && pocket.form.purpose !== "melt" && axisAlong(wayOf(pocket)) < 0,
  );
  const firsts = inclined.filter((pocket) => pocket === inclined.find((other) => isParallel(pocket, other)));
  // With the middle of its top at zero, so that the holes of its top are in the program's coordinates.
  const reach = Math.hypot(...boxSize(box));
  const around: Box = { min: [-reach, -reach, -reach], max: [reach, reach, 0] };
  return firsts.flatMap((first): Special[] => {
    const [up, down] = [1, -1].map((sense) => stanceFor(scale(wayOf(first), sense), box));
    const rays = raysThrough(placeMesh(mesh, up.toProgram));
    const alike = inclined.filter((pocket) => isParallel(first, pocket));
    const steps = alike.map(({ form, frame }) => stepsOf({ form, frame: compose(up.toProgram, frame) }, around) ?? []);
    const { holes, closed } = holesBySide(steps.flat(), (step) => surveyed(step, rays), around, "top");
    const made = alike.filter((_, i) => !isAmong(closed, steps[i]));
    const over = compose(down.toProgram, invert(compose(toProgram("bottom", around), up.toProgram)));
    const both = [
      { ...up, pockets: made, holes: holes.get("top") },
      { ...down, pockets: made, holes: holes.get("bottom")?.map((hole) => moved(hole, over)) },
    ];
    return both.filter((each) => each.holes || holes.size === 0);
  });
}
