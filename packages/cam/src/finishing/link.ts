import { planDistance, type Toolpath } from "../toolpath.ts";
import type { Follower } from "./follower.ts";
import type { Pass, Raster } from "./raster.ts";

/** In ball radii: the longest link along the surface, and the height from which a plunge slows down. */
const LONGEST_LINK = 3;
const SLOW_FROM = 1;

/** Always the pass with the nearest end next, so that one pocket is done before the cutter leaves for another. */
function* nearestFirst({ rows, stepover }: Raster): Generator<Pass> {
  const left = rows.map((passes) => [...passes]);
  let row = left.findIndex((passes) => passes.length > 0);
  if (row < 0) return;
  let at = left[row][0][0];
  for (;;) {
    let best = { gap: Infinity, row, index: -1, reversed: false };
    for (let away = 0; away < left.length && away * stepover < best.gap; away++)
      for (const other of away === 0 ? [row] : [row - away, row + away])
        left[other]?.forEach((pass, index) => {
          for (const reversed of [false, true]) {
            const gap = planDistance(at, pass[reversed ? pass.length - 1 : 0]);
            if (gap < best.gap) best = { gap, row: other, index, reversed };
          }
        });
    if (best.index < 0) return;
    const [found] = left[best.row].splice(best.index, 1);
    const pass = best.reversed ? found.toReversed() : found;
    yield pass;
    [row, at] = [best.row, pass[pass.length - 1]];
  }
}

/** Cuts every pass, staying down between those that are near each other. */
export function cutPasses(raster: Raster, follower: Follower, radius: number, path: Toolpath): void {
  for (const pass of nearestFirst(raster)) {
    const [from, [to]] = [path.at, pass];
    if (from && planDistance(from, to) <= LONGEST_LINK * radius)
      path.cut(follower.merge(follower.trace(from, to, Math.min(from[2], to[2]))));
    else {
      path.approach([to[0], to[1], to[2] + SLOW_FROM * radius]);
      path.enter([to]);
    }
    path.cut(pass);
  }
}
