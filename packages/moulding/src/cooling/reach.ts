import { meshBox } from "@toolroom/geometry";
import { type Mesh, memoized, type Vec3 } from "@toolroom/model";
import { type Bore, distanceToAxis } from "./bore.ts";
import { distanceToPlastic } from "./plastic.ts";

/** mm that an upright bore runs from `start`, up (+1) or down (−1), before its axis comes within `kept` of the plastic. */
export function reachOf(mesh: Mesh, [x, y, z]: Vec3, way: number, kept: number, most: number): number {
  let reach = 0;
  for (let room = Infinity; room > 0.5 && reach < most; reach = Math.min(most, reach + room))
    room = Math.max(0, distanceToPlastic(mesh, [x, y, z + way * reach], kept + 30) - kept);
  return reach;
}

/** mm: the thinnest baffle's bore, and the usual steel between it and the plastic. */
const THINNEST = { radius: 4, steel: 8 };
/** The narrowest steel that takes it, in mm. */
export const NARROWEST = 2 * (THINNEST.radius + THINNEST.steel);
/** Places along the product's longer side at which a bore is tried. */
const TRIED = 24;

/** Every bore that could be drilled from the back of each half, were nothing else in the way. */
const boresOnOffer = memoized((mesh: Mesh): Record<"cavity" | "core", Bore[]> => {
  const [{ min, max }, kept] = [meshBox(mesh), NARROWEST / 2];
  const pitch = (Math.max(max[0] - min[0], max[1] - min[1]) + 2 * kept + 2) / TRIED;
  const [xs, ys] = [0, 1].map((k) => {
    const [from, span] = [min[k] - kept - 1, max[k] - min[k] + 2 * kept + 2];
    const count = Math.ceil(span / pitch);
    return Array.from({ length: count + 1 }, (_, i) => from + (span * i) / count);
  });
  const drilled = (z: number, way: number) =>
    xs.flatMap((x) =>
      ys.map((y): Bore => {
        const [from, through] = [[x, y, z] as Vec3, max[2] - min[2] + kept];
        const reach = reachOf(mesh, from, way, kept, through);
        // One that meets no plastic must stop short of the other half.
        const length = reach < through ? reach : Math.abs(z) - kept;
        return { from, to: [x, y, z + way * length], radius: THINNEST.radius };
      }),
    );
  return { cavity: drilled(Math.max(0, max[2]) + kept, -1), core: drilled(Math.min(0, min[2]) - kept, 1) };
});

/** Whether water in one of these halves could come within some mm of a place. */
export const isWithinReach = (mesh: Mesh, halves: readonly ("cavity" | "core")[], point: Vec3, mm: number): boolean =>
  halves.some((half) => boresOnOffer(mesh)[half].some((bore) => distanceToAxis(bore, point) - bore.radius < mm));
