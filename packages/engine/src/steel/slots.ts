// The pockets that are wire-cut: flat walls that go right through a part, with corners that no cutter can leave.
import { type Assembly, relativeFrame } from "@toolroom/assembly";
import { placeMesh } from "@toolroom/geometry";
import {
  add,
  axisAlong,
  type Box,
  boxCentre,
  boxesOverlap,
  boxSize,
  compose,
  distance,
  type Face,
  formBox,
  formFrame,
  fromLongestSide,
  IDENTITY,
  insetOutline,
  invert,
  type Mesh,
  norm,
  type Pocket,
  placeBox,
  placeDirection,
  placePoint,
  pointOn,
  type Slot,
  scale,
  subtract,
  type Vec3,
  wallsOf,
} from "@toolroom/model";
import { limitsOf } from "./holes.ts";
import type { PocketedPart } from "./part.ts";
import { isSeated, rectangleOf } from "./recesses.ts";
import { type Rays, raysThrough } from "./sides.ts";
import { type Special, stanceFor } from "./tilted.ts";

/** mm inside a slot's corners, and outside them, at which rays look for steel. */
const INSIDE = 0.02;
const OUTSIDE = 0.1;
const CORNERS = [-1, 1].flatMap((u) => [-1, 1].map((v) => [u, v]));

/** A block or a leaning bar: its middle, its edge that stands most upright, and the two across that. */
function barOf(pocket: Pocket): { middle: Vec3; along: Vec3; across: Vec3[] } | undefined {
  const { form } = pocket;
  if (form.kind !== "block" && (form.kind !== "prism" || form.outline.length !== 4)) return undefined;
  const [a, b, c, d] = (
    form.kind === "prism"
      ? form.outline
      : [0, 2, 3, 1].map((i) => [(CORNERS[i][0] * form.width) / 2, (CORNERS[i][1] * form.length) / 2])
  ).map(([x, y]): Vec3 => [form.x + x, form.y + y, (form.from + form.to) / 2]);
  if (distance(add(a, c), add(b, d)) > 1e-6) return undefined;
  const frame = formFrame(pocket);
  const edges = [subtract(b, a), subtract(d, a), [0, 0, form.to - form.from] satisfies Vec3].map((edge) =>
    placeDirection(frame, edge),
  );
  const [along, ...across] = edges.toSorted((p, q) => Math.abs(q[2]) / norm(q) - Math.abs(p[2]) / norm(p));
  // Seen along its depth, a prism need not be a rectangle.
  if (form.kind === "prism" && along === edges[2]) return undefined;
  return { middle: placePoint(frame, scale(add(a, c), 0.5)), along, across };
}

/** An upright fit of any outline, as the bar round it and its own corners. */
function sketchOf(pocket: Pocket): (ReturnType<typeof barOf> & { corners: Vec3[] }) | undefined {
  const { form } = pocket;
  const frame = formFrame(pocket);
  if (form.kind !== "prism" || form.purpose !== "fit" || axisAlong(frame.z) !== 2) return undefined;
  const box = formBox({ ...form, frame: undefined });
  const [width, length, depth] = boxSize(box);
  return {
    middle: placePoint(frame, boxCentre(box)),
    along: scale(frame.z, depth),
    across: [scale(frame.x, width), scale(frame.y, length)],
    corners: form.outline.map(([x, y]) => placePoint(frame, [form.x + x, form.y + y, 0])),
  };
}

/** Whether it is a bar that leans. */
export function leans(pocket: Pocket): boolean {
  const bar = barOf(pocket);
  return bar !== undefined && axisAlong(scale(bar.along, 1 / norm(bar.along))) < 0;
}

/** An insert guides its lifters' bars. The split has made room for them, so they are not among its pockets. */
export const guidesIn = ({ instance, blank }: PocketedPart, assembly: Assembly): Pocket[] =>
  (instance.half ? assembly.byRole("lifter") : []).flatMap(({ item, shape, frame }) =>
    (item.action ? shape.real : [])
      .filter(({ cut }) => !cut)
      .map((form): Pocket => ({ form: { ...form, fit: "H7" }, frame: relativeFrame(instance.frame, frame) }))
      .filter((bar) => leans(bar) && boxesOverlap(placeBox(bar.frame, formBox(bar.form)), blank.box)),
  );

/** The mm of steel that a wire has to cut through. Nothing, if it cannot pass or only some corners are open. */
function heightOf(slot: Omit<Slot, "height" | "oversize">, steelAt: (point: Vec3) => number[][]): number | undefined {
  const rim = (out: number) => insetOutline(wallsOf(slot), -out).map((at) => steelAt([...at, 0]));
  if ([...rim(-INSIDE), slot.outline ? [] : steelAt(pointOn(slot, 0, 0))].flat().length > 0) return undefined;
  const walls = rim(OUTSIDE).map((stretches) =>
    stretches.reduce((sum, [a, b]) => sum + Math.max(0, Math.min(b, slot.top) - Math.max(a, slot.bottom)), 0),
  );
  return Math.max(...walls) < INSIDE ? 0 : Math.min(...walls) > OUTSIDE ? Math.max(...walls) : undefined;
}

/** One set-up for each way in which the wire passes. A clearance that stands upright is left to the end mills. */
export function wireWork(mesh: Mesh, rays: Rays, box: Box, pockets: Pocket[], main: Face): Special[] {
  const setups = new Map<string, Special & { steelAt(point: Vec3): number[][] }>();
  for (const pocket of pockets) {
    const sketch = sketchOf(pocket);
    const bar = sketch ?? ((isSeated(pocket.form) || leans(pocket)) && barOf(pocket));
    if (!bar) continue;
    const up = scale(bar.along, (Math.sign(bar.along[2]) * (main === "bottom" ? -1 : 1)) / norm(bar.along));
    const stance = stanceFor(up, box);
    const { toProgram, tilt } = stance;
    const key = JSON.stringify([stance.side, tilt]);
    const look = () => {
      const [own, frame] = tilt ? [raysThrough(placeMesh(mesh, toProgram)), toProgram] : [rays, IDENTITY];
      const back = compose(frame, invert(toProgram));
      return (point: Vec3) =>
        own(2, placePoint(back, point)).map((ends) =>
          ends.map((z) => (z - back.origin[2]) * back.z[2]).sort((a, b) => a - b),
        );
    };
    const setup = setups.get(key) ?? { ...stance, pockets: [], steelAt: look() };
    setups.set(key, setup);
    const [along, u, v] = [bar.along, ...bar.across].map((edge) => placeDirection(toProgram, edge));
    const corners = sketch?.corners.map((corner) => placePoint(toProgram, corner));
    const slot = {
      ...rectangleOf(pocket, placePoint(toProgram, bar.middle), u, v, Math.abs(along[2])),
      ...(corners && { outline: fromLongestSide(corners.map(([x, y]) => [x, y])) }),
    };
    const height = heightOf(slot, setup.steelAt);
    if (height === 0 && tilt) setup.pockets.push(pocket);
    if (!height) continue;
    const [x, y] = [slot.outline ? Math.min(slot.width, slot.length) : slot.width, slot.length].map((size) => {
      const { lower = 0, upper = 0 } = limitsOf(pocket.form.fit, size) ?? {};
      return (lower + upper) / 2;
    });
    setup.pockets.push(pocket);
    setup.slots = [...(setup.slots ?? []), { ...slot, height, oversize: [x, y] }];
  }
  return [...setups.values()].map(({ steelAt: _, ...setup }) => setup);
}
