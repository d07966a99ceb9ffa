import { PlanGrid } from "@toolroom/geometry";
import { FINISHED, GOUGE } from "@toolroom/model";
import { dropCutter, offsetDrop, POINT } from "../drop/drop-cutter.ts";
import type { Skin } from "../drop/skin.ts";
import type { Bore } from "../holes/bores.ts";

export type Surface = (x: number, y: number) => number;

const AROUND = Array.from({ length: 8 }, (_, i) => ({
  u: Math.cos((i * Math.PI) / 4),
  v: Math.sin((i * Math.PI) / 4),
}));

/**
 * Steel below this is gouged: it is the skin taken in by the tolerance, and by `thickness`, sideways as well
 * as downwards. It is sampled in rings, and errs low. With `enough`, it stops at any height under that.
 */
export function lowestOn(skin: Skin, thickness: number): (x: number, y: number, enough?: number) => number {
  const top = dropCutter(skin, POINT);
  const depth = thickness + GOUGE;
  const rings = thickness > 0 ? 3 : 1;
  return (x, y, enough = -Infinity) => {
    let least = top(x, y, -Infinity) - depth;
    for (let ring = 0; ring < rings && least > enough; ring++) {
      const [radius, under] = [(depth * (ring + 1)) / rings, depth * Math.sqrt(1 - (ring / rings) ** 2)];
      for (const { u, v } of AROUND) least = Math.min(least, top(x + radius * u, y + radius * v, -Infinity) - under);
    }
    return least;
  };
}

/** The surface that is to be cut, `offset` outside the skin. Inside it, it errs high on slopes. */
export function surfaceOf(skin: Skin, offset: number, floor: number): Surface {
  const drop = offsetDrop(skin, POINT, Math.max(0, offset));
  return (x, y) => Math.max(floor, drop(x, y, floor + Math.max(0, offset)) + Math.min(0, offset));
}

/** The least of `value` over the holes near a place, given the place's distance from each one's axis. */
function overHoles(holes: Bore[], value: (hole: Bore, out: number) => number): Surface {
  if (holes.length === 0) return () => Infinity;
  const widest = Math.max(0, ...holes.map(({ diameter, fit }) => (diameter + (fit?.upper ?? 0)) / 2));
  const grid = new PlanGrid(
    holes.length,
    (i, corners) => corners.set([0, 1, 2].flatMap(() => [holes[i].x, holes[i].y])),
    widest,
  );
  return (x, y) => {
    const cell = grid.cellAt(x, y);
    let least = Infinity;
    for (let i = grid.starts[cell]; i < grid.starts[cell + 1]; i++) {
      const hole = holes[grid.items[i]];
      least = Math.min(least, value(hole, Math.sqrt((x - hole.x) ** 2 + (y - hole.y) ** 2)));
    }
    return least;
  };
}

/** The floor of the deepest hole at a place, with the point that is modelled there. Infinite beside them all. */
export const holeFloors = (holes: Bore[]): Surface =>
  overHoles(holes, ({ diameter, narrowest = diameter, bottom, point = 0 }, out) =>
    out < narrowest / 2 - 2 * FINISHED ? bottom - point * (1 - (2 * out) / narrowest) : Infinity,
  );

/** A fit may be cut up to its upper limit, which is outside the model. */
export const fitFloors = (holes: Bore[]): Surface =>
  overHoles(
    holes.filter(({ fit }) => fit),
    ({ diameter, fit, floor }, out) => (out < (diameter + (fit?.upper ?? 0)) / 2 ? floor - GOUGE : Infinity),
  );
