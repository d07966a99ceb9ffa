import {
  add,
  invert,
  type Mesh,
  memoized,
  norm,
  normalize,
  placePoint,
  scale,
  subtract,
  type Vec3,
} from "@toolroom/model";
import { lookAlong } from "../analysis/directions.ts";
import { treeOf } from "../rays.ts";
import { type Bore, boreLength, pointIn, steelAlong } from "./bore.ts";

/** From a point in the steel, up to `reach`. */
function distanceToPlastic(mesh: Mesh, point: Vec3, reach: number): number {
  const nearest = treeOf(mesh).nearest(point, reach);
  return nearest ? norm(subtract(nearest, point)) : reach;
}

/** mm of steel from a point in it to the next plastic along a direction. Infinite if there is none. */
export function steelAcross(mesh: Mesh, point: Vec3, direction: Vec3): number {
  // The tree finds where a ray leaves the plastic, so the wall's near side is found from its far side.
  const through = treeOf(mesh).exit(point, direction) - 1e-3;
  return through === Infinity
    ? through
    : through - treeOf(mesh).exit(add(point, scale(direction, through)), scale(direction, -1));
}

/** Where the end of a flat bore is measured from, in radii. They are close enough to miss at most 0.2 mm of 8. */
const END = [{ share: 0.6, back: 0 }, ...[0, 1 / 3, 2 / 3].map((back) => ({ share: 1, back }))].flatMap(
  ({ share, back }) =>
    Array.from(
      { length: 24 },
      (_, i): Vec3 => [share * Math.cos((i * Math.PI) / 12), share * Math.sin((i * Math.PI) / 12), -back],
    ),
);

/** Its side is measured as far as a ball would stay within it, and its end by points. */
function steelRoundFlat(bore: Bore, distance: (point: Vec3) => number, enough: number): ReturnType<typeof steelAlong> {
  const { radius } = bore;
  const short = { ...bore, to: pointIn(bore, Math.max(0.01, boreLength(bore) - radius)) };
  let least = steelAlong(short, distance, enough);
  if (distance(bore.to) - radius >= least.steel) return least;
  const frame = { ...invert(lookAlong(normalize(subtract(bore.to, bore.from)))), origin: bore.to };
  for (const at of END.map((each) => placePoint(frame, scale(each, radius)))) {
    const steel = distance(at);
    if (steel < least.steel) least = { steel, at };
  }
  return least;
}

/** The least steel between a bore and the plastic. One that is not flat counts as ending in a ball, which holds a drill's point. */
export const steelToPlastic = memoized((mesh: Mesh) => {
  // Every cavity asks the same of it, on every edit.
  const known = new Map<string, ReturnType<typeof steelAlong>>();
  return (bore: Bore, enough: number, isFlat = false) => {
    const key = [...bore.from, ...bore.to, bore.radius, enough, Number(isFlat)].map((value) => value.toFixed(3)).join();
    const reach = enough + bore.radius + 10;
    const distance = (point: Vec3) => distanceToPlastic(mesh, point, reach);
    const found = known.get(key) ?? (isFlat ? steelRoundFlat : steelAlong)(bore, distance, enough);
    if (known.size > 1000) known.clear();
    known.set(key, found);
    return found;
  };
});
