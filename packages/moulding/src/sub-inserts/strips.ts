import type { Point2 } from "@toolroom/model";
import { reachWhile } from "../ejection/underside.ts";
import { along, type Face, type Height } from "./face.ts";

/** A straight slot in the steel, which forms a rib; or a straight fin of steel, which forms a slit. */
export interface Strip {
  kind: "slot" | "fin";
  /** The middle of its centre line, and the way that this runs. */
  at: Point2;
  way: Point2;
  length: number;
  /** Half way down. */
  width: number;
  depth: number;
}

/**
 * Generic. A slot that is deeper than this is past milling and polishing, and air burns at its bottom. A fin that is
 * taller than this bends under the melt. All in mm, but for the ratio of depth to width.
 */
const LIMITS = {
  slot: { widest: 3, deepest: 8, ratio: 5, shortest: 8 },
  fin: { widest: 2, deepest: 4, ratio: 4, shortest: 2 },
};
/** mm beside a strip at which its walls' tops are looked for. */
const BESIDE = [0.5, 1.5];
/** mm: the widest strip that may cross one without ending it. */
const CROSSING = 3;

/** The strip that has a wall at `wall`, with `across` pointing into it. `height` is lowest in the strip. */
function stripAt(kind: Strip["kind"], height: Height, level: number, wall: Point2, across: Point2): Strip | undefined {
  const { widest, deepest, ratio, shortest } = LIMITS[kind];
  const width = reachWhile((mm) => height(along(wall, across, mm)) < level, 0, widest, 0.3);
  if (width < 0.1 || width === Infinity) return undefined;
  const middle = along(wall, across, width / 2);
  const topAt = (at: Point2) =>
    Math.min(...[-1, 1].map((s) => Math.max(...BESIDE.map((mm) => height(along(at, across, s * (width / 2 + mm)))))));
  const floor = height(middle);
  const depth = topAt(middle) - floor;
  const share = (level - floor) / depth;
  if (!(depth >= Math.max(deepest, ratio * width) && share > 0.25 && share < 0.75)) return undefined;
  const way: Point2 = [-across[1], across[0]];
  const [back, ahead] = [-1, 1].map((s) => {
    const at = (mm: number) => along(middle, way, s * mm);
    const isWalled = (mm: number) => topAt(at(mm)) > level;
    return reachWhile((mm) => height(at(mm)) < level && (isWalled(mm) || isWalled(mm + CROSSING)), 0, 1000, 0.5);
  });
  const length = back + ahead;
  return length >= Math.max(shortest, 2 * width)
    ? { kind, at: along(middle, way, (ahead - back) / 2), way, length, width, depth }
    : undefined;
}

function isOn({ at, way: [u, v], length, width }: Strip, [x, y]: Point2): boolean {
  const [dx, dy] = [x - at[0], y - at[1]];
  return Math.abs(dx * u + dy * v) <= length / 2 && Math.abs(dy * u - dx * v) <= width;
}

/** The deepest for their width first. */
export function deepStrips({ height, contours }: Face): Strip[] {
  const found: Strip[] = [];
  for (const { level, loops } of contours)
    for (const loop of loops)
      for (const [i, from] of loop.entries()) {
        const [x, y] = loop[(i + 1) % loop.length];
        const length = Math.hypot(x - from[0], y - from[1]);
        const wall: Point2 = [(x + from[0]) / 2, (y + from[1]) / 2];
        if (length < LIMITS.fin.shortest || found.some((strip) => isOn(strip, wall))) continue;
        const [u, v] = [(x - from[0]) / length, (y - from[1]) / length];
        const strip =
          stripAt("slot", height, level, wall, [v, -u]) ?? stripAt("fin", (at) => -height(at), -level, wall, [-v, u]);
        if (strip) found.push(strip);
      }
  return found.sort((a, b) => b.depth / b.width - a.depth / a.width);
}
