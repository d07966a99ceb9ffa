import { counted, defineRules, type Facts, formatNumber, type Vec3 } from "@toolroom/model";
import type { Mill } from "../operations/milling.ts";
import type { Remark } from "../operations/operation.ts";
import { type Pass, planDistance } from "../path/points.ts";
import type { Follower } from "./follower.ts";
import { BITE, layersOver } from "./layers.ts";

/** In ball radii: the longest link along the surface, and the height from which a plunge slows down. */
const LONGEST_LINK = 4;
const SLOW_FROM = 0.5;
/** mm along the side of a square in which passes' ends are listed. */
const SQUARE = 4;

/** Always the pass with the nearest end next, so that one pocket is done before the cutter leaves for another. */
function* nearestFirst(passes: Pass[], from: Vec3): Generator<Pass> {
  const keyOf = (column: number, row: number) => row * 65_536 + column;
  const squares = new Map<number, { pass: Pass; end: Vec3 }[]>();
  for (const pass of passes)
    for (const end of [pass[0], pass[pass.length - 1]]) {
      const key = keyOf(Math.floor(end[0] / SQUARE), Math.floor(end[1] / SQUARE));
      squares.get(key)?.push({ pass, end }) ?? squares.set(key, [{ pass, end }]);
    }
  const left = new Set(passes);
  for (let at = from; left.size > 0; ) {
    const [column, row] = [Math.floor(at[0] / SQUARE), Math.floor(at[1] / SQUARE)];
    let best = { gap: Infinity, pass: passes[0], end: at };
    for (let away = 0; (away - 1) * SQUARE < best.gap; away++)
      for (let j = -away; j <= away; j++)
        for (let i = -away; i <= away; i += Math.abs(j) === away ? 1 : 2 * away)
          for (const each of squares.get(keyOf(column + i, row + j)) ?? []) {
            const gap = left.has(each.pass) ? planDistance(at, each.end) : Infinity;
            if (gap < best.gap) best = { gap, ...each };
          }
    left.delete(best.pass);
    const pass = best.end === best.pass[0] ? best.pass : best.pass.toReversed();
    yield pass;
    at = pass[pass.length - 1];
  }
}

const layered = defineRules("note", "finish-in-layers", {
  "in-layers": ({ diameter, layers }: Facts<"diameter" | "layers">) =>
    `the Ø${formatNumber(diameter)} ball would meet more than ${formatNumber(BITE * diameter, 2)} mm of steel in places, so it steps down there first, in ${counted(layers, "layer")}.`,
});

/** Runs a ball along passes, staying down between near ones, after layers wherever it would meet too much steel. */
export function cutPasses(passes: Pass[], follower: Follower, { stock, cutter, target, path }: Mill): Remark[] {
  const { radius } = cutter;
  const allows = target.checks(cutter);
  const run = (some: Pass[]) => {
    for (const pass of nearestFirst(some, path.at ?? some[0]?.[0])) {
      const [from, [to]] = [path.at, pass];
      const isNear = from && planDistance(from, to) <= LONGEST_LINK * radius;
      const link = isNear ? follower.trace(from, to, Math.min(from[2], to[2])) : undefined;
      if (link && (!allows || link.every(allows))) path.cut(link);
      else {
        path.approach([to[0], to[1], to[2] + SLOW_FROM * radius]);
        path.enter([to]);
      }
      path.cut(pass);
    }
  };
  let layers = 0;
  for (const layer of layersOver(passes, cutter, stock)) {
    run(layer);
    layers++;
  }
  run(passes);
  return layers === 0 ? [] : [layered("in-layers", [], { diameter: 2 * radius, layers })];
}
