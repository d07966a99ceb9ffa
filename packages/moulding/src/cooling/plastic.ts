import { add, type Mesh, memoized, norm, scale, subtract, type Vec3 } from "@toolroom/model";
import { treeOf } from "../rays.ts";
import { type Bore, steelAlong } from "./bore.ts";

/** From a point in the steel, up to `reach`. */
export function distanceToPlastic(mesh: Mesh, point: Vec3, reach: number): number {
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

/** The least steel between a bore and the plastic. Every cavity asks the same of it, on every edit. */
export const steelToPlastic = memoized((mesh: Mesh) => {
  const known = new Map<string, ReturnType<typeof steelAlong>>();
  return (bore: Bore, enough: number) => {
    const key = [...bore.from, ...bore.to, bore.radius, enough].map((value) => value.toFixed(3)).join();
    const reach = enough + bore.radius + 10;
    const distance = (point: Vec3) => distanceToPlastic(mesh, point, reach);
    const found = known.get(key) ?? steelAlong(bore, distance, enough);
    if (known.size > 1000) known.clear();
    known.set(key, found);
    return found;
  };
});
