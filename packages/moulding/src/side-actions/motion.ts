import { meshBox, placeMesh, type Stretch, verticalRays } from "@toolroom/geometry";
import { type Box, localPoint, type Mesh, norm, normalize, type Vec3 } from "@toolroom/model";
import { lookAlong } from "../analysis/directions.ts";
import { raysOf } from "../rays.ts";
import { AROUND, GAP, placesOver } from "../split/probing.ts";
import type { SideAction } from "./action.ts";

/** mm that an action should travel beyond where it frees the product. */
export const SPARE = 2;

const RAYS = 3_000;
/** mm by which a travel is tried longer. */
const STEP = 0.25;

const widened = ({ min, max }: Box): Box => ({ min: [min[0] - 1, min[1] - 1, 0], max: [max[0] + 1, max[1] + 1, 0] });

/** Where `mover` would run into `obstacle` if it were moved by `shift`. */
export function collision(mover: Mesh, obstacle: Mesh, shift: Vec3): Vec3 | undefined {
  const view = lookAlong(normalize(shift));
  const distance = norm(shift);
  const turned = placeMesh(mover, view);
  const [own, other] = [verticalRays(turned), verticalRays(placeMesh(obstacle, view), widened(meshBox(turned)))];
  const struck = (x: number, y: number): Stretch | undefined => {
    const ahead = other(x, y);
    const swept = ahead.length > 0 ? own(x, y) : [];
    return ahead.find(([start, end]) =>
      swept.some(([from, to]) => Math.min(end, to + distance) - Math.max(start, from) > GAP),
    );
  };
  for (const [x, y] of placesOver(turned, RAYS)) {
    const hit = struck(x, y);
    if (hit && AROUND.every(([dx, dy]) => struck(x + dx, y + dy))) return localPoint(view, [x, y, hit[0]]);
  }
  return undefined;
}

/** For a travel, a place where the side core would still lie behind plastic, and so keep the product in its half. */
export type Hold = (travel: number) => Vec3 | undefined;

export function holdOf(
  sideCore: Mesh,
  product: Mesh,
  { direction: [dx, dy, dz], half }: Pick<SideAction, "direction" | "half">,
): Hold {
  const [steel, plastic] = [verticalRays(sideCore), raysOf(product)];
  const places = placesOver(sideCore, RAYS);
  const holds = (x: number, y: number, travel: number) => {
    const there = plastic(x + dx * travel, y + dy * travel);
    if (there.length === 0) return false;
    const own = steel(x, y);
    if (own.length === 0) return false;
    return half === "core"
      ? own[own.length - 1][1] + dz * travel > there[0][0] + GAP
      : own[0][0] + dz * travel < there[there.length - 1][1] - GAP;
  };
  let last = 0;
  return (travel) => {
    // What held at one travel most likely holds at the next.
    for (let i = 0; i < places.length; i++) {
      const [x, y] = places[(last + i) % places.length];
      if (!AROUND.every(([u, v]) => holds(x + u, y + v, travel))) continue;
      last = (last + i) % places.length;
      return [x, y, steel(x, y).at(-1)?.[1] ?? 0];
    }
    return undefined;
  };
}

/** The least travel up to `most` that frees the product with `spare` mm in hand, rounded up to a half. */
export function freeingTravel(hold: Hold, spare: number, most: number): number | undefined {
  for (let clear = STEP; clear + spare <= most; clear += STEP) {
    const travel = Math.ceil(2 * (clear + spare)) / 2;
    if (!hold(clear) && !hold(travel)) return travel;
  }
  return undefined;
}
